package plot

import (
	"image/color"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A Scene is a plot laid out on its axes, for a viewer that draws it itself.
type Scene struct {
	X, Y   *Axis
	Keys   []canvas.Key
	colors coloring
}

// Scene lays the plot out as Draw does.
func (p *Plot) Scene(opts Options) *Scene {
	s := &Scene{colors: newColoring(p.Main.Segments, opts.ByIdentity)}
	s.X, s.Y = p.axes(opts)
	s.Keys = p.keys(s.colors, s.Y)
	return s
}

// A Line is a segment on two axes, from its lower end on the first.
type Line struct{ X0, Y0, X1, Y1 int }

// NewLine returns the line of a segment from where its ranges start and end.
func NewLine(x0, x1, y0, y1 int, reverse bool) Line {
	if reverse {
		y0, y1 = y1, y0
	}
	if x0 > x1 {
		return Line{x1, y1, x0, y0}
	}
	return Line{x0, y0, x1, y1}
}

// Falls reports whether the line runs against the second axis.
func (l Line) Falls() bool { return l.Y1 < l.Y0 }

// Line returns a segment's place and colour.
func (s *Scene) Line(segment *Segment) (l Line, c color.NRGBA, shown bool) {
	x0, x1, inX := s.X.Place(segment.Ref)
	y0, y1, inY := s.Y.Place(segment.Query)
	l = NewLine(x0, x1, y0, y1, segment.Reverse)
	return l, s.colors.of(segment, l.Falls()), inX && inY
}
