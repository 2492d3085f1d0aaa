package heatmap

import (
	"io"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A Map is a Table that is known by its distances alone.
type Map struct {
	Names    []string
	Distance func(i, j int) float64
	Measure  string
}

// Draw draws the map on a new canvas, and encodes that to w.
func (m Map) Draw(w io.Writer, newCanvas canvas.Maker) error {
	t := NewTable(m.Names, m.Measure == "identity")
	for a := range m.Names {
		for b := range a {
			value := 1 - m.Distance(a, b)
			t.Set(a, b, Pair{value, value, 1, 1, value})
		}
	}
	return t.cluster().draw(w, newCanvas, Options{})
}
