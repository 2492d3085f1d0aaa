package stages

import (
	"context"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/synteny"
)

// Calls returns the variants of a pair of nucleotide genomes, given its Events. They are not kept.
func (p *Pair) Calls(ctx context.Context, account synteny.Result) (calling.Calls, error) {
	alignments, err := p.RatedAlignments(ctx)
	if err != nil {
		return calling.Calls{}, err
	}
	return calling.Find(ctx, calling.Input{Ref: p.ref, Query: p.query, Alignments: alignments, Account: account})
}
