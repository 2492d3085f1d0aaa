package plot

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Layer collects any number of segments in bounded memory. Past its limit it
// joins those that start in one cell of a grid and are about as long, and
// coarsens the grid as far as a picture allows. Past that, it drops the lightest.
type Layer struct {
	Segments []Segment
	// Added counts all that were ever added. If it is more than are left, the layer has been thinned.
	Added int

	limit  int
	shift  int            // cells are 2^shift residues wide
	cells  map[uint64]int // nil until the limit is first reached
	extent func() int
}

// NewLayer returns an empty layer. Extent gives the residues that the shorter axis is known to show.
func NewLayer(limit int, extent func() int) *Layer { return &Layer{limit: limit, extent: extent} }

// expect makes room for so many segments.
func (l *Layer) expect(n int) { l.Segments = slices.Grow(l.Segments, min(n, l.limit+1)) }

// Add adds a segment.
func (l *Layer) Add(s Segment) {
	l.Added++
	if l.put(s); len(l.Segments) > l.limit {
		l.thin()
	}
}

func (l *Layer) cell(s *Segment) uint64 {
	key := uint64(0)
	if s.Reverse {
		key = 1
	}
	for _, part := range [...]int{s.Ref.Record, s.Query.Record, s.Ref.Start >> l.shift, s.Query.Start >> l.shift, (s.Ref.End - s.Ref.Start) >> (l.shift + 1)} {
		key = bits.RotateLeft64((key+uint64(part))*0x9e3779b97f4a7c15, 31)
	}
	return key
}

func (l *Layer) put(s Segment) {
	if l.cells != nil {
		key := l.cell(&s)
		if i, ok := l.cells[key]; ok {
			l.Segments[i].absorb(s)
			return
		}
		l.cells[key] = len(l.Segments)
	}
	l.Segments = append(l.Segments, s)
}

// absorb keeps the ends of the longer segment or, once there are residues enough to fill it, the line around both.
func (s *Segment) absorb(other Segment) {
	s.Columns, s.Identical = s.Columns+other.Columns, s.Identical+other.Identical
	switch ref, query := locus.Hull(s.Ref, other.Ref), locus.Hull(s.Query, other.Query); {
	case 2*s.Columns >= max(ref.Len(), query.Len()):
		s.Ref, s.Query = ref, query
	case other.Ref.Len() > s.Ref.Len():
		s.Ref, s.Query = other.Ref, other.Query
	}
}

func (l *Layer) thin() {
	const fewestCells = 512 // along an axis
	coarsest, target := bits.Len(uint(l.extent()/fewestCells/2)), l.limit*3/4
	if l.cells == nil {
		l.cells = make(map[uint64]int, l.limit)
	}
	for len(l.Segments) > target {
		if l.shift < coarsest {
			l.shift = min(coarsest, l.shift+2)
		} else {
			// The cell's hash breaks ties, so that no part of the picture is favoured.
			slices.SortFunc(l.Segments, func(a, b Segment) int {
				if a.Columns != b.Columns {
					return cmp.Compare(b.Columns, a.Columns)
				}
				return cmp.Compare(l.cell(&a), l.cell(&b))
			})
			l.Segments = l.Segments[:l.limit/2]
		}
		old := l.Segments
		clear(l.cells)
		l.Segments = l.Segments[:0]
		for _, s := range old {
			l.put(s)
		}
	}
}

// Within returns the layer, or a thinner copy, with at most limit segments.
func (l *Layer) Within(limit int) *Layer {
	if len(l.Segments) <= limit {
		return l
	}
	thinner := &Layer{Segments: slices.Clone(l.Segments), Added: l.Added, limit: limit, shift: l.shift, extent: l.extent}
	thinner.thin()
	return thinner
}
