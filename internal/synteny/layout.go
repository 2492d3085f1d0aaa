package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A gap is what lies beyond the end of a block, up to the next block or the end of a linear record. It may be empty.
type gap struct {
	locus.Range
	// wrapped is the rest of it, after the start of a circle.
	wrapped locus.Range
	// before faces up and after faces down. One is none at the end of a linear record.
	before, after end
	wraps         bool
	unknown       bool // it holds or touches a run of N
	cause         Cause
}

func (g *gap) size() int { return g.Len() + g.wrapped.Len() }

func (g *gap) isInner() bool { return g.before != none && g.after != none }

// parts returns its range on each side of a circle's start, but not the few residues that chance can leave on one.
func (g *gap) parts() []locus.Range {
	const sliver = 10
	return slices.DeleteFunc([]locus.Range{g.Range, g.wrapped}, func(r locus.Range) bool { return r.Len() < sliver && 2*r.Len() < g.size() })
}

// A layout is the order, in each genome, of the blocks that are not strays.
type layout struct {
	*finder
	gaps  [2][]gap // in their genome's order. A circle's first is left empty, as its last stands for both
	gapAt [2][]int // for each end
	// records has, for each record with a block, its first and last gap.
	records [2][]recordGaps
}

type recordGaps struct{ first, last, weight int }

func (f *finder) isCircle(s side, record int) bool {
	return [2]bool{f.RefCircular, f.QueryCircular}[s] || packed.Of(f.genomes[s]).Records[record].Circular
}

func (f *finder) layOut() *layout {
	l := &layout{finder: f}
	for _, s := range sides {
		lows := make([]end, 0, len(f.blocks))
		for i, b := range f.blocks {
			if low := end(2 * i); !b.stray {
				if f.facesUp(s, low) {
					low = low.opposite()
				}
				lows = append(lows, low)
			}
		}
		slices.SortFunc(lows, func(a, b end) int { return locus.ByStart(f.block(a).in[s], f.block(b).in[s]) })
		l.gapAt[s], l.gaps[s] = make([]int, 2*len(f.blocks)), make([]gap, 0, len(lows)+min(len(lows), f.genomes[s].Records()))
		for len(lows) > 0 {
			n := 1
			for n < len(lows) && f.block(lows[n]).in[s].Record == f.block(lows[0]).in[s].Record {
				n++
			}
			l.addRecord(s, lows[:n])
			lows = lows[n:]
		}
	}
	return l
}

// addRecord takes the lower ends of a record's blocks.
func (l *layout) addRecord(s side, lows []end) {
	record, r := l.block(lows[0]).in[s].Record, recordGaps{first: len(l.gaps[s]), last: len(l.gaps[s]) + len(lows)}
	next := gap{Range: locus.Range{Record: record}, before: none}
	add := func(after end, pos int) {
		next.after, next.End = after, pos
		next.unknown = aligner.AtUnknownRun(l.genomes[s], next.Range)
		l.gaps[s] = append(l.gaps[s], next)
	}
	for _, low := range lows {
		l.gapAt[s][low], l.gapAt[s][low.opposite()] = len(l.gaps[s]), len(l.gaps[s])+1
		add(low, l.block(low).in[s].Start)
		next, r.weight = gap{Range: l.at(s, low.opposite()), before: low.opposite()}, r.weight+l.block(low).weight()
	}
	add(none, l.genomes[s].RecordLen(record))
	if l.records[s] = append(l.records[s], r); l.isCircle(s, record) {
		l.close(s, r)
	}
}

// close makes a record a circle.
func (l *layout) close(s side, r recordGaps) {
	first, last := &l.gaps[s][r.first], &l.gaps[s][r.last]
	last.after, last.wrapped, last.wraps, last.unknown = first.after, first.Range, true, first.unknown || last.unknown
	l.gapAt[s][first.after] = r.last
	*first = gap{Range: locus.Range{Record: first.Record}, before: none, after: none}
}

func (l *layout) gap(s side, e end) *gap { return &l.gaps[s][l.gapAt[s][e]] }

// next returns the end that lies across the gap from an end, if there is one.
func (l *layout) next(s side, e end) end {
	g := l.gap(s, e)
	if g.before == e {
		return g.after
	}
	return g.before
}

// neighbour is next, unless N hides what follows.
func (l *layout) neighbour(s side, e end) end {
	if l.gap(s, e).unknown {
		return none
	}
	return l.next(s, e)
}

// junctions returns those that moves made.
func (l *layout) junctions() (all []Junction) {
	breakend := func(e end) Breakend {
		ref := l.beyond(inRef, e, -1, 0)
		return Breakend{RefRecord: ref.Record, Ref: ref.Start, Query: l.beyond(inQuery, e, -1, 0).Start, Reverse: l.block(e).reverse}
	}
	for _, g := range l.gaps[inQuery] {
		if g.isInner() && !g.unknown && l.next(inRef, g.before) != g.after && (l.block(g.before).broken[g.before&1] || l.block(g.after).broken[g.after&1]) {
			all = append(all, Junction{QueryRecord: g.Record, Before: breakend(g.before), After: breakend(g.after)})
		}
	}
	return all
}
