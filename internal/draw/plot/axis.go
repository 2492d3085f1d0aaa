package plot

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/synteny"
)

// A Piece is a record, or part of one, at its place on an axis.
type Piece struct {
	locus.Range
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
func Arrange(ranges []locus.Range, places []synteny.Place) []Piece {
	pieces := make([]Piece, len(ranges))
	for i := range pieces {
		if pieces[i].Range = ranges[i]; places != nil {
			pieces[i] = Piece{Range: ranges[places[i].QueryRecord], Turned: places[i].Anchor != nil && places[i].Anchor.Reverse}
		}
	}
	return pieces
}

// Mirror returns pieces as they read from the other end.
func Mirror(pieces []Piece) (mirrored []Piece) {
	for _, p := range slices.Backward(pieces) {
		mirrored = append(mirrored, Piece{Range: p.Range, Turned: !p.Turned})
	}
	return mirrored
}

// An Axis lays pieces of a genome end to end. Those of one record must not overlap.
type Axis struct {
	Genome
	Pieces []Piece
	Length int // at least 1

	// first has each record's first piece, and next each piece's next in the same record, or None.
	first, next []int
}

// None is the number of no piece.
const None = -1

// NewAxis sets the offsets of the pieces, with a gap between each two.
func NewAxis(g Genome, pieces []Piece, gap int) *Axis {
	a := &Axis{Genome: g, Pieces: pieces, first: slices.Repeat([]int{None}, len(g.Records)), next: make([]int, len(pieces))}
	for i := range pieces {
		p := &pieces[i]
		p.Offset, a.Length = a.Length, a.Length+p.Len()+gap
		a.next[i], a.first[p.Record] = a.first[p.Record], i
	}
	a.Length = max(1, a.Length-gap)
	return a
}

// PieceOf returns the number of a piece that overlaps a range or, if that is empty, touches it; or None.
func (a *Axis) PieceOf(r locus.Range) int { return a.search(a.first[r.Record], r) }

// NextPieceOf goes on from a piece that PieceOf or it has found.
func (a *Axis) NextPieceOf(r locus.Range, piece int) int { return a.search(a.next[piece], r) }

func (a *Axis) search(i int, r locus.Range) int {
	for ; i != None; i = a.next[i] {
		if overlap := min(r.End, a.Pieces[i].End) - max(r.Start, a.Pieces[i].Start); overlap > 0 || overlap == 0 && r.Len() == 0 {
			break
		}
	}
	return i
}

// IsWhole reports whether a piece is all of its record.
func (a *Axis) IsWhole(piece int) bool {
	return a.Pieces[piece].Len() == a.Records[a.Pieces[piece].Record].Length
}

// AnyTurned reports whether a piece is turned.
func (a *Axis) AnyTurned() bool {
	return slices.ContainsFunc(a.Pieces, func(p Piece) bool { return p.Turned })
}

// share returns how far along the axis a position lies, from 0 to 1.
func (a *Axis) share(position int) float64 { return float64(position) / float64(a.Length) }

// extent returns the shares between which a piece lies.
func (a *Axis) extent(p Piece) (low, high float64) {
	return a.share(p.Offset), a.share(p.Offset + p.Len())
}
