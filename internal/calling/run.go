package calling

import (
	"sort"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Run is a stretch in which the genomes are collinear, and every difference is known.
type Run struct {
	Ref, Query locus.Range
	Reverse    bool
	// Gaps are in the reference's order, and as far left as they go. Between them, base faces base.
	Gaps []Gap
	// Left and Right say what lies beyond its ends, in the reference's direction.
	Left, Right Edge

	ratings []rating
}

// An Edge is the reason why a run ends.
type Edge uint8

// The edges.
const (
	Blind    Edge = iota // at a contig's end or at N, beyond which nothing is known
	Junction             // the query goes on with something else
	Origin               // the query goes on as the reference does, at the start of its own circle
)

// A Gap holds bases of one genome only. It is placed by the numbers of bases before it in its run.
type Gap struct {
	Ref, Query        int
	Deleted, Inserted int
	// shifted is how much further right its alignment has it.
	shifted int
}

// A rating is the mapping quality of a run's bases up to an end in the reference.
type rating struct {
	end     int
	quality uint8
}

func ratingOf(a *aligner.Alignment) rating {
	return rating{a.Ref.End, uint8(min(max(a.Quality, 0), aligner.MaxQuality))}
}

// Lift returns the part of the query that a range of the reference within the run became.
func (r *Run) Lift(start, end int) locus.Range {
	from, to := r.lift(start-r.Ref.Start, true), r.lift(end-r.Ref.Start, false)
	return r.Query.Slice(from, max(from, to), r.Reverse)
}

// lift returns the number of the query's bases before an offset, with or without an insertion just there.
func (r *Run) lift(offset int, withInsertion bool) int {
	n := sort.Search(len(r.Gaps), func(i int) bool { return r.Gaps[i].Ref > offset || r.Gaps[i].Ref == offset && !withInsertion })
	if n == 0 {
		return offset
	}
	g := r.Gaps[n-1]
	return g.Query + g.Inserted + max(0, offset-g.Ref-g.Deleted)
}

// Paired calls visit for each part of a range of the reference that faces the query base for base.
func (r *Run) Paired(start, end int, visit func(start, end int)) {
	start, end = max(start, r.Ref.Start), min(end, r.Ref.End)
	first := sort.Search(len(r.Gaps), func(i int) bool { return r.Ref.Start+r.Gaps[i].Ref+r.Gaps[i].Deleted > start })
	for _, g := range r.Gaps[first:] {
		at := r.Ref.Start + g.Ref
		if at >= end {
			break
		}
		if start < at {
			visit(start, at)
		}
		start = max(start, at+g.Deleted)
	}
	if start < end {
		visit(start, end)
	}
}

// quality returns the lowest mapping quality at the bases from start up to end.
func (r *Run) quality(start, end int) uint8 {
	last := len(r.ratings) - 1
	i := sort.Search(last, func(i int) bool { return r.ratings[i].end > start })
	lowest := r.ratings[i].quality
	for ; i < last && r.ratings[i].end < end; i++ {
		lowest = min(lowest, r.ratings[i+1].quality)
	}
	return lowest
}
