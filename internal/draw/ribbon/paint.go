package ribbon

import (
	"cmp"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/synteny"
)

// paint gives each ribbon, in query order, the kind of its event, and adds one for each duplication.
func paint(ribbons []Ribbon, events []synteny.Event) []Ribbon {
	events = slices.Clone(events)
	// The shortest comes last, so that an event within another keeps its colour.
	slices.SortStableFunc(events, func(a, b synteny.Event) int { return b.Query.Len() - a.Query.Len() })
	var copies []Ribbon
	for _, e := range events {
		kind, hasRibbon := kindOf[e.Type]
		if !hasRibbon {
			continue
		}
		s := plot.Segment{Ref: e.Ref, Query: e.Query, Reverse: e.Reverse}
		if kind == Duplication {
			s.Query = unalignedCopy(ribbons, s)
			copies = append(copies, Ribbon{s, kind})
		}
		inside := within(ribbons, s.Query)
		for i := range inside {
			// A copy may align with any other of its family.
			if r := &inside[i]; kind == Duplication || holds(s.Ref, r.Ref) {
				r.Kind = kind
			}
		}
	}
	return append(ribbons, copies...)
}

// unalignedCopy returns the query's range of a duplication. In tandem either copy may count as the new one,
// and if the event's is aligned with its source, the ribbon goes to the gap beside it.
func unalignedCopy(ribbons []Ribbon, s plot.Segment) locus.Range {
	if !slices.ContainsFunc(within(ribbons, s.Query), func(r Ribbon) bool { return holds(s.Ref, r.Ref) }) {
		return s.Query
	}
	const farthest, tolerance = 4, 5 // in lengths of the copy, and one part in so many
	length := s.Query.Len()
	margin := farthest * length
	near := within(ribbons, locus.Range{Record: s.Query.Record, Start: s.Query.Start - margin, End: s.Query.End + margin})
	for i := 1; i < len(near); i++ {
		if gap := (locus.Range{Record: s.Query.Record, Start: near[i-1].Query.End, End: near[i].Query.Start}); tolerance*max(gap.Len()-length, length-gap.Len()) < length {
			return gap
		}
	}
	return s.Query
}

// within returns the ribbons whose middle lies in a range of the query.
func within(ribbons []Ribbon, query locus.Range) []Ribbon {
	from := func(position int) int {
		return sort.Search(len(ribbons), func(i int) bool { return middleOrder(ribbons[i].Query, query.Record, position) >= 0 })
	}
	return ribbons[from(query.Start):from(query.End)]
}

func middle(r locus.Range) int { return (r.Start + r.End) / 2 }

func middleOrder(r locus.Range, record, position int) int {
	return cmp.Or(r.Record-record, middle(r)-position)
}

func holds(outer, r locus.Range) bool {
	return outer.Record == r.Record && outer.Start <= middle(r) && middle(r) < outer.End
}
