package plot

import (
	"slices"

	"github.com/seqtile/seqtile/internal/synteny"
)

// A Piece is a record, or part of one, at its place on an axis.
type Piece struct {
	Range
	Offset int
	Turned bool
}

// At returns where a position of the piece's record lies on the axis.
func (p *Piece) At(position int) int {
	if p.Turned {
		return p.Offset + p.End - position
	}
	return p.Offset + position - p.Start
}

// Arrange returns ranges as pieces, ordered and turned as places say of their numbers. With no places they stay as they are.
func Arrange(ranges []Range, places []synteny.Place) []Piece {
	pieces := make([]Piece, len(ranges))
	for i := range pieces {
		if pieces[i].Range = ranges[i]; places != nil {
			pieces[i] = Piece{Range: ranges[places[i].QueryRecord], Turned: places[i].Anchor != nil && places[i].Anchor.Reverse}
		}
	}
	return pieces
}

// An Axis lays pieces of a genome end to end. Those of one record must not overlap.
type Axis struct {
	Genome
	Pieces []Piece
	Length int // at least 1

	// first has each record's first piece, and next each piece's next in the same record, or none.
	first, next []int
}

const none = -1

// NewAxis sets the offsets of the pieces, with a gap between each two.
func NewAxis(g Genome, pieces []Piece, gap int) *Axis {
	a := &Axis{Genome: g, Pieces: pieces, first: slices.Repeat([]int{none}, len(g.Records)), next: make([]int, len(pieces))}
	for i := range pieces {
		p := &pieces[i]
		p.Offset, a.Length = a.Length, a.Length+p.Len()+gap
		a.next[i], a.first[p.Record] = a.first[p.Record], i
	}
	a.Length = max(1, a.Length-gap)
	return a
}

// PiecesOf yields the numbers of the pieces that overlap a range or, if it is empty, touch it.
func (a *Axis) PiecesOf(r Range) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for i := a.first[r.Record]; i != none; i = a.next[i] {
			p := &a.Pieces[i]
			if overlap := min(r.End, p.End) - max(r.Start, p.Start); (overlap > 0 || overlap == 0 && r.Len() == 0) && !yield(i) {
				return
			}
		}
	}
}

// Place returns where a range starts and ends on the axis, by a piece that shows some of it. In a turned one the first is the higher.
func (a *Axis) Place(r Range) (start, end int, shown bool) {
	for i := range a.PiecesOf(r) {
		return a.Pieces[i].At(r.Start), a.Pieces[i].At(r.End), true
	}
	return 0, 0, false
}

// IsTurned reports whether a range is shown, and turned.
func (a *Axis) IsTurned(r Range) bool {
	for i := range a.PiecesOf(r) {
		return a.Pieces[i].Turned
	}
	return false
}

// AnyTurned reports whether a piece is turned.
func (a *Axis) AnyTurned() bool {
	return slices.ContainsFunc(a.Pieces, func(p Piece) bool { return p.Turned })
}

// share returns how far along the axis a position lies, from 0 to 1.
func (a *Axis) share(position int) float64 { return float64(position) / float64(a.Length) }

// ends is Place as shares.
func (a *Axis) ends(r Range) (start, end float64, shown bool) {
	from, to, shown := a.Place(r)
	return a.share(from), a.share(to), shown
}

// extent returns the shares between which a piece lies.
func (a *Axis) extent(p Piece) (low, high float64) {
	return a.share(p.Offset), a.share(p.Offset + p.Len())
}
