package collate

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/sequence"
)

// Units lists what can be collated. The first is the default.
var Units = []string{residues.name, "word", "line"}

// Files writes the table of differences between two files. If exact is set, what
// it leaves out is a longest common subsequence of each pair of records.
func Files(ctx context.Context, w io.Writer, paths [2]string, unitName string, exact bool) (Outcome, error) {
	opts := input.Options{Guess: unitName == residues.name}
	if !opts.Guess {
		opts.Alphabet = sequence.Text
	}
	if info, err := textio.Stat(paths[0]); err == nil && textio.SameFile(paths[0], paths[1]) && (paths[0] == textio.Stdin && paths[1] == textio.Stdin || !info.Mode().IsRegular()) {
		return Outcome{}, textio.PathError(paths[0], errors.New("a pipe cannot be both inputs"))
	}
	var files [2]*input.File
	for side, path := range paths {
		f, err := input.Open(ctx, path, opts)
		if err != nil {
			return Outcome{}, err
		}
		defer f.Close()
		files[side] = f
	}
	if err := input.Agree(files[0], files[1]); err != nil {
		return Outcome{}, err
	}
	r := &report{w: w}
	_, err := w.Write(format.Header("type a_name a_start a_end b_name b_start b_end a_text b_text"))
	switch {
	case err != nil:
	case opts.Guess:
		err = records(ctx, r, residues, files, exact, func(f *input.File) *stream[byte] { return newResidueStream(f.Reader(), f.Alphabet == sequence.DNA) })
	case unitName == "word":
		err = records(ctx, r, tokens(unitName, 5, " "), files, exact, func(f *input.File) *stream[string] { return newTokenStream(f.Path, f.Reader(), true, exact) })
	default:
		err = records(ctx, r, tokens(unitName, 3, ""), files, exact, func(f *input.File) *stream[string] { return newTokenStream(f.Path, f.Reader(), false, exact) })
	}
	outcome := r.outcome()
	outcome.Warnings = slices.Concat(files[0].Warnings(), files[1].Warnings(), outcome.Warnings)
	return outcome, err
}

// records collates the files' records in pairs. One without a partner is a whole insertion or deletion.
func records[T comparable](ctx context.Context, r *report, u unit[T], files [2]*input.File, exact bool, open func(*input.File) *stream[T]) error {
	c := &collator[T]{unit: u, report: r, a: open(files[0]), b: open(files[1])}
	for {
		for side, s := range [2]*stream[T]{c.a, c.b} {
			name, err := files[side].Reader().Next()
			if s.name, s.ended = name, err != nil; err != nil && !errors.Is(err, io.EOF) {
				return err
			}
			if exact {
				s.peek(math.MaxInt)
			}
		}
		if c.a.name == "" && c.b.name == "" {
			return nil
		}
		if err := c.record(ctx, exact); err != nil {
			return err
		}
	}
}
