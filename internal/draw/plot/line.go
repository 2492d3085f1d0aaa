package plot

import (
	"iter"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Line is a segment on two axes, from its lower end on the first.
type Line struct {
	X0, Y0, X1, Y1 int
	// XPiece and YPiece are the numbers of the pieces that it lies in.
	XPiece, YPiece int
}

// Falls reports whether the line runs against the second axis.
func (l Line) Falls() bool { return l.Y1 < l.Y0 }

// Lines yields what two axes show of a segment: a line for each pair of pieces that holds some of it.
func Lines(x, y *Axis, s *Segment) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for i := x.PieceOf(s.Ref); i != None; i = x.NextPieceOf(s.Ref, i) {
			for j := y.PieceOf(s.Query); j != None; j = y.NextPieceOf(s.Query, j) {
				p, q := &x.Pieces[i], &y.Pieces[j]
				ref, query, shown := s.Ref, s.Query, true
				if ref.Start < p.Start || ref.End > p.End || query.Start < q.Start || query.End > q.End {
					ref, query, shown = s.within(p.Range, q.Range)
				}
				l := Line{p.At(ref.Start), q.At(query.Start), p.At(ref.End), q.At(query.End), i, j}
				if s.Reverse {
					l.Y0, l.Y1 = l.Y1, l.Y0
				}
				if l.X0 > l.X1 {
					l.X0, l.Y0, l.X1, l.Y1 = l.X1, l.Y1, l.X0, l.Y0
				}
				if shown && !yield(l) {
					return
				}
			}
		}
	}
}

// within returns the part of a segment that lies within both ranges, taking its sides to run evenly.
func (s *Segment) within(ref, query locus.Range) (_, _ locus.Range, shown bool) {
	shares := func(side, bounds locus.Range, reverse bool) (from, to float64) {
		first, last := side.Offsets(bounds, reverse)
		if side.Len() == 0 {
			return 0, 1
		}
		return float64(first) / float64(side.Len()), float64(last) / float64(side.Len())
	}
	from, to := shares(s.Ref, ref, false)
	queryFrom, queryTo := shares(s.Query, query, s.Reverse)
	from, to = max(0, from, queryFrom), min(1, to, queryTo)
	part := func(side locus.Range, reverse bool) locus.Range {
		length := float64(side.Len())
		return side.Slice(int(float64(from*length)+0.5), int(float64(to*length)+0.5), reverse)
	}
	return part(s.Ref, false), part(s.Query, s.Reverse), from < to
}
