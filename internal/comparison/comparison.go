// Package comparison is the one way from two genomes to what differs between them:
//
//	matches → repeats → alignments → events → variants → genes
//
// Each stage reads only those before it. The module's root package is its public face.
package comparison

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Plan says beforehand what more than this pair's own results will be wanted.
type Plan = seed.Sharing

// Options are all that a comparison depends on besides its genomes. The zero value gives the defaults.
type Options struct {
	match.Options
	Events synteny.Options
	Plan   Plan
}

// A Comparison makes each result when it is first asked for, with those that it
// rests on, so its methods may be called in any order. It serves one goroutine.
type Comparison struct {
	Ref, Query *sequence.Genome
	// Genes are the reference's. They may be set until the Verdict is asked for.
	Genes []genes.Gene
	opts  Options
	// strandsAlike is set if both strands are compared, so that a record means the same on either.
	strandsAlike bool
	reference    *aligner.Reference
	queryFraming *packed.Framing
	framed       *frames

	tiles, moves once[[]match.Match]
	// aligned and rated are in the frames.
	aligned once[aligner.Result]
	rated   once[[]aligner.Alignment]
	account once[synteny.Result]
	calls   once[calling.Calls]
	verdict once[genes.Verdict]
}

// New checks the genomes and the options. A workspace in these is the comparison's until its last call.
func New(ref, query *sequence.Genome, opts Options) (*Comparison, error) {
	if opts.Events.MinSize < 0 {
		return nil, fmt.Errorf("minimum event size %d is negative", opts.Events.MinSize)
	}
	if opts.Workspace == nil {
		opts.Workspace = new(match.Workspace)
	}
	pair, err := seed.NewPair(ref, query, opts.MinLength, opts.Strand, opts.Threads, opts.Workspace)
	if err != nil {
		return nil, err
	}
	opts.MinLength, opts.Strand, opts.Threads = cmp.Or(opts.MinLength, seed.DefaultMinLength(ref.Alphabet())), pair.Strand, pair.Threads
	opts.Events.MinSize = cmp.Or(opts.Events.MinSize, dp.LongGap)
	seed.Share(opts.Workspace, opts.Plan)
	return &Comparison{Ref: ref, Query: query, opts: opts, strandsAlike: pair.Strand == sequence.Both}, nil
}

// Options returns those in force.
func (c *Comparison) Options() Options { return c.opts }

// A once keeps a result. It keeps no failure, which may be that of one caller's context.
type once[T any] struct {
	made  bool
	value T
}

func (o *once[T]) get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	if err := ctx.Err(); err != nil {
		return value, err
	}
	if !o.made {
		if value, err = compute(); err != nil {
			return value, err
		}
		o.made, o.value = true, value
	}
	return o.value, nil
}

func (c *Comparison) align(ctx context.Context) (aligner.Result, error) {
	return c.aligned.get(ctx, func() (aligner.Result, error) {
		ref, query := c.framing()
		return aligner.Align(ctx, ref, query, c.opts.Options)
	})
}

func (c *Comparison) rate(ctx context.Context) ([]aligner.Alignment, error) {
	return c.rated.get(ctx, func() ([]aligner.Alignment, error) {
		result, err := c.align(ctx)
		if err != nil {
			return nil, err
		}
		return result.Alignments, aligner.Rate(ctx, c.frames().ref, c.frames().query.Genome, result, c.opts.Threads)
	})
}

// Aligned returns the alignments, which need not have their mapping qualities, and their scores.
func (c *Comparison) Aligned(ctx context.Context) (aligner.Result, error) {
	result, err := c.align(ctx)
	if err == nil {
		result.Alignments = c.frames().storedAlignments(result.Alignments)
	}
	return result, err
}

// Alignments returns the alignments with their mapping qualities, in query order.
func (c *Comparison) Alignments(ctx context.Context) ([]aligner.Alignment, error) {
	alignments, err := c.rate(ctx)
	if err != nil {
		return nil, err
	}
	return c.frames().storedAlignments(alignments), nil
}

// UseAlignments has the later stages read a caller's alignments, which are one to one.
func (c *Comparison) UseAlignments(alignments []aligner.Alignment) {
	f := c.frames()
	c.rated = once[[]aligner.Alignment]{true, mapAlignments(alignments, f.ref.FromStored, f.query.FromStored)}
}

// Likeness returns what the alignments come to.
func (c *Comparison) Likeness(ctx context.Context) (aligner.Likeness, error) {
	result, err := c.align(ctx)
	return aligner.LikenessOf(c.Ref, c.Query, result.Alignments), err
}

// Account returns the events, their junctions and the stretches that are not aligned.
func (c *Comparison) Account(ctx context.Context) (synteny.Result, error) {
	return c.account.get(ctx, func() (account synteny.Result, err error) {
		f := c.frames()
		in := synteny.Input{Ref: packed.Wrap[sequence.Genome](f.ref.Genome), Query: packed.Wrap[sequence.Genome](f.query.Genome), Options: c.opts.Events, Threads: c.opts.Threads}
		if in.Alignments, err = c.rate(ctx); err != nil {
			return account, err
		}
		if in.Repeats, err = f.ref.IndexFor(ctx, f.query.Genome, in.Threads); err != nil {
			return account, err
		}
		account, err = synteny.Find(ctx, in)
		f.storedAccount(&account)
		return account, err
	})
}

// Calls returns the variants.
func (c *Comparison) Calls(ctx context.Context) (calling.Calls, error) {
	return c.calls.get(ctx, func() (calling.Calls, error) {
		if c.Ref.Alphabet() != sequence.DNA {
			return calling.Calls{}, errors.New("variants need nucleotides")
		}
		account, err := c.Account(ctx)
		if err != nil {
			return calling.Calls{}, err
		}
		return calling.Find(ctx, calling.Input{Ref: c.Ref, Query: c.Query, Alignments: c.frames().storedAlignments(c.rated.value), Account: account})
	})
}

// Verdict returns what the variants do to the genes. It is empty if there are no genes.
func (c *Comparison) Verdict(ctx context.Context) (genes.Verdict, error) {
	return c.verdict.get(ctx, func() (genes.Verdict, error) {
		if len(c.Genes) == 0 {
			return genes.Verdict{}, nil
		}
		calls, err := c.Calls(ctx)
		if err != nil {
			return genes.Verdict{}, err
		}
		return genes.Judge(ctx, c.Ref, c.Query, c.Genes, &calls, c.opts.Threads)
	})
}

// Align returns the Alignments of a comparison that is wanted for nothing else.
func Align(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]aligner.Alignment, error) {
	c, err := New(ref, query, Options{Options: opts})
	if err != nil {
		return nil, err
	}
	return c.Alignments(ctx)
}
