package heatmap

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// Lengths in the units of a picture that is 1,400 wide.
const (
	unitsPerSide = 1400
	padding      = 28
	treeWidth    = 130
	textSize     = 24
	longestName  = 360
)

// Lengths in pixels.
const (
	smallestRow    = 10 // that holds a name
	smallestFigure = 9
	// largestGrid keeps a PNG within 100 MB of memory. It names 500 genomes.
	largestGrid = 5000
	// mostCells along a side keep an SVG within what an editor opens. More genomes are sampled.
	mostCells = 1000
)

type figure struct {
	*square
	canvas     canvas.Canvas
	unit       float64 // pixels in a unit
	grid       canvas.Rect
	row        float64 // its height
	nameSize   float64
	namesEvery int
}

func (s *square) draw(w io.Writer, newCanvas canvas.Maker, opts Options) error {
	f := &figure{square: s}
	width, height := f.layOut(opts)
	f.canvas = newCanvas(width, height)
	u, n := f.unit, len(s.genomes)
	cells := min(n, mostCells, int(f.grid.Width()))
	f.canvas.Grid(f.grid, cells, func(row, column int) color.NRGBA { return s.color(s.at(row*n/cells, column*n/cells)) })
	f.drawFigures()
	f.drawTree()
	f.drawNames()
	line := func(middle float64) canvas.Rect {
		return canvas.Box(padding*u, middle-textSize*u/2, float64(width)-padding*u, middle+textSize*u/2)
	}
	canvas.Legend(f.canvas, line(float64(height)-(padding+textSize/2)*u), s.keys())
	write := func(text string, y, size float64, ink color.NRGBA) {
		f.canvas.Label(canvas.Label{Text: canvas.Shorten(text, size, line(y).Width()), At: canvas.Point{X: float64(width) / 2, Y: y}, Size: size, Anchor: canvas.Middle, Color: ink})
	}
	if opts.Title != "" {
		write(opts.Title, (padding+textSize/2)*u, 1.3*textSize*u, canvas.Ink)
	}
	if f.namesEvery > 1 {
		write(fmt.Sprintf("One genome in %d is named. The map as HTML has them all.", f.namesEvery), float64(height)-(padding+1.7*textSize)*u, 0.7*textSize*u, canvas.Grey)
	}
	return f.canvas.Encode(w)
}

// layOut places the grid, and returns the size of the picture.
func (f *figure) layOut(opts Options) (width, height int) {
	const gridShare = 0.62 // of the side, at the least
	n := float64(len(f.genomes))
	side := float64(cmp.Or(opts.Width, opts.Height))
	if opts.Height > 0 {
		side = min(side, 0.96*float64(opts.Height)) // the legend makes it higher than wide
	}
	grows := side == 0
	if grows {
		side = max(unitsPerSide, min(n*smallestRow, largestGrid)/0.8)
	}
	f.unit = side / unitsPerSide
	u, shortest := f.unit, gridShare*side
	if grows {
		shortest = max(gridShare*unitsPerSide, min(n*smallestRow, largestGrid))
	}
	f.namesEvery = int(math.Ceil(n * min(smallestRow, textSize*u) / shortest))
	f.nameSize = min(textSize*u, 0.9*shortest/n*float64(f.namesEvery))
	names, around := 0.0, (2*padding+treeWidth)*u
	for row := range f.genomes {
		names = max(names, min(f.nameRoom(), canvas.TextWidth(f.name(row), f.nameSize))+f.nameSize/2)
	}
	length, top := side-around-names, padding*u
	if grows && side > unitsPerSide {
		length = max(shortest, unitsPerSide-around-names)
	}
	if opts.Title != "" {
		top += 2 * textSize * u
	}
	f.grid, f.row = canvas.Box((padding+treeWidth)*u, top, (padding+treeWidth)*u+length, top+length), length/n
	return cmp.Or(opts.Width, int(math.Round(around+length+names))), cmp.Or(opts.Height, int(f.grid.Max.Y+names+(3*textSize+padding)*u))
}

// nameRoom is the longest that a name may be. Small ones get more letters, but no more than any name needs.
func (f *figure) nameRoom() float64 {
	const mostSizes = 30
	return min(longestName*f.unit, mostSizes*f.nameSize)
}

// drawFigures writes each cell's value in it, if they fit.
func (f *figure) drawFigures() {
	const darkShade = 0.4
	room := 0.86 * f.row
	size := min(textSize*f.unit, room/canvas.TextWidth(f.figure(int32(million-cmp.Or(f.most, million/2))), 1))
	for row := 0; row < len(f.genomes) && size >= smallestFigure; row++ {
		for column := range f.genomes {
			c, text, ink := f.at(row, column), "–", canvas.Ink
			switch f.state(c) {
			case unlisted:
				continue
			case blank:
			case shown:
				if text = f.figure(c.value); f.shade(c) > darkShade {
					ink = canvas.White
				}
			}
			at := canvas.Point{X: f.grid.Min.X + (float64(column)+0.5)*f.row, Y: f.grid.Min.Y + (float64(row)+0.5)*f.row}
			f.canvas.Label(canvas.Label{Text: text, At: at, Size: min(size, room/canvas.TextWidth(text, 1)), Anchor: canvas.Middle, Color: ink})
		}
	}
}

func (f *figure) drawTree() {
	half := min(f.unit, max(0.5, f.row/12))
	x := func(depth float64) float64 { return f.grid.Min.X - (4+(treeWidth-8)*depth)*f.unit }
	y := func(row float64) float64 { return f.grid.Min.Y + row*f.row }
	for _, k := range f.forks() {
		f.canvas.Fill(canvas.Box(x(k.Depth)-half, y(k.Rows[0])-half, x(k.Depth)+half, y(k.Rows[1])+half), canvas.Grey)
		for i, row := range k.Rows {
			f.canvas.Fill(canvas.Box(x(k.Depth), y(row)-half, x(k.Depths[i])+half, y(row)+half), canvas.Grey)
		}
	}
}

func (f *figure) drawNames() {
	size := f.nameSize
	for row := f.namesEvery / 2; row < len(f.genomes); row += f.namesEvery {
		name, middle := canvas.Shorten(f.name(row), size, f.nameRoom()), (float64(row)+0.5)*f.row
		f.canvas.Label(canvas.Label{Text: name, At: canvas.Point{X: f.grid.Max.X + size/2, Y: f.grid.Min.Y + middle}, Size: size, Color: canvas.Ink})
		f.canvas.Label(canvas.Label{Text: name, At: canvas.Point{X: f.grid.Min.X + middle, Y: f.grid.Max.Y + size/2}, Size: size, Anchor: canvas.End, Upwards: true, Color: canvas.Ink})
	}
}
