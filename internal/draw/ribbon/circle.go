package ribbon

import (
	"slices"

	"github.com/seqtile/seqtile/internal/draw/plot"
)

// rotate returns the lower pieces with each circle as two, so that it starts where it meets the start of its partner above.
// Else two circles that were merely opened at different points would look rearranged.
func rotate(upper, lower *plot.Axis, ribbons []Ribbon) (pieces []plot.Piece) {
	blocks := map[int][]Line{}
	for l := range lines(upper, lower, ribbons) {
		// Only records of like length can be one circle: a contig may span the start of either.
		length, partner := lower.Pieces[l.YPiece].Len(), upper.Records[upper.Pieces[l.XPiece].Record].Length
		if l.Columns == 0 || 2*min(partner, length) <= max(partner, length) || !lower.IsWhole(l.YPiece) {
			continue
		}
		if all := blocks[l.YPiece]; len(all) == 0 || !all[len(all)-1].extend(l) {
			blocks[l.YPiece] = append(all, l)
		}
	}
	for i, p := range lower.Pieces {
		if cut := origin(mainPartner(upper, blocks[i]), p); cut == 0 {
			pieces = append(pieces, p)
		} else {
			pieces = append(pieces, plot.Piece{Range: p.Slice(cut, p.Len(), p.Turned), Turned: p.Turned}, plot.Piece{Range: p.Slice(0, cut, p.Turned), Turned: p.Turned})
		}
	}
	return pieces
}

// extend adds a line that goes on from either end, if it does.
func (b *Line) extend(l Line) bool {
	switch {
	case b.Kind != l.Kind || b.XPiece != l.XPiece || b.Falls() != l.Falls():
		return false
	case b.X1 == l.X0 && b.Y1 == l.Y0:
		b.X1, b.Y1 = l.X1, l.Y1
	case b.X0 == l.X1 && b.Y0 == l.Y1:
		b.X0, b.Y0 = l.X0, l.Y0
	default:
		return false
	}
	b.Columns += l.Columns
	return true
}

// mainPartner returns, in its order, the blocks of the record above that has the most in place.
func mainPartner(upper *plot.Axis, blocks []Line) []Line {
	weights, partner := map[int]int{}, plot.None
	for _, b := range blocks {
		if record := upper.Pieces[b.XPiece].Record; b.Kind == Unmoved {
			if weights[record] += b.Columns; weights[record] > weights[partner] {
				partner = record
			}
		}
	}
	blocks = slices.DeleteFunc(blocks, func(b Line) bool { return upper.Pieces[b.XPiece].Record != partner })
	slices.SortStableFunc(blocks, func(a, b Line) int { return a.X0 - b.X0 })
	return blocks
}

// As one part in so many of a record:
const (
	// fewestInPlace must be in place, as a few blocks are no evidence of a circle.
	fewestInPlace = 5
	// A block under shortestBlock is no wider than a pixel, and may be a copy of a repeat.
	shortestBlock = 1000
	// farthestDrift is how far indels may shift a block from the diagonal of the one before.
	farthestDrift = 5
)

// origin returns how far along a piece its partner's start lies, or 0. Only on a circle can what is in place there come after the partner's end.
func origin(blocks []Line, p plot.Piece) int {
	var rising, falling int
	for _, b := range blocks {
		if b.Kind == Unmoved && b.Falls() {
			falling += b.Columns
		} else if b.Kind == Unmoved {
			rising += b.Columns
		}
	}
	if fewestInPlace*max(rising, falling) < p.Len() {
		return 0
	}
	var inPlace []Line
	for i := range blocks {
		b := &blocks[i]
		if b.Y0, b.Y1 = b.Y0-p.Offset, b.Y1-p.Offset; falling > rising {
			b.Y0, b.Y1 = p.Len()-b.Y0, p.Len()-b.Y1
		}
		if b.Kind == Unmoved && shortestBlock*(b.Y1-b.Y0) >= p.Len() {
			inPlace = append(inPlace, *b)
		}
	}
	if len(inPlace) == 0 {
		return 0
	}
	first, last := chainEnds(inPlace, p.Len())
	if first.Y0 < last.Y1 {
		return 0
	}
	// Shorter blocks and events may lie between these two.
	start := blocks[slices.IndexFunc(blocks, func(b Line) bool { return last.Y1 <= min(b.Y0, b.Y1) && min(b.Y0, b.Y1) <= first.Y0 })]
	if falling > rising {
		return p.Len() - min(start.Y0, start.Y1)
	}
	return min(start.Y0, start.Y1)
}

// chainEnds follows the diagonal of the heaviest block both ways, around a circle of some length.
func chainEnds(blocks []Line, length int) (first, last Line) {
	follows := func(a, b Line) bool {
		drift := (((b.Y0-a.Y1)-(b.X0-a.X1))%length + length) % length
		return farthestDrift*min(drift, length-drift) < length
	}
	seed := slices.Index(blocks, slices.MaxFunc(blocks, func(a, b Line) int { return a.Columns - b.Columns }))
	first, last = blocks[seed], blocks[seed]
	for _, b := range slices.Backward(blocks[:seed]) {
		if follows(b, first) {
			first = b
		}
	}
	for _, b := range blocks[seed+1:] {
		if follows(last, b) {
			last = b
		}
	}
	return first, last
}
