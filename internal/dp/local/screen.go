package local

import (
	"cmp"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
)

// Unbounded is the ceiling of a band that is not worth screening.
const Unbounded = math.MaxInt32

// A Screen bounds the scores of many bands of one query, each in a lane of a vector. It serves one thread.
//
// A lane has eight bits. When a score nears the top, all of the lane is lowered
// and the loss noted. Cells that fall through the floor stay on it, which can
// only raise a score: they are so far below the best that it hardly ever does.
type Screen struct {
	Scores *Scores

	boxes   []boxed
	letters []vector // by column
	cells   []cell   // by row
	column  column
}

type boxed struct {
	Strip
	band, own int // its number, and its own cells
}

const (
	floor = math.MinInt8
	// headroom is what a lane may gain between two lowerings.
	headroom = 88
	// mostRows keeps a screen's memory to a few megabytes.
	mostRows = 1 << 16
)

// Ceilings returns for each band a score that its best alignment does not pass.
// It is nearly always the very score of the best one in a slightly larger band, or else Unbounded.
func (s *Screen) Ceilings(ceilings []int, query []byte, bands []Band) []int {
	ceilings, s.boxes = ceilings[:0], s.boxes[:0]
	for i, band := range bands {
		ceilings = append(ceilings, Unbounded)
		if box, cells := band.box(); cells > 0 && box.End-box.Start <= mostRows {
			s.boxes = append(s.boxes, boxed{box, i, cells})
		}
	}
	// The lanes share their rows and their width, so like goes with like.
	const rowsAlike = 512
	slices.SortFunc(s.boxes, func(a, b boxed) int {
		return cmp.Or(a.Start/rowsAlike-b.Start/rowsAlike, a.End/rowsAlike-b.End/rowsAlike, a.width()-b.width(), a.band-b.band)
	})
	for rest := s.boxes; len(rest) > 0; {
		n, shared := worthSharing(rest[:min(len(rest), lanes)])
		if n > 0 {
			s.sweep(ceilings, query[shared.Start:shared.End], bands, rest[:n], shared)
		}
		rest = rest[max(n, 1):]
	}
	return ceilings
}

// fewestCells is how many cells of bands a vector must stand for. It costs about as much as three
// cells of an Aligner, or in plain Go as two thirds of one for each lane, and spares about half of them.
func fewestCells(lanesInUse int) int {
	if hasVectors {
		return 6
	}
	return max(1, 2*lanesInUse/3)
}

// worthSharing returns how many of the first boxes save most by sharing vectors, and the rows and width that they need.
func worthSharing(boxes []boxed) (n int, shared Strip) {
	all, cells, most := Strip{Start: math.MaxInt}, 0, 0
	for i, b := range boxes {
		all, cells = Strip{Start: min(all.Start, b.Start), End: max(all.End, b.End), High: max(all.High, b.width())}, cells+b.own
		if saved := cells - fewestCells(i+1)*all.cells(); saved > most {
			n, shared, most = i+1, all, saved
		}
	}
	return n, shared
}

// sweep fills the boxes column by column. Each reference is shifted so that its lowest diagonal is 0.
func (s *Screen) sweep(ceilings []int, query []byte, bands []Band, boxes []boxed, shared Strip) {
	width := shared.High
	s.letters, s.cells = mem.Reuse(s.letters, len(query)+width-1), mem.Reuse(s.cells, len(query)+1)
	clear(s.letters)
	for lane, b := range boxes {
		interleave(s.letters, lane, bands[b.band].Ref, shared.Start+b.Low)
	}
	c := &s.column
	c.start(s.Scores, query, len(boxes))
	var lowered [lanes]int
	s.cells[0] = cell{floors, floors}
	for j, untilLowering := 0, 0; j < len(s.letters); j, untilLowering = j+1, untilLowering-1 {
		first, end := max(0, j-width+1), min(len(query), j+1)
		if j < len(query) {
			s.cells[j+1] = cell{floors, floors}
		}
		c.letters, c.query, c.cells = &s.letters[j], query[first:end], s.cells[first:end+1]
		if untilLowering == 0 {
			c.makeRoom(&lowered)
			untilLowering = headroom / s.Scores.Best
		}
		c.fill()
	}
	for lane, b := range boxes {
		ceilings[b.band] = lowered[lane] + int(c.highest[lane]) - floor
	}
}

// interleave writes ref, from a place that may lie before it, into one lane.
func interleave(letters []vector, lane int, ref []byte, from int) {
	letters, ref = letters[min(len(letters), max(0, -from)):], ref[min(len(ref), max(0, from)):]
	for j, code := range ref[:min(len(ref), len(letters))] {
		letters[j][lane&(lanes-1)] = int8(code)
	}
}
