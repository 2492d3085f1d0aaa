package synteny

import (
	"math"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	// shortestArray is more than chance gives, or the doubled target site of a mobile element.
	shortestArray = 20
	// arrayReach is how far an array is followed beyond the change in it.
	arrayReach = 5000
)

// A slip is a change between two blocks that are neighbours in both genomes, where
// the longer gap holds the shorter and more of the same: copies gained or lost in a tandem array.
type slip struct {
	before, after end // in the query's order
	// The array reaches so far into the blocks before and after.
	back, ahead int
}

// lengths returns what each genome has between a slip's blocks.
func (l *layout) lengths(s slip) (n [2]int) {
	for _, in := range sides {
		n[in] = locus.Distance(l.at(in, s.before), l.at(in, s.after))
	}
	return n
}

// findSlips explains the changes in tandem arrays, each array's as one.
func (l *layout) findSlips() {
	var open []slip
	for i := range l.gaps[inQuery] {
		g := &l.gaps[inQuery][i]
		s, ok := l.slipAt(g)
		if !ok {
			continue
		}
		for _, each := range [2]*gap{g, l.gap(inRef, g.before)} {
			if each.size() >= l.MinSize {
				each.cause = InEvent
			}
		}
		if n := len(open) - 1; n >= 0 && open[n].after == s.before.opposite() && open[n].ahead+s.back-l.block(s.before).weight() >= shortestArray {
			open[n].after, open[n].ahead = s.after, s.ahead
		} else {
			open = append(open, s)
		}
	}
	for _, s := range open {
		l.writeSlip(s)
	}
}

func (l *layout) slipAt(g *gap) (s slip, ok bool) {
	if !g.isInner() || g.wraps || g.unknown || l.neighbour(inRef, g.before) != g.after || l.gap(inRef, g.before).wraps {
		return s, false
	}
	s = slip{before: g.before, after: g.after}
	lengths, long := l.lengths(s), inQuery
	if lengths[inRef] > lengths[inQuery] {
		long = inRef
	}
	shorter, change := lengths[long.other()], lengths[long]-lengths[long.other()]
	if lengths[long] < l.MinSize {
		return s, false
	}
	// Drifting by the change would only lead back to the alignment that there is.
	drift, limit := change/2, lengths[long]+arrayReach
	if change < l.MinSize {
		drift, limit = math.MaxInt, lengths[long]
	}
	reach := func(e end) [2]int {
		return l.extender.Within(l.flank(inRef, e, limit), l.flank(inQuery, e, limit), drift)
	}
	forth, back := reach(s.before), reach(s.after)
	s.ahead, s.back = forth[long.other()]-shorter, back[long.other()]-shorter
	array := s.back + shorter + s.ahead
	if change < l.MinSize {
		// Both gaps hold the same, whose alignments went to other copies.
		return slip{before: s.before, after: s.after}, shorter > 0 && -array <= shorter/10
	}
	if array < shortestArray {
		return s, false
	}
	from, to := forth[long], lengths[long]-back[long]
	if to-from < change/4 && to-from < max(l.MinSize, change/10) {
		return s, true
	}
	unit := l.genomeBeyond(long.other(), s.before, -s.back, shorter+s.ahead)
	return s, isMadeOf(l.genomeBeyond(long, s.before, from, to), append(unit, unit...))
}

// genomeBeyond returns the residues between two distances from an end, as they read in its direction.
func (f *finder) genomeBeyond(s side, e end, from, to int) []byte {
	r := f.beyond(s, e, from, to)
	at := r.End
	if f.facesUp(s, e) {
		at = r.Start
	}
	return dp.FlankIn(packed.Of(f.genomes[s]), r.Record, at, !f.facesUp(s, e)).AppendCodes(nil, r.Len())
}

// isMadeOf reports whether most of a text lies in words of a unit.
func isMadeOf(text, unit []byte) bool {
	const word = 12
	words := map[[word]byte]bool{}
	for i := 0; i+word <= len(unit); i++ {
		words[[word]byte(unit[i:])] = true
	}
	covered, upTo := 0, 0
	for i := 0; i+word <= len(text); i++ {
		if words[[word]byte(text[i:])] {
			covered, upTo = covered+min(word, i+word-upTo), i+word
		}
	}
	return 3*covered >= 2*len(text)
}

func (l *layout) writeSlip(s slip) {
	lengths, reverse := l.lengths(s), l.block(s.before).reverse
	change := lengths[inQuery] - lengths[inRef]
	switch {
	case -change >= l.MinSize:
		l.Events = append(l.Events, Event{Deletion, l.beyond(inRef, s.before, 0, -change), l.at(inQuery, s.before), reverse, 0})
	case change >= l.MinSize:
		// The new copies are those that follow their source, wherever the alignment has its gap.
		arrayEnd := lengths[inRef] + s.ahead
		from := max(-s.back, min(0, arrayEnd-change))
		to := min(from+change, arrayEnd)
		copied := l.beyond(inQuery, s.before, to, to+change)
		if copied.Len() < change { // they cross the start of a circle
			copied = l.beyond(inQuery, s.before, 0, change)
		}
		l.Events = append(l.Events, Event{Duplication, l.beyond(inRef, s.before, from, to), copied, reverse, 0})
	}
}
