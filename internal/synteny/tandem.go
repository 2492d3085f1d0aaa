package synteny

import (
	"math"

	"github.com/seqtile/seqtile/internal/base/locus"
)

const (
	// shortestArray is more than chance gives, or the doubled target site of a mobile element.
	shortestArray = 20
	// arrayReach is how far an array is followed beyond the change in it.
	arrayReach = 5000
)

// An arrayChange lies between two blocks that are neighbours in both genomes, where
// the longer gap holds the shorter and more of the same: copies gained or lost in a tandem array.
type arrayChange struct {
	before, after end // in the reference's order
	// The array reaches so far into the blocks before and after.
	back, ahead int
}

// lengths returns what each genome has between a change's blocks.
func (l *layout) lengths(s arrayChange) (n [2]int) {
	for _, in := range sides {
		n[in] = locus.Distance(l.at(in, s.before), l.at(in, s.after))
	}
	return n
}

// findArrayChanges explains the changes in tandem arrays, each array's as one.
func (l *layout) findArrayChanges() {
	var open []arrayChange
	for i := range l.gaps[inRef] {
		g := &l.gaps[inRef][i]
		s, ok := l.arrayChangeAt(g)
		if !ok {
			continue
		}
		for _, each := range [2]*gap{g, l.gap(inQuery, g.before)} {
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
		l.writeArrayChange(s)
	}
}

func (l *layout) arrayChangeAt(g *gap) (s arrayChange, ok bool) {
	if !g.isInner() || g.wraps || g.unknown || l.neighbour(inQuery, g.before) != g.after || l.gap(inQuery, g.before).wraps {
		return s, false
	}
	s = arrayChange{before: g.before, after: g.after}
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
	forth, back := l.goOn(s.before, limit, drift), l.goOn(s.after, limit, drift)
	s.ahead, s.back = forth[long.other()]-shorter, back[long.other()]-shorter
	array := s.back + shorter + s.ahead
	if change < l.MinSize {
		// Both gaps hold the same, whose alignments went to other copies.
		return arrayChange{before: s.before, after: s.after}, shorter > 0 && -array <= shorter/10
	}
	if array < shortestArray {
		return s, false
	}
	from, to := forth[long], lengths[long]-back[long]
	if to-from < change/4 && to-from < max(l.MinSize, change/10) {
		return s, true
	}
	unit := l.codes(long.other(), s.before, -s.back, shorter+s.ahead)
	return s, isMadeOf(l.codes(long, s.before, from, max(from, to)), append(unit, unit...))
}

// arraysAskew finds the pairs of records that are alike from end to end without a long gap, though their
// blocks lie on several other diagonals or wrap. Only a tandem array can be both, and its units then say nothing of their place.
func (f *finder) arraysAskew() map[pairing]bool {
	askew, blocks := map[pairing]bool{}, map[pairing]int{}
	for e := end(0); int(e) < 2*len(f.blocks); e += 2 {
		blocks[f.recordPair(e)]++
	}
	for e := end(0); int(e) < 2*len(f.blocks); e += 2 {
		pair, b := f.recordPair(e), f.block(e)
		ref, query := locus.Range{Record: pair[inRef], End: f.Ref.RecordLen(pair[inRef])}, locus.Range{Record: pair[inQuery], End: f.Query.RecordLen(pair[inQuery])}
		from, _ := query.Offsets(b.in[inQuery], b.reverse)
		_, isKnown := askew[pair]
		if shift := from - b.in[inRef].Start; isKnown || max(shift, -shift) < ragged || blocks[pair] == 1 && !f.isCircle(inRef, ref.Record) {
			continue
		}
		askew[pair] = max(ref.Len()-query.Len(), query.Len()-ref.Len()) < ragged &&
			f.extender.Within(f.flankAt(inRef, ref, true, ref.End), f.flankAt(inQuery, query.Slice(0, 0, b.reverse), !b.reverse, query.End), ragged/2)[inRef] > ref.End-ragged
	}
	return askew
}

// codes returns the residues between two distances from an end, as they read in its direction.
func (f *finder) codes(s side, e end, from, to int) []byte {
	return f.flankAt(s, f.beyond(s, e, from, from), f.facesUp(s, e), math.MaxInt).AppendCodes(nil, f.beyond(s, e, from, to).Len())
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

func (l *layout) writeArrayChange(s arrayChange) {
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
		homology := l.directRepeat(inQuery, l.beyond(inQuery, s.before, 0, change)) // there the units are in phase
		l.Events = append(l.Events, Event{Duplication, l.beyond(inRef, s.before, from, to), copied, reverse, homology})
	}
}
