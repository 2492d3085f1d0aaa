package pairwise

import (
	"github.com/seqtile/seqtile/internal/delta"

	"context"
	"errors"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
)

// Diff is the diff command.
type Diff struct {
	Output settings.Output
	Unit   string // residue or line
}

// Run writes the delta.
func (c *Diff) Run(ctx context.Context, env run.Env) (string, error) {
	out, err := env.CreateOutput(&c.Output, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	if out.IsTerminal() {
		return "", settings.Usagef("a delta is binary; give a file for it with -o DELTA.bmv")
	}
	old, updated, err := input.ReadBoth(ctx, env.Threads, env.Args[0], env.Args[1])
	if err != nil {
		return "", err
	}
	file, err := delta.Diff(ctx, old, updated, c.Unit == "line", env.Threads)
	if err != nil {
		return "", err
	}
	if _, err := out.Write(file); err != nil {
		return "", err
	}
	return "a delta of " + human.Count(len(file), "byte") + " for " + human.Number(len(updated)), out.Commit()
}

// Patch is the patch command.
type Patch struct{ Output settings.Output }

// Run writes the file that the delta was made for.
func (c *Patch) Run(ctx context.Context, env run.Env) (string, error) {
	out, err := env.CreateOutput(&c.Output, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	old, file, err := input.ReadBoth(ctx, 1, env.Args[0], env.Args[1])
	if err != nil {
		return "", err
	}
	d, err := delta.Parse(file)
	if err != nil {
		return "", textio.PathError(env.Args[1], err)
	}
	switch n, err := d.Apply(out, old); {
	case errors.Is(err, delta.ErrWrongOld):
		return "", textio.PathError(env.Args[0], err)
	case errors.Is(err, delta.ErrDamaged):
		return "", textio.PathError(env.Args[1], err)
	case err != nil:
		return "", err
	default:
		return human.Count(n, "byte"), out.Commit()
	}
}
