package collate

import (
	"context"
	"errors"
	"io"
	"math"
)

// Units lists what can be collated. The first is the default.
var Units = []string{residues.name, "word", "line"}

// Options say what is compared.
type Options struct {
	Unit string // one of Units
	// Nucleotides makes U equal T.
	Nucleotides bool
	// Exact makes what is left out a longest common subsequence of each pair of records.
	Exact bool
	// LongestToken is in bytes.
	LongestToken int
}

// A Source gives the name of each record, and then its content.
type Source interface {
	Next() (name string, err error)
	io.Reader
}

// A TooLongError says which side has a word or line beyond the limit.
type TooLongError struct{ Side int }

func (TooLongError) Error() string { return "a word or line is over the limit" }

// A Sink takes the collation in order. A difference lasts until the sides agree again.
type Sink interface {
	Begin(a, b string)
	Differ(side, symbols int, text []byte)
	// Agree ends the difference, even for no symbols.
	Agree(symbols int)
	// Lose says that the current difference has outgrown the window.
	Lose(unit string, window int)
	Err() error
}

// Run collates the records in pairs. One without a partner is a whole insertion or deletion.
func Run(ctx context.Context, sources [2]Source, opts Options, sink Sink) error {
	if opts.Unit == residues.name {
		return records(ctx, sink, residues, sources, opts.Exact, func(side int) *stream[byte] { return newResidueStream(sources[side], opts.Nucleotides) })
	}
	u := tokens(opts.Unit, 3, "")
	if opts.Unit == "word" {
		u = tokens(opts.Unit, 5, " ")
	}
	return records(ctx, sink, u, sources, opts.Exact, func(side int) *stream[string] { return newTokenStream(sources[side], side, opts) })
}

func records[T comparable](ctx context.Context, sink Sink, u unit[T], sources [2]Source, exact bool, open func(side int) *stream[T]) error {
	c := &collator[T]{unit: u, sink: sink, a: open(0), b: open(1)}
	for {
		for side, s := range [2]*stream[T]{c.a, c.b} {
			name, err := sources[side].Next()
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
