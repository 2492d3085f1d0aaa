package aligner

import (
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// A growth says what an end of a piece may still do.
type growth uint8

const (
	// fresh has not been extended. It may grow into its neighbours, and contest their ends.
	fresh growth = iota
	// contesting has just grown, and gives way where it is no better than what was there.
	contesting
	// blocked was stopped by a neighbour, and goes on if that goes away.
	blocked
	spent
)

// A piece is an alignment in the making. Its columns follow the query.
type piece struct {
	span    span
	records [2]int32
	cigar   dp.Cigar
	// score is the model's estimate.
	score int
	// evidence is unweighed until the piece is judged, and again once it changes.
	evidence int
	// unique and repeated divide the residues of its unique anchors by whether they lie in a repeat.
	unique, repeated int
	// doubt is what its mapping quality lacks because no neighbour holds it, and it fits about as well where another piece lies.
	doubt uint8
	// class is higher for a piece that settles sooner.
	class    uint8
	growth   [2]growth
	searched [2]bool // whether what lies beyond an end has been searched again
	// place is the piece's index along each axis of its layout.
	place [2]int32
}

const unweighed = -1

func (p *piece) empty() bool { return len(p.cigar) == 0 }

// outranks says which of two pieces keeps what both want, where no cut can decide.
func (p *piece) outranks(other *piece) bool {
	return p.class > other.class || p.class == other.class && p.score > other.score
}

// gapTo returns what lies between two pieces, and whether the second can follow the first.
func (p *piece) gapTo(next *piece) (span, bool) {
	gap := p.span.upTo(next.span)
	return gap, p.records == next.records && p.span[onRef].reverse() == next.span[onRef].reverse() && gap.lengths().shorter() >= 0
}

// op returns the operation that lies so many from an end.
func (p *piece) op(e end, i int) *dp.Op {
	if e == tail {
		i = len(p.cigar) - 1 - i
	}
	return &p.cigar[i]
}

// grow adds columns, given from the inside out, to one end.
func (m *model) grow(p *piece, e end, c dp.Cigar) {
	if len(c) == 0 {
		return
	}
	p.span, p.score, p.searched[e] = p.span.grown(e, spanOf(c)), p.score+m.estimate(c...), false
	if p.evidence < m.significant {
		p.evidence = unweighed
	}
	if e == tail {
		p.cigar = p.cigar.Join(c)
		return
	}
	joined := append(make(dp.Cigar, 0, len(c)+len(p.cigar)), c...)
	slices.Reverse(joined)
	p.cigar = joined.Join(p.cigar)
}

// trim takes at least n residues of an axis from one end, and goes on to an identical column.
func (m *model) trim(p *piece, e end, x axis, n int) {
	if n <= 0 {
		return
	}
	p.evidence, p.growth[e] = unweighed, blocked
	for !p.empty() {
		op := p.op(e, 0)
		taken := *op
		if op.Kind == dp.Identical {
			if taken.Length = uint32(min(n, int(op.Length))); n <= 0 {
				return
			}
		}
		gone := lengthsOf(taken)
		p.span, p.score, n = p.span.grown(e, lengths{-gone[onRef], -gone[onQuery]}), p.score-m.estimate(taken), n-gone[x]
		switch op.Length -= taken.Length; {
		case op.Length > 0:
		case e == head:
			p.cigar = p.cigar[1:]
		default:
			p.cigar = p.cigar[:len(p.cigar)-1]
		}
	}
}

// losses appends what trimming 0 to n residues of an axis from one end would take from the score.
func (m *model) losses(dst []int, p *piece, e end, x axis, n int) []int {
	dst = append(dst, 0)
	full, lost := len(dst)+n, 0
	for i := 0; i < len(p.cigar) && (len(dst) < full || p.op(e, i).IsGap()); i++ {
		op := *p.op(e, i)
		step := m.estimate(dp.Op{Length: 1, Kind: op.Kind})
		if op.IsGap() {
			// No piece ends in a gap, so its cost is saved as soon as it is reached.
			step, lost = 0, lost+m.estimate(op)
			dst[len(dst)-1] = lost
		}
		residues := lengthsOf(op)[x]
		for ; residues > 0 && len(dst) < full; residues-- {
			lost += step
			dst = append(dst, lost)
		}
		if residues > 0 {
			break
		}
	}
	return dst
}

// within returns what a piece pairs with an interval of the query, and the estimate of those columns.
func (m *model) within(p *piece, query interval) (ref interval, score int) {
	entered := false
	for at, op := range p.columns() {
		n := lengthsOf(op)[onQuery]
		from, to := max(query[head]-at[onQuery], 0), min(query[tail]-at[onQuery], n)
		switch {
		case to < 0:
			return ref, score
		case op.IsGap() && from <= to:
			score += m.estimate(op)
		case from < to:
			if ref[tail] = at[onRef] + to; !entered {
				ref[head], entered = at[onRef]+from, true
			}
			score += m.estimate(dp.Op{Length: uint32(to - from), Kind: op.Kind})
		}
	}
	return ref, score
}

// columns yields each operation with the positions at which it starts.
func (p *piece) columns() iter.Seq2[lengths, dp.Op] { return p.span.walk(p.cigar) }
