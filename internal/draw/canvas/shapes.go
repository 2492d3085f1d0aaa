package canvas

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"
)

func (r *raster) Strokes(clip Rect, width float64, strokes []Stroke) {
	box := r.pixelsOf(clip)
	radius := width/2 + 0.5
	// Most of a dot plot's strokes are dots, of which there are few shapes.
	var dots [phases][phases][]shade
	for _, s := range strokes {
		x, y := phases*(s.From.X+s.To.X)/2, phases*(s.From.Y+s.To.Y)/2
		at, margin := image.Pt(int(x)/phases, int(y)/phases), int(radius)+1
		if math.Abs(s.To.X-s.From.X)+math.Abs(s.To.Y-s.From.Y) > 0.5 || !at.In(box.Inset(margin)) {
			r.stroke(box, radius, s)
			continue
		}
		dot := &dots[int(x)%phases][int(y)%phases]
		if *dot == nil {
			*dot = dotOf((float64(int(x)%phases)+0.5)/phases, (float64(int(y)%phases)+0.5)/phases, radius)
		}
		for _, p := range *dot {
			r.blend(at.X+p.X, at.Y+p.Y, s.Color, p.coverage)
		}
	}
}

// A shade is how much of a pixel a shape covers.
type shade struct {
	image.Point
	coverage int
}

// dotOf returns the pixels of a dot at a place within the pixel at the origin.
func dotOf(x, y, radius float64) (dot []shade) {
	for v := -int(radius) - 1; v <= int(radius)+1; v++ {
		for u := -int(radius) - 1; u <= int(radius)+1; u++ {
			if coverage := int(clamp(radius-math.Hypot(float64(u)+0.5-x, float64(v)+0.5-y)) * 0xff); coverage > 0 {
				dot = append(dot, shade{image.Pt(u, v), coverage})
			}
		}
	}
	return dot
}

// stroke shades each pixel by its distance from the line, out to a radius.
func (r *raster) stroke(box image.Rectangle, radius float64, s Stroke) {
	dx, dy := s.To.X-s.From.X, s.To.Y-s.From.Y
	perSquare := 1 / max(dx*dx+dy*dy, 1e-12)
	top, bottom := min(s.From.Y, s.To.Y)-radius, max(s.From.Y, s.To.Y)+radius
	for y := max(box.Min.Y, int(top)); y < box.Max.Y && float64(y) < bottom; y++ {
		py := float64(y) + 0.5 - s.From.Y
		// Only the part of the line within the radius of this row can shade it.
		t0, t1 := 0.0, 1.0
		if math.Abs(dy) > 1 {
			t0, t1 = clamp((py-radius)/dy), clamp((py+radius)/dy)
		}
		left, right := s.From.X+min(t0*dx, t1*dx)-radius, s.From.X+max(t0*dx, t1*dx)+radius
		for x := max(box.Min.X, int(left)); x < box.Max.X && float64(x) < right; x++ {
			px := float64(x) + 0.5 - s.From.X
			t := clamp((px*dx + py*dy) * perSquare)
			ex, ey := px-t*dx, py-t*dy
			if square := ex*ex + ey*ey; square < radius*radius {
				r.blend(x, y, s.Color, int(clamp(radius-math.Sqrt(square))*0xff))
			}
		}
	}
}

func clamp(share float64) float64 {
	switch {
	case share < 0:
		return 0
	case share > 1:
		return 1
	}
	return share
}

func (r *raster) Bands(area Rect, bands []Band) {
	box := r.pixelsOf(area)
	// along[i] is how far a curve has come at the top of row i.
	along := make([]float64, box.Dy()+1)
	for i := range along {
		t := float64(i) / float64(box.Dy())
		along[i] = t * t * (3 - 2*t)
	}
	for _, b := range bands {
		for row := range box.Dy() {
			first, second := crossing(b.Upper[0], b.Lower[0], along[row:]), crossing(b.Upper[1], b.Lower[1], along[row:])
			from := max(float64(box.Min.X), min(first.from(), second.from()))
			to := min(float64(box.Max.X), max(first.to(), second.to()))
			for x := int(from); float64(x) < to; x++ {
				r.blend(x, box.Min.Y+row, b.Color, int(math.Abs(first.passed(x)-second.passed(x))*0xff+0.5))
			}
		}
	}
}

// An edge is a curve's way through one row of pixels.
type edge struct{ middle, width float64 }

func crossing(upper, lower float64, along []float64) edge {
	return edge{upper + (lower-upper)*(along[0]+along[1])/2, max(1, math.Abs(lower-upper)*(along[1]-along[0]))}
}

func (e edge) from() float64 { return e.middle - e.width/2 - 0.5 }
func (e edge) to() float64   { return e.middle + e.width/2 + 0.5 }

// passed returns the share of a pixel that lies to the right of the edge.
func (e edge) passed(x int) float64 { return clamp((float64(x)+0.5-e.middle)/e.width + 0.5) }

func (r *raster) Polygon(corners []Point, c color.NRGBA) {
	var box image.Rectangle
	for _, p := range corners {
		x, y := int(math.Floor(p.X)), int(math.Floor(p.Y))
		box = box.Union(image.Rect(x, y, x+1, y+1))
	}
	shape := vector.NewRasterizer(box.Dx(), box.Dy())
	for i, p := range corners {
		if x, y := float32(p.X-float64(box.Min.X)), float32(p.Y-float64(box.Min.Y)); i == 0 {
			shape.MoveTo(x, y)
		} else {
			shape.LineTo(x, y)
		}
	}
	shape.ClosePath()
	mask := image.NewAlpha(box)
	shape.Draw(mask, box, image.Opaque, image.Point{})
	r.stamp(mask, image.Point{}, false, c)
}
