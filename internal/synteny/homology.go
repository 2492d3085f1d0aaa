package synteny

import (
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
)

// findHomology gives each event the length of the sequence that its breakpoints share. The rearrangements come first among them.
func (l *layout) findHomology(rearranged []undone) {
	for i := range l.Events {
		e := &l.Events[i]
		switch e.Type {
		case Deletion:
			e.Homology = l.directRepeat(inRef, e.Ref)
		case Insertion, Duplication:
			if e.Homology == 0 {
				e.Homology = l.directRepeat(inQuery, e.Query)
			}
		case Inversion:
			e.Homology = max(l.junctionRepeat(rearranged[i].first), l.junctionRepeat(rearranged[i].last))
		default:
			e.Homology = max(l.junctionRepeat(rearranged[i].first), l.junctionRepeat(rearranged[i].last), l.directRepeat(inRef, e.Ref))
		}
	}
}

// directRepeat returns the length of the repeat that a range's two ends lie in.
func (f *finder) directRepeat(s side, r locus.Range) int {
	return f.shared(s, locus.Range{Record: r.Record, Start: r.Start, End: r.Start}, locus.Range{Record: r.Record, Start: r.End, End: r.End}, true, true)
}

// junctionRepeat returns the length of the repeat that holds the reference's two places that the query joins at an end.
func (l *layout) junctionRepeat(e end) int {
	next := l.neighbour(inQuery, e)
	if next == none || next == l.next(inRef, e) {
		return 0
	}
	// What the query has between the two blocks may be a copy that was aligned with neither place.
	between := l.gap(inQuery, e).size()
	return l.shared(inRef, l.at(inRef, e), l.beyond(inRef, next, between, between), l.facesUp(inRef, e), !l.facesUp(inRef, next))
}

// shared returns how much is alike around two places of a genome, at repeatPercent or more. Each is read upwards or downwards.
func (f *finder) shared(s side, a, b locus.Range, upA, upB bool) int {
	limits := [2]int{longestRepeat, longestRepeat}
	if a.Record == b.Record && upA != upB { // the two meet halfway
		if upA == (a.Start < b.Start) {
			limits[0] = min(limits[0], locus.Distance(a, b)/2)
		} else {
			limits[1] = min(limits[1], locus.Distance(a, b)/2)
		}
	}
	for {
		ahead := f.extender.Extend(f.flankAt(s, a, upA, limits[0]), f.flankAt(s, b, upB, limits[0]))
		back := f.extender.Extend(f.flankAt(s, a, !upA, limits[1]), f.flankAt(s, b, !upB, limits[1]))
		// An extension goes on into what is far less alike. The one that falls further short is cut back.
		surplus := func(n dp.Counts) int { return 100*n.Identical - repeatPercent*n.Columns() }
		switch x, y := surplus(ahead.Counts), surplus(back.Counts); {
		case x+y >= 0:
			return ahead.Lengths[0] + back.Lengths[0]
		case x < y:
			limits[0] = ahead.Lengths[0] * 7 / 8
		default:
			limits[1] = back.Lengths[0] * 7 / 8
		}
	}
}
