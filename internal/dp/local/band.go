package local

import "math"

// A Band is a reference, and the cells of its matrix with a query that an alignment may use.
type Band struct {
	Ref []byte
	// Strips follow each other without a row between them.
	Strips []Strip
}

// A Strip is the query's rows from Start up to End, on the diagonals from Low up
// to at least High. A cell's diagonal is its place in the reference less its row.
type Strip struct{ Start, End, Low, High int }

// width is a whole number of vectors.
func (s Strip) width() int { return (s.High - s.Low + rowLanes - 1) &^ (rowLanes - 1) }

// within returns s without the rows, and most of the diagonals, that miss a reference of that length.
func (s Strip) within(refLength int) Strip {
	s.High = s.Low + s.width()
	s.Start = max(s.Start, 1-s.High)
	s.End = max(s.Start, min(s.End, refLength-s.Low))
	s.Low += max(0, 1-s.End-s.Low) &^ (rowLanes - 1)
	s.High -= max(0, s.High-(refLength-s.Start)) &^ (rowLanes - 1)
	return s
}

func (s Strip) cells() int { return (s.End - s.Start) * (s.High - s.Low) }

// box returns the least strip that holds the band, and the number of the band's own cells.
func (b Band) box() (box Strip, cells int) {
	box = Strip{math.MaxInt, math.MinInt, math.MaxInt, math.MinInt}
	for _, s := range b.Strips {
		if s = s.within(len(b.Ref)); s.cells() > 0 {
			box = Strip{min(box.Start, s.Start), max(box.End, s.End), min(box.Low, s.Low), max(box.High, s.High)}
			cells += s.cells()
		}
	}
	if cells == 0 {
		return Strip{}, 0
	}
	return box, cells
}
