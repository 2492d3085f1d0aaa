package synteny

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A recordPair is the blocks, in query order, between two records.
type recordPair struct {
	ref, query int
	blocks     []*block
	weight     int
}

func (f *finder) recordPairs() (pairs []recordPair) {
	blocks := slices.Clone(f.blocks)
	slices.SortStableFunc(blocks, func(a, b *block) int { return cmp.Or(a.query.Record-b.query.Record, a.ref.Record-b.ref.Record) })
	for _, b := range blocks {
		if n := len(pairs); n == 0 || pairs[n-1].ref != b.ref.Record || pairs[n-1].query != b.query.Record {
			pairs = append(pairs, recordPair{ref: b.ref.Record, query: b.query.Record})
		}
		p := &pairs[len(pairs)-1]
		p.blocks, p.weight = append(p.blocks, b), p.weight+b.weight()
	}
	return pairs
}

// findMoved finds inversions, transpositions and translocations. Two records
// belong together if either is the other's main partner, or if they overlap at
// their ends. So the way that a genome is cut into contigs is no event.
func (f *finder) findMoved() {
	pairs := f.recordPairs()
	refsBest, queriesBest := map[int]int{}, map[int]int{}
	for _, p := range pairs {
		refsBest[p.ref], queriesBest[p.query] = max(refsBest[p.ref], p.weight), max(queriesBest[p.query], p.weight)
	}
	lastRotated := -1
	for _, p := range pairs {
		backbone, rotated := f.backbone(p)
		if p.weight < refsBest[p.ref] && p.weight < queriesBest[p.query] && !f.overlapAtEnds(backbone) {
			f.explain(p.blocks, nil, nil, Translocation)
			continue
		}
		// A short contig of the reference can wrap round in a repeat, which says nothing of where the query starts.
		if rotated && p.weight == queriesBest[p.query] && p.query != lastRotated {
			f.Rotated, lastRotated = f.Rotated+1, p.query
		}
		for _, b := range p.blocks {
			b.whole = 2*p.weight >= max(f.Ref.RecordLen(p.ref), f.Query.RecordLen(p.query))
		}
		f.explainAround(backbone, p.blocks, Transposition)
	}
}

func (f *finder) backbone(p recordPair) (c chain, rotated bool) {
	refLength := f.Ref.RecordLen(p.ref)
	linear, circular := heaviestChain(p.blocks), heaviestCircularChain(p.blocks, refLength)
	// Any two blocks are in order on a circle, so the chain must really pass through the record's ends.
	gain := circular.weight() - linear.weight()
	if skipped, wraps := circular.wrap(refLength); wraps && gain > 0 && skipped <= min(max(gain, f.MinSize), refLength/10) {
		return circular, true
	}
	return linear, false
}

// overlapAtEnds reports whether a chain runs, in both directions, to the end of one record or the other.
func (f *finder) overlapAtEnds(c chain) bool {
	const ragged = 200
	first, last := c[0], c.last()
	refLength := f.Ref.RecordLen(first.ref.Record)
	refBefore, refAfter := first.ref.Start, refLength-last.ref.End
	if first.reverse {
		refBefore, refAfter = refLength-first.ref.End, last.ref.Start
	}
	return min(refBefore, first.query.Start) <= ragged && min(refAfter, f.Query.RecordLen(last.query.Record)-last.query.End) <= ragged
}

// explainAround explains the blocks that lie before, within and after a chain that is among them.
func (f *finder) explainAround(c chain, blocks []*block, moved Type) {
	var before *block
	for _, after := range c {
		n := slices.Index(blocks, after)
		f.explain(blocks[:n], before, after, moved)
		before, blocks = after, blocks[n+1:]
	}
	f.explain(blocks, before, nil, moved)
}

// explain makes events of blocks that lie, in the query, between two blocks of a chain. Either of those may be nil.
func (f *finder) explain(blocks []*block, before, after *block, moved Type) {
	for c := heaviestChain(blocks); len(c) > 0; {
		run := f.firstRun(c)
		first, last := slices.Index(blocks, run[0]), slices.Index(blocks, run.last())
		f.explain(blocks[:first], before, after, moved)
		if f.addRun(run, before, after, moved) {
			f.explainAround(run, blocks[first:last+1], moved)
		} else {
			f.explain(slices.DeleteFunc(slices.Clone(blocks[first:last+1]), func(b *block) bool { return slices.Contains(run, b) }), before, after, moved)
		}
		if c, blocks = c[len(run):], blocks[last+1:]; len(c) == 0 {
			f.explain(blocks, before, after, moved)
		}
	}
}

// firstRun returns the start of a chain, as far as it comes from one place in the reference.
func (f *finder) firstRun(c chain) chain {
	taken, rest, n := 0, c.weight(), 0
	for ; n == 0 || n < len(c) && f.inRef.between(c[n-1].ref, c[n].ref) <= min(taken, rest); n++ {
		taken, rest = taken+c[n].weight(), rest-c[n].weight()
	}
	return c[:n]
}

// slightRepeat times the minimum size is what a block needs to count if it could lie elsewhere.
const slightRepeat = 4

// addRun makes an event of a run, unless it is too slight or not out of place.
func (f *finder) addRun(run chain, before, after *block, moved Type) bool {
	first, last := run[0], run.last()
	e := Event{Type: moved, Ref: first.ref, Query: first.query, Reverse: first.reverse}
	e.Ref.Start, e.Ref.End, e.Query.End = min(first.ref.Start, last.ref.Start), max(first.ref.End, last.ref.End), last.query.End
	unique := slices.ContainsFunc(run, func(b *block) bool { return b.unique })
	slight := run.weight() < f.MinSize || !unique && run.weight()/slightRepeat < f.MinSize
	for _, b := range run {
		b.moved, b.ignored = true, slight
	}
	if slight || f.continues(before, e.Query) || f.continues(after, e.Query) {
		return false
	}
	if f.invertedInPlace(e, before, after) {
		e.Type = Inversion
	}
	f.Events = append(f.Events, e)
	return true
}

func (f *finder) invertedInPlace(e Event, before, after *block) bool {
	flank := cmp.Or(before, after)
	if flank == nil || flank.reverse == e.Reverse {
		return false
	}
	place := block{ref: e.Ref, reverse: flank.reverse}
	isAfter, isBefore := before != nil && before.along() < place.along(), after != nil && place.along() < after.along()
	// Repeats at the ends of an inversion often leave a few small blocks on the wrong side of it.
	for side, b := range [2]*block{before, after} {
		if b != nil && ![2]bool{isAfter, isBefore}[side] && f.inRef.between(b.ref, e.Ref)+b.weight() < e.Ref.Len()/4 {
			return true
		}
	}
	if before != nil && after != nil && before.along() < after.along() {
		return isAfter && isBefore
	}
	return isAfter && f.inRef.between(before.ref, e.Ref) < e.Ref.Len() || isBefore && f.inRef.between(after.ref, e.Ref) < e.Ref.Len()
}

// continues reports whether a range of the query also matches where a
// neighbour's diagonal leads. It is then a repeat whose own place in the
// reference has gone to another contig, and says nothing of a move.
func (f *finder) continues(neighbour *block, query aligner.Range) bool {
	if neighbour == nil {
		return false
	}
	start := neighbour.ref.End + query.Start - neighbour.query.End
	if query.Start < neighbour.query.Start {
		start = neighbour.ref.Start + query.Start - neighbour.query.Start
	}
	if neighbour.reverse {
		start = neighbour.ref.Start + neighbour.ref.End - start - query.Len()
	}
	if start < 0 || start+query.Len() > f.Ref.RecordLen(neighbour.ref.Record) {
		return false
	}
	there, here := f.Ref.AppendResidues(nil, neighbour.ref.Record, start, start+query.Len()), f.Query.AppendResidues(nil, query.Record, query.Start, query.End)
	if neighbour.reverse {
		packed.ReverseComplement(there)
	}
	same := 0
	for i := range here {
		if here[i] == there[i] {
			same++
		}
	}
	return 10*same >= 9*len(here)
}
