package collate

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run"
)

// Command is the collate command.
type Command struct {
	Output settings.Output
	Unit   string // one of Units
	Exact  bool
}

// Run writes the differences.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	out, err := env.CreateOutput(&c.Output, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	outcome, err := Files(ctx, out, [2]string(env.Args), c.Unit, c.Exact)
	if err != nil {
		return "", err
	}
	if err := out.Commit(); err != nil {
		return "", err
	}
	env.Status.Warn(outcome.Warnings...)
	return human.Count(outcome.Differences, "difference"), nil
}
