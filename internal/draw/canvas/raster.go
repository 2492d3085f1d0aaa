package canvas

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

// A raster keeps its rows as PNG compresses them: a zero, for no filter, and then three bytes for each pixel, or its number in the palette.
type raster struct {
	bounds  image.Rectangle
	rows    []byte
	palette *palette // or nil
	faces   map[float64]font.Face
	glyphs  map[glyph]*image.Alpha
}

// NewPNG returns a canvas that encodes as PNG.
func NewPNG(width, height int) Canvas {
	row := bytes.Repeat([]byte{0xff}, 1+3*width)
	row[0] = 0
	return newRaster(width, height, bytes.Repeat(row, height), nil)
}

func newRaster(width, height int, rows []byte, p *palette) *raster {
	return &raster{image.Rect(0, 0, width, height), rows, p, map[float64]font.Face{}, map[glyph]*image.Alpha{}}
}

func round(v float64) int { return int(math.Round(v)) }

func (r *raster) pixelsOf(area Rect) image.Rectangle {
	x, y := round(area.Min.X), round(area.Min.Y)
	return image.Rect(x, y, max(x+1, round(area.Max.X)), max(y+1, round(area.Max.Y))).Intersect(r.bounds)
}

// blend lays c over a pixel. Coverage runs from 0 to 255.
func (r *raster) blend(x, y int, c color.NRGBA, coverage int) {
	alpha := uint32(coverage) * uint32(c.A) / 0xff
	if r.palette != nil {
		p := &r.rows[y*(1+r.bounds.Max.X)+1+x]
		*p = r.palette.blend(*p, c, alpha)
		return
	}
	p := r.rows[y*(1+3*r.bounds.Max.X)+1+3*x:][:3]
	p[0], p[1], p[2] = mix(p[0], c.R, alpha), mix(p[1], c.G, alpha), mix(p[2], c.B, alpha)
}

func mix(under, top uint8, alpha uint32) uint8 {
	return uint8((uint32(under)*(0xff-alpha) + uint32(top)*alpha + 0x7f) / 0xff)
}

func (r *raster) Fill(area Rect, c color.NRGBA) {
	box := r.pixelsOf(area)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			r.blend(x, y, c, 0xff)
		}
	}
}

func (r *raster) Grid(area Rect, side int, cell func(row, column int) color.NRGBA) {
	width, height := area.Width()/float64(side), area.Height()/float64(side)
	for row := range side {
		for column := range side {
			x, y := float64(column), float64(row)
			r.Fill(Box(area.Min.X+x*width, area.Min.Y+y*height, area.Min.X+(x+1)*width, area.Min.Y+(y+1)*height), cell(row, column))
		}
	}
}

// stamp paints through a mask whose origin lies at a pixel.
func (r *raster) stamp(mask *image.Alpha, origin image.Point, upwards bool, c color.NRGBA) {
	for v := mask.Rect.Min.Y; v < mask.Rect.Max.Y; v++ {
		for i, coverage := range mask.Pix[mask.PixOffset(mask.Rect.Min.X, v):][:mask.Rect.Dx()] {
			offset := image.Pt(mask.Rect.Min.X+i, v)
			if upwards {
				offset = image.Pt(offset.Y, -offset.X)
			}
			if at := origin.Add(offset); coverage > 0 && at.In(r.bounds) {
				r.blend(at.X, at.Y, c, int(coverage))
			}
		}
	}
}

// A glyph is a character that starts at one of a few phases within a pixel.
type glyph struct {
	character rune
	size      float64
	phase     int
}

const phases = 4

// mask returns a glyph's shape, with the origin at its start and halfway up the capitals.
func (r *raster) mask(g glyph) *image.Alpha {
	if r.faces[g.size] == nil {
		r.faces[g.size] = newFace(g.size)
	}
	if r.glyphs[g] == nil {
		dot := fixed.Point26_6{X: fixed.I(g.phase) / phases, Y: fixed.I(round(g.size * capHeight / 2))}
		box, shape, at, _, _ := r.faces[g.size].Glyph(dot, g.character)
		if r.glyphs[g] = image.NewAlpha(box); shape != nil {
			draw.Draw(r.glyphs[g], box, shape, at, draw.Src)
		}
	}
	return r.glyphs[g]
}

func (r *raster) Label(l Label) {
	along := -TextWidth(l.Text, l.Size) * float64(l.Anchor) / 2
	for _, c := range printable(l.Text) {
		whole := math.Floor(along)
		origin := image.Pt(round(l.At.X)+int(whole), round(l.At.Y))
		if l.Upwards {
			origin = image.Pt(round(l.At.X), round(l.At.Y)-int(whole))
		}
		r.stamp(r.mask(glyph{c, l.Size, int((along - whole) * phases)}), origin, l.Upwards, l.Color)
		along += advance(c) * l.Size
	}
}
