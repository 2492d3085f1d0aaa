package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
)

// ragged is how many residues may lie between two blocks that follow each other directly.
const ragged = dp.LongGap

// closeCircles closes the records whose ends the other genome runs through.
func (l *layout) closeCircles() {
	for _, s := range [2]side{inQuery, inRef} {
		for _, r := range l.records[s] {
			if l.isRunThrough(s, r) {
				l.close(s, r)
			}
		}
	}
}

func (l *layout) isRunThrough(s side, r recordGaps) bool {
	first, last := &l.gaps[s][r.first], &l.gaps[s][r.last]
	if last.wraps || l.neighbour(s.other(), first.after) != last.before || l.block(first.after).move != l.block(last.before).move {
		return false
	}
	through, skipped := l.gap(s.other(), first.after), first.Len()+last.Len()
	if s == inRef {
		return through.size() < ragged && skipped <= r.weight
	}
	// No junction speaks for a circular query, so it takes more: any part of a circle has a circle running through its ends.
	const mostSkipped = 10
	return through.size() < ragged && !through.wraps && mostSkipped*skipped <= r.weight
}

// circles returns a genome's records for Result.
func (l *layout) circles(s side) (records []int) {
	for _, r := range l.records[s] {
		if last := l.gaps[s][r.last]; last.wraps && (s == inRef || l.isCircle(s, last.Record)) {
			records = append(records, last.Record)
		}
	}
	return records
}

// rotatedRecords counts the query's records that pass through the start of the record that they are mostly of.
func (l *layout) rotatedRecords() (n int) {
	for _, r := range l.records[inQuery] {
		gaps := l.gaps[inQuery][r.first:r.last]
		if slices.ContainsFunc(gaps[1:], func(g gap) bool { return l.startsCircle(g, gaps[1:], r) }) {
			n++
		}
	}
	return n
}

// startsCircle reports whether a gap, one of the inner ones of a query record, is the start of that record's main partner.
func (l *layout) startsCircle(g gap, inner []gap, r recordGaps) bool {
	outer := func(e end) bool { there := l.gap(inRef, e); return there.wraps || !there.isInner() }
	if !l.passesStart(inRef, g.before, g.after) || !outer(g.before) || !outer(g.after) || l.block(g.before).move != 0 || l.block(g.after).move != 0 {
		return false
	}
	weight := 0
	add := func(b *block) {
		if b.in[inRef].Record == l.block(g.before).in[inRef].Record {
			weight += b.weight()
		}
	}
	add(l.block(inner[0].before))
	for _, each := range inner {
		add(l.block(each.after))
	}
	return 2*weight > r.weight
}

// findSurplus finds where a query record goes on round a circle that it has been round already.
func (l *layout) findSurplus() {
	for _, r := range l.records[inQuery] {
		gaps := l.gaps[inQuery][r.first : r.last+1]
		if !l.areOneMolecule(gaps) {
			continue
		}
		for i := range gaps {
			g := &gaps[i]
			if g.cause != AtEnd || g.wraps || g.unknown || g.Len() < l.MinSize {
				continue
			}
			from := g.before
			if from == none {
				from = g.after
			}
			if l.writeSurplus(from, g.Len()) {
				g.cause = InEvent
			}
		}
	}
}

// areOneMolecule reports whether the blocks between a query record's gaps are all the blocks of a record of the reference, and fill it.
func (l *layout) areOneMolecule(gaps []gap) bool {
	first := gaps[1].before
	at, _ := slices.BinarySearchFunc(l.records[inRef], l.gapAt[inRef][first], func(r recordGaps, gap int) int { return r.last - gap })
	r := l.records[inRef][at]
	there := l.gaps[inRef][r.first : r.last+1]
	return len(there) == len(gaps) && there[0].size()+there[len(there)-1].size() < ragged &&
		!slices.ContainsFunc(there[1:], func(g gap) bool { return l.block(g.before).in[inQuery].Record != gaps[0].Record })
}

// goRound reports whether the blocks between a query record's gaps lie where rounds of a circle would put them, and some in another
// round than their neighbours. Each residue aligns in whichever round it fits best, so their order then says nothing.
func (l *layout) goRound(gaps []gap) bool {
	const residuesPerDrift = 50
	skips := false
	for _, g := range gaps[1 : len(gaps)-1] {
		from, to := l.at(inRef, g.before), l.at(inRef, g.after)
		ahead, length := to.Start-from.Start, l.Ref.RecordLen(from.Record)
		if !l.facesUp(inRef, g.before) {
			ahead = -ahead
		}
		off := ((g.Len()-ahead)%length + length) % length
		if l.block(g.before).reverse != l.block(g.after).reverse || min(off, length-off) > ragged+g.Len()/residuesPerDrift {
			return false
		}
		skips = skips || g.Len() >= ragged
	}
	return skips
}

// writeSurplus follows the reference, as a circle, from an end into the query's gap beyond it. It reports whether that gave a duplication.
func (l *layout) writeSurplus(from end, room int) bool {
	rest, up := l.beyond(inRef, from, 0, l.Ref.Len()), l.facesUp(inRef, from)
	length := l.Ref.RecordLen(rest.Record)
	var rounds []Event
	for round, copied := 0, 0; copied < room; round++ {
		alike := l.extender.Extend(l.flankAt(inRef, rest.Slice(0, 0, !up), up, length), l.flank(inQuery, from, room).Skip(copied)).Lengths
		if alike[inQuery] >= min(ragged, l.MinSize) {
			rounds = append(rounds, Event{Type: Duplication, Ref: rest.Slice(0, alike[inRef], !up), Query: l.beyond(inQuery, from, copied, copied+alike[inQuery]), Reverse: l.block(from).reverse})
		}
		skipped := rest.Len() - alike[inRef]
		if skipped >= ragged || round > 0 && alike[inQuery] == 0 {
			break
		}
		copied, rest.Start, rest.End = copied+alike[inQuery]+skipped, 0, length
	}
	if len(rounds) == 0 {
		return false
	}
	whole := rounds[0]
	whole.Ref, whole.Query = locus.Range{Record: rest.Record, End: length}, locus.Hull(whole.Query, rounds[len(rounds)-1].Query)
	if whole.Query.Len() < l.MinSize {
		return false
	}
	if whole.Query.Len() > length-ragged {
		rounds = []Event{whole}
	}
	l.Events = append(l.Events, rounds...)
	return true
}
