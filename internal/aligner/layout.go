package aligner

import (
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A layout is pieces that share no residue, in the order of each genome's forward strand.
type layout struct {
	*job
	along      [2][]*piece
	lossBuffer []int
}

// arrange makes a layout of pieces that may overlap.
func (l *layout) arrange(pieces []*piece) {
	l.along[onRef] = l.separate(l.separate(pieces, onQuery), onRef)
	l.along[onQuery] = sortAlong(slices.Clone(l.along[onRef]), onQuery)
	l.tidy()
}

// tidy forgets the pieces that have been emptied.
func (l *layout) tidy() {
	for x := range l.along {
		l.along[x] = slices.DeleteFunc(l.along[x], (*piece).empty)
		for i, p := range l.along[x] {
			p.place[x] = int32(i)
		}
	}
}

func (p *piece) on(x axis) interval { return p.span[x].forward() }

func sortAlong(pieces []*piece, x axis) []*piece {
	type keyed struct {
		start uint32
		piece *piece
	}
	keys := make([]keyed, len(pieces))
	for i, p := range pieces {
		keys[i] = keyed{uint32(p.on(x)[head]), p}
	}
	sorting.Radix(keys, func(k *keyed) uint32 { return k.start })
	for i, k := range keys {
		pieces[i] = k.piece
	}
	return pieces
}

// separate returns what is left of the pieces once none overlap on an axis, in its order.
func (l *layout) separate(pieces []*piece, x axis) []*piece {
	waiting, kept := sortAlong(pieces, x), make([]*piece, 0, len(pieces))
	for len(waiting) > 0 {
		p := waiting[0]
		if p.empty() || len(kept) == 0 || kept[len(kept)-1].on(x)[tail] <= p.on(x)[head] {
			if waiting = waiting[1:]; !p.empty() {
				kept = append(kept, p)
			}
			continue
		}
		last := kept[len(kept)-1]
		rest := l.contest(last, p, x)
		if last.empty() {
			kept = kept[:len(kept)-1]
		}
		if rest != nil && !rest.empty() {
			waiting = slices.Insert(waiting, 1+startingBefore(waiting[1:], rest.on(x)[head], x), rest)
		}
		if !p.empty() {
			// Its start may have moved past those of the next.
			n := startingBefore(waiting[1:], p.on(x)[head], x)
			copy(waiting, waiting[1:n+1])
			waiting[n] = p
		}
	}
	return kept
}

func startingBefore(pieces []*piece, start int, x axis) int {
	return sort.Search(len(pieces), func(i int) bool { return pieces[i].on(x)[head] >= start })
}

// contest ends the overlap of a piece with one that starts no lower. If that cuts the first in two, it returns the upper part.
func (l *layout) contest(lower, upper *piece, x axis) (rest *piece) {
	low, up := lower.on(x), upper.on(x)
	lowerEnd, upperEnd := lower.span[x].facing(tail), upper.span[x].facing(head)
	overlap := low[tail] - up[head]
	switch {
	case up[tail] < low[tail] && upper.outranks(lower):
		copied := *lower
		rest, copied.cigar = &copied, slices.Clone(lower.cigar)
		// Each half then contests one end.
		middle := up[head] + up.len()/2
		l.trim(rest, lowerEnd.other(), x, max(1, middle-low[head]))
		l.trim(lower, lowerEnd, x, low[tail]-middle)
	case up[tail] < low[tail]:
		upper.cigar = nil
	default:
		l.lossBuffer = l.losses(l.losses(l.lossBuffer[:0], lower, lowerEnd, x, overlap), upper, upperEnd, x, overlap)
		lowerYields := upper.outranks(lower)
		if grew := lower.growth[lowerEnd] == contesting; grew != (upper.growth[upperEnd] == contesting) {
			lowerYields = grew
		}
		n := cheapestCut(l.lossBuffer[:overlap+1], l.lossBuffer[overlap+1:], lowerYields)
		l.trim(lower, lowerEnd, x, n)
		l.trim(upper, upperEnd, x, overlap-n)
	}
	return rest
}

// cheapestCut returns how much of an overlap the lower piece gives up, so that both lose least.
func cheapestCut(lower, upper []int, lowerYields bool) (cut int) {
	overlap := len(lower) - 1
	for n := range lower {
		if more := lower[n] + upper[overlap-n] - lower[cut] - upper[overlap-cut]; more < 0 || more == 0 && lowerYields {
			cut = n
		}
	}
	return cut
}

// neighbour returns the next piece on an axis beyond one end of another, in the same record.
func (l *layout) neighbour(p *piece, e end, x axis) *piece {
	if i := int(p.place[x]) + p.span[x].facing(e).sign(); i >= 0 && i < len(l.along[x]) && l.along[x][i].records[x] == p.records[x] {
		return l.along[x][i]
	}
	return nil
}

// room returns the free residues of each side beyond one end of a piece.
func (l *layout) room(p *piece, e end) (n lengths) {
	for x, s := range l.sides {
		limit := s.record(p.records[x], p.span[x])[e]
		if next := l.neighbour(p, e, x); next != nil {
			limit = next.on(x).along(p.span[x])[e.other()]
		}
		n[x] = e.sign() * (limit - p.span[x][e])
	}
	return n
}

// collinear returns the piece that lies beyond one end of another on both axes and on its strand, if there is one.
func (l *layout) collinear(p *piece, e end) *piece {
	if next := l.neighbour(p, e, onQuery); next != nil && next == l.neighbour(p, e, onRef) && next.span[onRef].reverse() == p.span[onRef].reverse() {
		return next
	}
	return nil
}

// free returns how many residues of an interval no piece holds.
func (l *layout) free(i interval, x axis) int {
	pieces, n := l.along[x], i.len()
	for k := sort.Search(len(pieces), func(k int) bool { return pieces[k].on(x)[tail] > i[head] }); k < len(pieces); k++ {
		held := pieces[k].on(x)
		if held[head] >= i[tail] {
			break
		}
		n -= min(held[tail], i[tail]) - max(held[head], i[head])
	}
	return n
}

// freeSpans returns what no piece holds of an axis.
func (l *layout) freeSpans(x axis) (free []packed.Span) {
	from := 0
	for _, p := range l.along[x] {
		if p.on(x)[head] > from {
			free = append(free, packed.Span{Start: uint32(from), End: uint32(p.on(x)[head])})
		}
		from = p.on(x)[tail]
	}
	return append(free, packed.Span{Start: uint32(from), End: uint32(l.sides[x].Size)})
}
