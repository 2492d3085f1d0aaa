package seqtile

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/comparison"
)

// Alignments returns the alignments in query order. No residue is in two of them.
func (c *Comparison) Alignments(ctx context.Context) ([]align.Alignment, error) {
	alignments, err := ask(ctx, c, c.chain.Alignments)
	return comparison.PublicAlignments[align.Alignment](alignments), err
}

// A Likeness is what the alignments come to, with the meanings of align.Result.
type Likeness struct{ Identity, RefAligned, QueryAligned float64 }

// Likeness returns the identity and the aligned shares.
func (c *Comparison) Likeness(ctx context.Context) (Likeness, error) {
	l, err := ask(ctx, c, c.chain.Likeness)
	return Likeness{l.Identity, l.RefAligned, l.QueryAligned}, err
}

// A Stretch is a row of unaligned.tsv.
type Stretch struct {
	// InQuery is set if the range is the query's, and not the reference's.
	InQuery bool
	align.Range
	// Cause is record, end, unknown, event or short.
	Cause string
}

// Unaligned returns what lies in no alignment, or in a gap of the minimum event size: first of the reference, then of the query.
func (c *Comparison) Unaligned(ctx context.Context) (stretches []Stretch, err error) {
	account, err := ask(ctx, c, c.chain.Account)
	for i, s := range slices.Concat(account.RefUnaligned, account.QueryUnaligned) {
		stretches = append(stretches, Stretch{i >= len(account.RefUnaligned), align.Range(s.Range), string(s.Cause)})
	}
	return stretches, err
}
