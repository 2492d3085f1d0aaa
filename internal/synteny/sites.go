package synteny

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// Sites finds where in the reference events landed.
type Sites struct {
	// anchors are the ungapped parts of the alignments that say something of their place, in query order.
	anchors []ungapped
}

type ungapped struct {
	ref, query locus.Range
	reverse    bool
}

// NewSites takes alignments in query order, and their account.
func NewSites(alignments []aligner.Alignment, account Result) (s Sites) {
	for i := range alignments {
		a, first, joins := &alignments[i], len(s.anchors), false
		if 2*locus.Covered(account.Strays, a.Query) > a.Query.Len() {
			continue
		}
		for step := range a.Steps() {
			if last := len(s.anchors) - 1; joins && !step.IsGap() {
				s.anchors[last].ref.End, s.anchors[last].query = step.Ref.End, locus.Hull(s.anchors[last].query, step.Query)
			} else if joins = !step.IsGap(); joins {
				s.anchors = append(s.anchors, ungapped{step.Ref, step.Query, a.Reverse})
			}
		}
		if a.Reverse {
			slices.Reverse(s.anchors[first:])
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
	i, _ := slices.BinarySearchFunc(s.anchors, query, func(a ungapped, r locus.Range) int { return locus.ByStart(a.query, r) })
	if i--; after {
		i, _ = slices.BinarySearchFunc(s.anchors, query, func(a ungapped, r locus.Range) int { return cmp.Or(a.query.Record-r.Record, a.query.End-1-r.End) })
	}
	if i < 0 || i == len(s.anchors) || s.anchors[i].query.Record != query.Record {
		return site, 0, false
	}
	a := s.anchors[i]
	at := min(a.query.End, query.Start)
	if after {
		at = max(a.query.Start, query.End)
	}
	point := locus.Range{Record: query.Record, Start: at, End: at}
	offset, _ := a.query.Offsets(point, a.reverse)
	return a.ref.Slice(offset, offset, false), locus.Distance(point, query), true
}
