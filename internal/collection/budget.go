package collection

import (
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/seed"
)

// A Budget is the memory for comparisons.
type Budget struct {
	Free    int // bytes
	Largest int // residues of a genome
	Threads int
}

// AtOnce returns how many comparisons fit.
func (b Budget) AtOnce() int {
	const bytesPerResidue, fixed = 16, 1 << 20 // of a thread, for its larger genome
	return max(1, b.Free/(bytesPerResidue*b.Largest+fixed))
}

// queriesPerIndex returns how many of a genome's partners a thread can expect. A dense index pays for many, if there is memory for it.
func (b Budget) queriesPerIndex(partners int) int {
	const denseBytesPerResidue = 32
	if denseBytesPerResidue*b.Largest*b.Threads > b.Free {
		return 1
	}
	return partners / b.Threads
}

// PlanToAlign is the plan of a genome that is only to be aligned with its partners. Small
// ones share its index. Large relatives are tiled sooner without it, from their long matches down.
func (b Budget) PlanToAlign(partners int) comparison.Plan {
	if 2*b.Largest >= seed.Tuning.Descend {
		return comparison.Plan{}
	}
	return comparison.Plan{Queries: b.queriesPerIndex(partners)}
}
