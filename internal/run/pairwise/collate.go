package pairwise

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/collate"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/sequence"

	"context"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run"
)

// Collate is the collate command.
type Collate struct {
	Output settings.Output
	Unit   string // one of collate.Units
	Exact  bool
}

// Run writes the differences.
func (c *Collate) Run(ctx context.Context, env run.Env) (string, error) {
	out, err := env.CreateOutput(&c.Output, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	rows, warnings, err := c.write(ctx, out, [2]string(env.Args))
	if err != nil {
		return "", err
	}
	if err := out.Commit(); err != nil {
		return "", err
	}
	env.Status.Warn(warnings...)
	return human.Count(rows, "difference"), nil
}

func (c *Collate) write(ctx context.Context, w io.Writer, paths [2]string) (rows int, warnings []string, err error) {
	opts := input.Options{Guess: c.Unit == collate.Units[0]}
	if !opts.Guess {
		opts.Alphabet = sequence.Text
	}
	if info, err := textio.Stat(paths[0]); err == nil && textio.SameFile(paths[0], paths[1]) && (paths[0] == textio.Stdin && paths[1] == textio.Stdin || !info.Mode().IsRegular()) {
		return 0, nil, textio.PathError(paths[0], errors.New("a pipe cannot be both inputs"))
	}
	var files [2]*input.File
	for side, path := range paths {
		f, err := input.Open(ctx, path, opts)
		if err != nil {
			return 0, nil, err
		}
		defer f.Close()
		files[side] = f
	}
	if err := input.Agree(files[0], files[1]); err != nil {
		return 0, nil, err
	}
	table := format.NewDifferences(w)
	err = collate.Run(ctx, [2]collate.Source{files[0].Reader(), files[1].Reader()},
		collate.Options{Unit: c.Unit, Nucleotides: files[0].Alphabet == sequence.DNA, Exact: c.Exact, LongestToken: textio.MaxLine}, table)
	if long, ok := errors.AsType[collate.TooLongError](err); ok {
		err = textio.PathError(paths[long.Side], fmt.Errorf("%w of %d MB", err, textio.MaxLine>>20))
	}
	return table.Rows, slices.Concat(files[0].Warnings(), files[1].Warnings(), table.Warnings()), cmp.Or(err, table.Err())
}
