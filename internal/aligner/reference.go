package aligner

import (
	"context"
	"slices"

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
	// lower says which records have their lower strand in reverse.
	lower   []bool
	turned  []turnedCopy
	index   repeats.Index
	indexed bool
	tiling  match.Workspace
}

// Use makes it the reference of a genome, unless it is that already. It keeps its memory.
func (r *Reference) Use(g *packed.Genome, strandsAlike bool) {
	if r.stored != g || r.strandsAlike != strandsAlike {
		r.Frame, r.lower = g.Sorted(strandsAlike)
		r.stored, r.strandsAlike, r.turned, r.indexed = g, strandsAlike, nil, false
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

type turnedCopy struct {
	records []bool
	*packed.Genome
}

// withTurned is WithTurned, and keeps the latest copies for the next query.
func (r *Reference) withTurned(records []bool) *packed.Genome {
	const mostCopies, mostResidues = 2, 1 << 26 // a larger copy gives its room to the later stages
	if i := slices.IndexFunc(r.turned, func(c turnedCopy) bool { return slices.Equal(c.records, records) }); i >= 0 {
		return r.turned[i].Genome
	}
	g := r.WithTurned(records)
	if r.Residues <= mostResidues {
		r.turned = append([]turnedCopy{{slices.Clone(records), g}}, r.turned[:min(len(r.turned), mostCopies-1)]...)
	}
	return g
}
