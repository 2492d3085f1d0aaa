// Package heatmap draws a matrix of distances, clustered, with its tree.
package heatmap

import (
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A Map is at least two genomes and their distances, from 0 to 1. It shows 1 less the distance.
type Map struct {
	Names    []string
	Distance func(i, j int) float64
	// Measure names what is shown. Nothing is drawn in grey where that is 0.
	Measure string
}

// Lengths in pixels.
const (
	side        = 1400
	padding     = 28
	treeWidth   = 130
	legendRoom  = 70
	largestText = 24
	longestName = 360
	// Past these numbers of genomes, cells lose their figures, rows their names, and the grid is sampled.
	mostFigures, mostNames, mostCells = 20, 90, 240
)

var (
	nothing = color.NRGBA{0xee, 0xee, 0xee, 0xff}
	white   = color.NRGBA{0xff, 0xff, 0xff, 0xff}
)

type figure struct {
	Map
	canvas canvas.Canvas
	order  []int
	grid   canvas.Rect
	cell   float64
	lowest float64 // the value at the bottom of the scale
}

// Draw draws the map on a new canvas, and encodes that to w.
func (m Map) Draw(w io.Writer, newCanvas func(width, height int) canvas.Canvas) error {
	n, tree := len(m.Names), averageLinkage(len(m.Names), m.Distance)
	f := &figure{Map: m, order: tree.appendGenomes(nil), lowest: 0.99}
	size, namesRoom := min(largestText, 0.85*(side-treeWidth-longestName)/float64(n)), 0.0
	for i, name := range m.Names {
		if n <= mostNames {
			namesRoom = max(namesRoom, min(longestName, canvas.TextWidth(name, size))+size/2)
		}
		for j := range i {
			if value := 1 - m.Distance(i, j); value > 0 {
				f.lowest = min(f.lowest, math.Floor(100*value)/100)
			}
		}
	}
	length := side - 2*padding - treeWidth - namesRoom
	f.grid, f.cell = canvas.Box(padding+treeWidth, padding, padding+treeWidth+length, padding+length), length/float64(n)
	height := int(f.grid.Max.Y + namesRoom + legendRoom + padding)
	f.canvas = newCanvas(side, height)
	f.drawCells()
	f.drawTree(tree, 0, max(tree.distance, 1e-9))
	for row := 0; row < n && n <= mostNames; row++ {
		name, middle := canvas.Shorten(m.Names[f.order[row]], size, longestName), (float64(row)+0.5)*f.cell
		f.canvas.Label(canvas.Label{Text: name, At: canvas.Point{X: f.grid.Max.X + size/2, Y: f.grid.Min.Y + middle}, Size: size, Color: canvas.Ink})
		f.canvas.Label(canvas.Label{Text: name, At: canvas.Point{X: f.grid.Min.X + middle, Y: f.grid.Max.Y + size/2}, Size: size, Anchor: canvas.End, Upwards: true, Color: canvas.Ink})
	}
	f.drawLegend(float64(height - padding - largestText/2))
	return f.canvas.Encode(w)
}

func (f *figure) drawCells() {
	n := len(f.order)
	cells := min(n, mostCells)
	step := f.grid.Width() / float64(cells)
	for row := range cells {
		for column := range cells {
			value := 1 - f.Distance(f.order[row*n/cells], f.order[column*n/cells])
			share := (value - f.lowest) / (1 - f.lowest)
			x, y, fill, ink := f.grid.Min.X+float64(column)*step, f.grid.Min.Y+float64(row)*step, canvas.Ramp(share), canvas.Ink
			if value == 0 {
				fill = nothing
			} else if share > 0.4 {
				ink = white
			}
			if f.canvas.Fill(canvas.Box(x, y, x+step, y+step), fill); n <= mostFigures && value > 0 {
				text := fmt.Sprintf("%.1f", math.Floor(1000*value+1e-3)/10)
				f.canvas.Label(canvas.Label{Text: text, At: canvas.Point{X: x + step/2, Y: y + step/2}, Size: min(largestText, step/3.4), Anchor: canvas.Middle, Color: ink})
			}
		}
	}
}

// drawTree draws a cluster whose genomes start at a row, and returns where its branch starts.
func (f *figure) drawTree(c *cluster, row int, deepest float64) canvas.Point {
	const line = 1.0
	at := canvas.Point{X: f.grid.Min.X - 4 - (treeWidth-8)*c.distance/deepest, Y: f.grid.Min.Y + (float64(row)+float64(c.size)/2)*f.cell}
	if c.left == nil || float64(c.size)*f.cell < 2*line {
		return at
	}
	upper, lower := f.drawTree(c.left, row, deepest), f.drawTree(c.right, row+c.left.size, deepest)
	f.canvas.Fill(canvas.Box(at.X-line, upper.Y-line, at.X+line, lower.Y+line), canvas.Grey)
	for _, child := range []canvas.Point{upper, lower} {
		f.canvas.Fill(canvas.Box(at.X, child.Y-line, child.X+line, child.Y+line), canvas.Grey)
	}
	at.Y = (upper.Y + lower.Y) / 2
	return at
}

func (f *figure) drawLegend(y float64) {
	const rampWidth, half = 260, 8
	x := (f.grid.Min.X + f.grid.Max.X - rampWidth) / 2
	label := func(text string, x float64, anchor canvas.Anchor) {
		f.canvas.Label(canvas.Label{Text: text, At: canvas.Point{X: x, Y: y}, Size: largestText, Anchor: anchor, Color: canvas.Ink})
	}
	label(fmt.Sprintf("%s: %.0f%%", f.Measure, 100*f.lowest), x-half, canvas.End)
	canvas.FillRamp(f.canvas, canvas.Box(x, y-half, x+rampWidth, y+half))
	label("100%", x+rampWidth+half, canvas.Start)
	f.canvas.Fill(canvas.Box(x+rampWidth+120, y-half, x+rampWidth+156, y+half), nothing)
	label("none", x+rampWidth+164, canvas.Start)
}
