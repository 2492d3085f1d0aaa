package plot

import "image/color"

// A Scene is a plot laid out on its axes, for a viewer that draws it itself.
type Scene struct {
	X, Y   SceneAxis
	x, y   axis
	colors coloring
}

// A SceneAxis is records end to end, and the part of them that is shown at first.
type SceneAxis struct {
	Name    string        `json:"name"`
	Records []SceneRecord `json:"records"`
	From    int           `json:"from"`
	To      int           `json:"to"`
}

// A SceneRecord is a record's place on an axis.
type SceneRecord struct {
	Name   string `json:"name"`
	Offset int    `json:"offset"`
	Length int    `json:"length"`
	Turned bool   `json:"turned,omitempty"`
}

// Scene lays the plot out as Draw does.
func (p *Plot) Scene(opts Options) *Scene {
	s := &Scene{colors: newColoring(p.Main.Segments, opts.ByIdentity)}
	s.x, s.y = p.axes(opts)
	s.X, s.Y = s.x.scene(), s.y.scene()
	return s
}

func (a *axis) scene() SceneAxis {
	s := SceneAxis{Name: a.Name, From: a.from, To: a.to, Records: []SceneRecord{}}
	for _, record := range a.shown {
		s.Records = append(s.Records, SceneRecord{a.Records[record].Name, a.offsets[record], a.Records[record].Length, a.turned[record]})
	}
	return s
}

// A Line is a segment on the axes. X0 is no more than X1.
type Line struct {
	X0, Y0, X1, Y1 int
	Color          color.NRGBA
}

// Line returns a segment's place and colour.
func (s *Scene) Line(segment Segment) Line {
	var l Line
	l.X0, l.X1 = s.x.positions(segment.Ref)
	if l.Y0, l.Y1 = s.y.positions(segment.Query); segment.Reverse {
		l.Y0, l.Y1 = l.Y1, l.Y0
	}
	l.Color = s.colors.of(&segment, segment.Reverse != s.y.turned[segment.Query.Record])
	return l
}

// A Key is one entry of a legend.
type Key struct {
	Text  string
	Color color.NRGBA
}

// Keys returns the legend of the main layer.
func (s *Scene) Keys(unit string) []Key { return s.colors.keys(unit) }
