// Package canvastest lets a test see what a figure draws.
package canvastest

import (
	"testing"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A Recorder notes the labels, the bands and the area of the strokes on their way to a canvas.
type Recorder struct {
	canvas.Canvas
	Size   canvas.Point
	Area   canvas.Rect
	Labels []canvas.Label
	Drawn  []canvas.Band
}

// On returns a maker that gives the recorder, with a canvas of another behind it.
func (r *Recorder) On(newCanvas canvas.Maker) canvas.Maker {
	return func(width, height int) canvas.Canvas {
		r.Canvas, r.Size = newCanvas(width, height), canvas.Point{X: float64(width), Y: float64(height)}
		return r
	}
}

// Label notes and draws.
func (r *Recorder) Label(l canvas.Label) { r.Labels = append(r.Labels, l); r.Canvas.Label(l) }

// Strokes notes and draws.
func (r *Recorder) Strokes(clip canvas.Rect, width float64, strokes []canvas.Stroke) {
	r.Area = clip
	r.Canvas.Strokes(clip, width, strokes)
}

// Bands notes and draws.
func (r *Recorder) Bands(area canvas.Rect, bands []canvas.Band) {
	r.Drawn = append(r.Drawn, bands...)
	r.Canvas.Bands(area, bands)
}

// Texts returns those of the labels, in the order drawn.
func (r *Recorder) Texts() (texts []string) {
	for _, l := range r.Labels {
		texts = append(texts, l.Text)
	}
	return texts
}

func box(l canvas.Label) canvas.Rect {
	length := canvas.TextWidth(l.Text, l.Size)
	before, half := length*float64(l.Anchor)/2, l.Size/2
	if l.Upwards {
		return canvas.Box(l.At.X-half, l.At.Y+before-length, l.At.X+half, l.At.Y+before)
	}
	return canvas.Box(l.At.X-before, l.At.Y-half, l.At.X-before+length, l.At.Y+half)
}

// CheckLabels fails the test if a label leaves the picture or collides with another.
func (r *Recorder) CheckLabels(t *testing.T) {
	t.Helper()
	boxes := make([]canvas.Rect, len(r.Labels))
	for i, l := range r.Labels {
		a := box(l)
		if boxes[i] = a; !(a.Min.X >= 0 && a.Min.Y >= 0 && a.Max.X <= r.Size.X && a.Max.Y <= r.Size.Y) {
			t.Fatalf("%q at %v leaves a picture of %v", l.Text, a, r.Size)
		}
		for j, b := range boxes[:i] {
			if a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
				t.Fatalf("%q collides with %q in a picture of %v", l.Text, r.Labels[j].Text, r.Size)
			}
		}
	}
}
