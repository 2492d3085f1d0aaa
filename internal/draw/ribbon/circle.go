package ribbon

import (
	"slices"

	"github.com/seqtile/seqtile/internal/draw/plot"
)

// reopen returns the lower pieces with each circle opened where its partner above is, as two pieces.
// Else the ribbons of two circles that merely start at different points would all cross.
func reopen(upper, lower *plot.Axis, ribbons []Ribbon) []plot.Piece {
	inPlace := map[int][]Line{}
	for l := range lines(upper, lower, ribbons) {
		p, partner := lower.Pieces[l.Lower], upper.Records[upper.Pieces[l.Upper].Record]
		// Only records of like length can be one circle: a contig may span the start of either.
		if l.Kind == Unmoved && !l.Falls() && lower.IsWhole(l.Lower) && 2*min(partner.Length, p.Len()) > max(partner.Length, p.Len()) {
			inPlace[l.Lower] = append(inPlace[l.Lower], l)
		}
	}
	var pieces []plot.Piece
	for i, p := range lower.Pieces {
		cut, found := opening(inPlace[i], p, func(l Line) int { return upper.Pieces[l.Upper].Record })
		if !found {
			pieces = append(pieces, p)
			continue
		}
		first, second := p, p
		if p.Turned {
			first.End, second.Start = p.End-cut, p.End-cut
		} else {
			first.Start, second.End = cut, cut
		}
		pieces = append(pieces, first, second)
	}
	return pieces
}

// opening returns how far along a piece its partner's start lies. Only on a circle can what is in place there come after the partner's end.
func opening(inPlace []Line, p plot.Piece, partnerOf func(Line) int) (cut int, found bool) {
	// So small a share at either end may be a stray repeat, and so small a shift crosses too little to matter.
	const slight = 50
	weights, partner := map[int]int{}, -1
	for _, l := range inPlace {
		if weights[partnerOf(l)] += l.Columns; weights[partnerOf(l)] > weights[partner] {
			partner = partnerOf(l)
		}
	}
	inPlace = slices.DeleteFunc(inPlace, func(l Line) bool { return partnerOf(l) != partner })
	// A few stray lines are no evidence of a circle.
	const fewestInPlace = 5 // one residue in so many
	if fewestInPlace*weights[partner] < p.Len() || len(inPlace) == 0 {
		return 0, false
	}
	slices.SortStableFunc(inPlace, func(a, b Line) int { return a.X0 - b.X0 })
	early, late := inPlace[len(inPlace)/slight], inPlace[len(inPlace)-1-len(inPlace)/slight]
	if early.Y0 < late.Y1 {
		return 0, false
	}
	cut = inPlace[slices.IndexFunc(inPlace, func(l Line) bool { return late.Y1 <= l.Y0 && l.Y0 <= early.Y0 })].Y0 - p.Offset
	return cut, slight*min(cut, p.Len()-cut) > p.Len()
}
