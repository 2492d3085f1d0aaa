package synteny

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// Sites finds where in the reference events landed.
type Sites struct {
	// anchors are the alignments that say something of their place, in query order.
	anchors []*aligner.Alignment
}

// NewSites takes alignments in query order, and their account.
func NewSites(alignments []aligner.Alignment, account Result) (s Sites) {
	for i := range alignments {
		if a := &alignments[i]; 2*locus.Covered(account.Strays, a.Query) <= a.Query.Len() {
			s.anchors = append(s.anchors, a)
		}
	}
	return s
}

// Of returns the empty range of the reference where a copy, an insertion or a moved block lies: beside its nearest neighbour in the query.
// It fails for other events, and for one that has no neighbour.
func (s Sites) Of(e Event) (site locus.Range, ok bool) {
	switch e.Type {
	case Inversion, Deletion:
		return site, false
	case Insertion:
		return locus.Range{Record: e.Ref.Record, Start: e.Ref.Start, End: e.Ref.Start}, true
	default:
	}
	nearest := 0
	for _, after := range []bool{false, true} {
		at, distance, found := s.neighbour(e.Query, after)
		if found && (!ok || cmp.Or(distance-nearest, locus.ByStart(at, site)) < 0) {
			site, nearest, ok = at, distance, true
		}
	}
	return site, ok
}

// neighbour returns the place in the reference of the first aligned residue before a range of the query, or after it.
func (s Sites) neighbour(query locus.Range, after bool) (site locus.Range, distance int, ok bool) {
	side := locus.Range{Record: query.Record, End: query.Start}
	i, _ := slices.BinarySearchFunc(s.anchors, query, func(a *aligner.Alignment, r locus.Range) int { return locus.ByStart(a.Query, r) })
	if i--; after {
		i, _ = slices.BinarySearchFunc(s.anchors, query, func(a *aligner.Alignment, r locus.Range) int {
			return cmp.Or(a.Query.Record-r.Record, a.Query.End-1-r.End)
		})
	}
	if i < 0 || i == len(s.anchors) || s.anchors[i].Query.Record != query.Record {
		return site, 0, false
	}
	a := s.anchors[i]
	if after {
		side.Start, side.End = query.End, a.Query.End
	}
	for step := range a.Steps() {
		part := locus.Range{Record: side.Record, Start: max(side.Start, step.Query.Start), End: min(side.End, step.Query.End)}
		if step.IsGap() || part.Len() <= 0 || ok && locus.Distance(part, query) >= distance {
			continue
		}
		if distance, ok = locus.Distance(part, query), true; after {
			part.End = part.Start
		} else {
			part.Start = part.End
		}
		from, to := step.Query.Offsets(part, a.Reverse)
		site = step.Ref.Slice(from, to, false)
	}
	return site, distance, ok
}
