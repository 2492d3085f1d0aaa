package canvas

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

type raster struct{ *image.RGBA }

// NewPNG returns a canvas that encodes as PNG.
func NewPNG(width, height int) Canvas {
	r := raster{image.NewRGBA(image.Rect(0, 0, width, height))}
	for i := range r.Pix {
		r.Pix[i] = 0xff
	}
	return r
}

func (r raster) Encode(w io.Writer) error {
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, r.RGBA)
}

func round(v float64) int { return int(math.Round(v)) }

func (r raster) pixelsOf(area Rect) image.Rectangle {
	x, y := round(area.Min.X), round(area.Min.Y)
	return image.Rect(x, y, max(x+1, round(area.Max.X)), max(y+1, round(area.Max.Y))).Intersect(r.Rect)
}

// blend lays c over a pixel. Coverage runs from 0 to 255.
func (r raster) blend(x, y int, c color.NRGBA, coverage int) {
	alpha := coverage * int(c.A) / 0xff
	p := r.Pix[r.PixOffset(x, y):][:3]
	for i, channel := range [3]uint8{c.R, c.G, c.B} {
		p[i] = uint8((int(p[i])*(0xff-alpha) + int(channel)*alpha + 0x7f) / 0xff)
	}
}

func (r raster) Fill(area Rect, c color.NRGBA) {
	box := r.pixelsOf(area)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			r.blend(x, y, c, 0xff)
		}
	}
}

func (r raster) Strokes(clip Rect, width float64, strokes []Stroke) {
	box := r.pixelsOf(clip)
	for _, s := range strokes {
		r.stroke(box, width/2+0.5, s)
	}
}

// stroke shades each pixel by its distance from the line, out to reach.
func (r raster) stroke(box image.Rectangle, reach float64, s Stroke) {
	dx, dy := s.To.X-s.From.X, s.To.Y-s.From.Y
	perSquare := 1 / max(dx*dx+dy*dy, 1e-12)
	top, bottom := min(s.From.Y, s.To.Y)-reach, max(s.From.Y, s.To.Y)+reach
	for y := max(box.Min.Y, int(top)); y < box.Max.Y && float64(y) < bottom; y++ {
		py := float64(y) + 0.5 - s.From.Y
		// Only the part of the line within reach of this row can shade it.
		t0, t1 := 0.0, 1.0
		if math.Abs(dy) > 1 {
			t0, t1 = clamp((py-reach)/dy), clamp((py+reach)/dy)
		}
		left, right := s.From.X+min(t0*dx, t1*dx)-reach, s.From.X+max(t0*dx, t1*dx)+reach
		for x := max(box.Min.X, int(left)); x < box.Max.X && float64(x) < right; x++ {
			px := float64(x) + 0.5 - s.From.X
			t := clamp((px*dx + py*dy) * perSquare)
			ex, ey := px-t*dx, py-t*dy
			if square := ex*ex + ey*ey; square < reach*reach {
				r.blend(x, y, s.Color, int(clamp(reach-math.Sqrt(square))*0xff))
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

func (r raster) Label(l Label) {
	text, face := printable(l.Text), newFace(l.Size)
	length, pad := font.MeasureString(face, text).Ceil(), int(l.Size)+1
	// The mask's origin is the start of the text, halfway up its capitals.
	mask := image.NewAlpha(image.Rect(-pad, -pad, length+pad, pad))
	drawer := font.Drawer{Dst: mask, Src: image.Opaque, Face: face, Dot: fixed.P(0, round(l.Size*capHeight/2))}
	drawer.DrawString(text)
	shift := length * int(l.Anchor) / 2
	for v := -pad; v < pad; v++ {
		for u := -pad; u < length+pad; u++ {
			at := image.Pt(round(l.At.X)+u-shift, round(l.At.Y)+v)
			if l.Upwards {
				at = image.Pt(round(l.At.X)+v, round(l.At.Y)-u+shift)
			}
			if coverage := mask.AlphaAt(u, v).A; coverage > 0 && at.In(r.Rect) {
				r.blend(at.X, at.Y, l.Color, int(coverage))
			}
		}
	}
}
