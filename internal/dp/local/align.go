package local

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/dp"
)

// An Alignment is empty if its Score is 0.
type Alignment struct {
	Score                int
	QueryStart, QueryEnd int
	RefStart, RefEnd     int
	Cigar                dp.Cigar
}

// An Aligner keeps memory between alignments. It serves one thread.
type Aligner struct {
	Scores *Scores

	// The latest row, by diagonal. Both are 0 outside the strip that is being filled.
	best, inserted []int32
	peakRow        []int32
	ref            []byte
	trace          []uint32
	filled         []filledStrip
	reversed       dp.Cigar
}

type filledStrip struct {
	Strip
	trace []uint32
}

// A peak is the first cell with the highest score.
type peak struct{ score, row, diagonal int }

// Align returns the best local alignment within a band. Of equally good ones it
// takes that which ends first, with its gaps furthest left. It needs half a byte for each cell.
func (a *Aligner) Align(query []byte, band Band) Alignment {
	p := a.fill(query, band)
	found := Alignment{Score: p.score, QueryEnd: p.row + 1, RefEnd: p.row + p.diagonal + 1}
	if p.score == 0 {
		return Alignment{}
	}
	found.Cigar = a.traceBack(query, band.Ref, p)
	refs, queries := found.Cigar.Spans()
	found.RefStart, found.QueryStart = found.RefEnd-refs, found.QueryEnd-queries
	return found
}

func (a *Aligner) fill(query []byte, band Band) (p peak) {
	box, cells := band.box()
	diagonals := box.High - box.Low + 1 // a row reads one beyond its last
	a.best, a.inserted = mem.Reuse(a.best, diagonals), mem.Reuse(a.inserted, diagonals)
	clear(a.best)
	clear(a.inserted)
	a.trace, a.filled = mem.Reuse(a.trace, cells/rowLanes), a.filled[:0]
	trace, last := a.trace, Strip{Low: box.Low, High: box.Low}
	for _, s := range band.Strips {
		if s = s.within(len(band.Ref)); s.cells() == 0 {
			continue
		}
		for _, cells := range [][]int32{a.best, a.inserted} {
			kept := cells[last.Low-box.Low : last.High-box.Low]
			if last.End != s.Start {
				clear(kept)
			}
			clear(kept[:min(max(s.Low-last.Low, 0), len(kept))])
			clear(kept[min(max(s.High+1-last.Low, 0), len(kept)):])
		}
		f := filledStrip{s, trace[:s.cells()/rowLanes]}
		a.fillStrip(query, band.Ref, f, s.Low-box.Low, &p)
		a.filled, trace, last = append(a.filled, f), trace[len(f.trace):], s
	}
	p.diagonal += slices.Index(a.peakRow, int32(p.score))
	return p
}

// fillStrip leaves a higher peak's diagonal at the strip's lowest, and its row in peakRow.
func (a *Aligner) fillStrip(query, ref []byte, s filledStrip, first int, p *peak) {
	width, from := s.High-s.Low, s.Start+s.Low
	a.ref = mem.Reuse(a.ref, s.End-s.Start+width)
	clear(a.ref)
	copy(a.ref[max(0, -from):], ref[max(0, from):])
	r := row{best: a.best[first:][:width+1], inserted: a.inserted[first:][:width+1], open: int32(a.Scores.Open), extend: int32(a.Scores.Extend)}
	for i, code := range query[s.Start:s.End] {
		r.scores, r.ref, r.trace = &a.Scores.Pairs[code%Codes], a.ref[i:][:width], s.trace[i*width/rowLanes:][:width/rowLanes]
		if score := int(r.fill()); score > p.score {
			*p, a.peakRow = peak{score, s.Start + i, s.Low}, append(a.peakRow[:0], r.best[:width]...)
		}
		if i == 0 {
			r.best[width], r.inserted[width] = 0, 0 // of the strip before
		}
	}
}

func (a *Aligner) traceBack(query, ref []byte, p peak) dp.Cigar {
	i, diagonal, strip := p.row, p.diagonal, len(a.filled)-1
	marked := func(m mark) bool {
		for i < a.filled[strip].Start {
			strip--
		}
		s := &a.filled[strip]
		cell := uint((i-s.Start)*(s.High-s.Low) + diagonal - s.Low)
		return s.trace[cell/rowLanes]&m.bit(cell) != 0
	}
	c := a.reversed[:0]
	for rest := p.score; rest > 0; {
		kind, n := dp.Deletion, 1
		switch {
		case marked(paired):
			x, y := query[i], ref[i+diagonal]
			if kind = dp.Different; x == y && a.Scores.Known[x] {
				kind = dp.Identical
			}
			c, rest, i = c.Add(kind, 1), rest-int(a.Scores.Pairs[x][y]), i-1
			continue
		case marked(endsInsertion):
			for ; marked(extendsInsertion); n++ {
				i, diagonal = i-1, diagonal+1
			}
			kind, i, diagonal = dp.Insertion, i-1, diagonal+1
		default:
			for diagonal--; !marked(opensDeletion); n++ {
				diagonal--
			}
		}
		c, rest = c.Add(kind, n), rest+a.Scores.Open+n*a.Scores.Extend
	}
	a.reversed, c = c, slices.Clone(c)
	slices.Reverse(c)
	return c
}
