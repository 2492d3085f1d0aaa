// Package canvas draws figures as PNG or SVG, with no outside program.
// Coordinates are pixels from the top left.
package canvas

import (
	"image/color"
	"io"
	"path/filepath"
	"strings"
)

// A Point is a place on a canvas.
type Point struct{ X, Y float64 }

// A Rect is the area between two corners.
type Rect struct{ Min, Max Point }

// Box returns the rectangle between two corners.
func Box(x0, y0, x1, y1 float64) Rect { return Rect{Point{x0, y0}, Point{x1, y1}} }

// Width returns the distance between the sides.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height returns the distance between top and bottom.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// A Stroke is a line with round ends. The alpha of its colour is its opacity.
type Stroke struct {
	From, To Point
	Color    color.NRGBA
}

// A Band joins a stretch of one level to a stretch of a lower one by two S-curves. If its ends run opposite ways, it twists.
type Band struct {
	Upper, Lower [2]float64 // the x of each curve's two ends
	Color        color.NRGBA
}

// An Anchor says which part of a label lies at its point.
type Anchor int

// The anchors, along the direction of reading.
const (
	Start Anchor = iota
	Middle
	End
)

// A Label is one line of text, centred across its direction on a point.
type Label struct {
	Text    string
	At      Point
	Size    float64
	Anchor  Anchor
	Upwards bool // read from the bottom up
	Color   color.NRGBA
}

// A Canvas starts white. Later calls draw over earlier ones.
type Canvas interface {
	// Fill paints a rectangle with sharp edges, at least one pixel each way.
	Fill(area Rect, c color.NRGBA)
	// Strokes draws lines of one width, cut off at the edges of clip.
	Strokes(clip Rect, width float64, strokes []Stroke)
	// Bands draws bands from the top of an area to its bottom, cut off at its sides.
	Bands(area Rect, bands []Band)
	// Polygon fills a small shape, with smooth edges.
	Polygon(corners []Point, c color.NRGBA)
	// Grid paints an area as a square table of cells with sharp edges.
	Grid(area Rect, side int, cell func(row, column int) color.NRGBA)
	Label(label Label)
	Encode(w io.Writer) error
}

// Outline draws a line of some width along the inside of an area's edges.
func Outline(c Canvas, a Rect, width float64, ink color.NRGBA) {
	c.Fill(Box(a.Min.X, a.Min.Y, a.Max.X, a.Min.Y+width), ink)
	c.Fill(Box(a.Min.X, a.Max.Y-width, a.Max.X, a.Max.Y), ink)
	c.Fill(Box(a.Min.X, a.Min.Y, a.Min.X+width, a.Max.Y), ink)
	c.Fill(Box(a.Max.X-width, a.Min.Y, a.Max.X, a.Max.Y), ink)
}

// A Maker returns a new canvas.
type Maker func(width, height int) Canvas

// ForPath returns the maker of canvases for a file's suffix, or false if that is not .png or .svg.
func ForPath(path string) (Maker, bool) {
	maker, ok := map[string]Maker{".png": NewPNG, ".svg": NewSVG}[strings.ToLower(filepath.Ext(path))]
	return maker, ok
}

// Colours that all figures share.
var (
	Ink   = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	Grey  = color.NRGBA{0x66, 0x66, 0x66, 0xff}
	White = color.NRGBA{0xff, 0xff, 0xff, 0xff}
)
