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

// Color returns that of a segment's line.
func (s *Scene) Color(segment *Segment, l Line) color.NRGBA { return s.colors.of(segment, l.Falls()) }
