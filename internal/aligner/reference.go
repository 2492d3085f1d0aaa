package aligner

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/match"
)

// A Reference is a genome's sorted frame, and all else that its alignments with any query can share. It serves one call at a time.
type Reference struct {
	*packed.Frame
	framing      *packed.Framing
	strandsAlike bool
	index        repeats.Index
	indexed      bool
	tiling       match.Workspace
}

// Use makes it the reference of a genome, unless it is that already. It keeps its memory.
func (r *Reference) Use(g *packed.Genome, strandsAlike bool) {
	if r.framing == nil || r.framing.Stored != g || r.strandsAlike != strandsAlike {
		r.framing = packed.NewFraming(g, strandsAlike)
		r.Frame, r.strandsAlike, r.indexed = r.framing.Sorted(), strandsAlike, false
	}
}

// IndexFor returns the map of its repeats, with the seeds that suit a query.
func (r *Reference) IndexFor(ctx context.Context, query *packed.Genome, threads int) (_ *repeats.Index, err error) {
	if seeding := repeats.SeedingFor(r.Genome, query); !r.indexed || r.index.Seeding != seeding {
		progress.Begin(ctx, "indexing", 0)
		err = r.index.Build(ctx, r.Genome, seeding, repeats.All(r.Genome), threads)
		r.indexed = err == nil
	}
	return &r.index, err
}
