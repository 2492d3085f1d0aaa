package aligner

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/match"
)

// A Reference is a genome with its records sorted by content, and what its alignments with any query can share. It serves one call at a time.
type Reference struct {
	packed.Frame
	stored       *packed.Genome
	strandsAlike bool
	canonical    *packed.Frame
	index        repeats.Index
	indexed      bool
	tiling       match.Workspace
}

// Use makes it the reference of a genome, unless it is that already. It keeps its memory.
func (r *Reference) Use(g *packed.Genome, strandsAlike bool) {
	if r.stored != g || r.strandsAlike != strandsAlike {
		r.Frame, r.stored, r.strandsAlike, r.canonical, r.indexed = g.Sorted(strandsAlike), g, strandsAlike, nil, false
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

// canonicalFrame has the same records in the same places, each on its lower strand.
func (r *Reference) canonicalFrame() *packed.Frame {
	const mostKept = 1 << 26 // residues; a larger copy gives its room to the later stages
	f := r.canonical
	if f == nil {
		f = new(r.Canonical(r.strandsAlike))
	}
	if r.Residues <= mostKept {
		r.canonical = f
	}
	return f
}
