package stages

import (
	"context"

	"github.com/seqtile/seqtile/internal/synteny"
)

// Events returns the rearrangements of at least a size. They are not kept.
func (p *Pair) Events(ctx context.Context, opts synteny.Options) (synteny.Result, error) {
	alignments, err := p.RatedAlignments(ctx)
	if err != nil {
		return synteny.Result{}, err
	}
	return synteny.Find(ctx, synteny.Input{Ref: p.ref, Query: p.query, Alignments: alignments, Options: opts, Threads: p.opts.Threads})
}
