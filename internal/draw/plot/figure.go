package plot

import (
	"cmp"
	"io"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// Lengths in the units of a figure whose shorter side is 700.
const (
	unitsPerSide = 700
	titleSize    = 17
	axisSize     = 15
	tickSize     = 13
	recordSize   = 11
	padding      = 14
	tickLength   = 5
	gap          = 5
	lineWidth    = 1.6
	faintWidth   = 1.2
	ruleWidth    = 0.8
	turnedWidth  = 4
)

// A figure is a plot laid out on a canvas.
type figure struct {
	*Plot
	opts   Options
	canvas canvas.Canvas
	unit   float64 // pixels in a unit
	x, y   *Axis
	area   canvas.Rect // within the frame
}

// Draw draws the plot on a new canvas, and encodes that to w.
func (p *Plot) Draw(w io.Writer, newCanvas canvas.Maker, opts Options) error {
	opts.Width, opts.Height = cmp.Or(opts.Width, DefaultSize), cmp.Or(opts.Height, DefaultSize)
	f := &figure{Plot: p, opts: opts, canvas: newCanvas(opts.Width, opts.Height), unit: float64(min(opts.Width, opts.Height)) / unitsPerSide}
	f.x, f.y = p.axes(opts)
	top, right := f.layOut()
	colors := newColoring(p.Main.Segments, opts.ByIdentity)

	f.drawBorders()
	f.canvas.Strokes(f.area, faintWidth*f.unit, f.strokes(p.Faint.Segments, faintColoring))
	main := f.strokes(p.Main.Segments, colors)
	f.canvas.Strokes(f.area, lineWidth*f.unit, main)
	if len(main) == 0 {
		f.drawEmptyNote()
	}
	f.drawFrame()
	f.drawAxes()
	f.drawRecordNames(top, right)
	f.drawLegend(colors)
	if opts.Title != "" {
		title := canvas.Shorten(opts.Title, titleSize*f.unit, float64(opts.Width)-2*padding*f.unit)
		f.write(title, canvas.Point{X: float64(opts.Width) / 2, Y: (padding + titleSize/2) * f.unit}, titleSize, canvas.Middle, false)
	}
	return f.canvas.Encode(w)
}

// DrawPNG draws the plot with the default options, which need few colours.
func (p *Plot) DrawPNG(w io.Writer) error {
	return p.Draw(w, canvas.FewColors(canvas.Ink, forwardColor, reverseColor), Options{})
}

// layOut sets the plot's area, leaving the margins that its labels need.
func (f *figure) layOut() (top, right recordNames) {
	width, height := float64(f.opts.Width), float64(f.opts.Height)
	f.area = canvas.Rect{
		Min: canvas.Point{Y: padding * f.unit},
		Max: canvas.Point{X: width - padding*f.unit, Y: height - (2*padding+tickLength+3*gap+2*tickSize+axisSize)*f.unit},
	}
	if f.opts.Title != "" {
		f.area.Min.Y += (titleSize + 2*gap) * f.unit
	}
	widest := 0.0
	for _, length := range []float64{f.area.Height(), f.area.Height() - longestName*f.unit} {
		for _, t := range f.scale(f.y, length, true).Ticks {
			widest = max(widest, canvas.TextWidth(t.Text, tickSize*f.unit))
		}
	}
	f.area.Min.X = (padding+axisSize+3*gap+tickLength)*f.unit + widest
	// Each margin shortens the other axis, so the names are chosen for the shortest that it can become.
	most := (longestName + 2*gap + turnedWidth) * f.unit
	top, right = f.nameRecords(f.x, f.area.Width()-most), f.nameRecords(f.y, f.area.Height()-most)
	f.area.Min.Y += top.depth + gap*f.unit
	f.area.Max.X -= right.depth + (gap+turnedWidth)*f.unit
	return top, right
}

func (f *figure) atX(share float64) float64 { return f.area.Min.X + share*f.area.Width() }
func (f *figure) atY(share float64) float64 { return f.area.Max.Y - share*f.area.Height() }

func (f *figure) write(text string, at canvas.Point, size float64, anchor canvas.Anchor, upwards bool) {
	if text != "" {
		f.canvas.Label(canvas.Label{Text: text, At: at, Size: size * f.unit, Anchor: anchor, Upwards: upwards, Color: canvas.Ink})
	}
}

func (f *figure) drawFrame() {
	a, w := f.area, ruleWidth*f.unit
	canvas.Outline(f.canvas, canvas.Box(a.Min.X-w, a.Min.Y-w, a.Max.X+w, a.Max.Y+w), w, canvas.Ink)
}

// tickSizeOf is smaller for many records, as each needs numbers of its own.
func tickSizeOf(a *Axis) float64 {
	if len(a.Pieces) > 1 {
		return recordSize
	}
	return tickSize
}

func (f *figure) scale(a *Axis, length float64, across bool) Scale {
	return a.Scale(ScaleSpace{Length: length, Size: tickSizeOf(a) * f.unit, Across: across, Unit: f.Unit})
}

func (f *figure) drawAxes() {
	a, u := f.area, f.unit
	length := func(t Tick) float64 {
		if t.Text == "" {
			return tickLength * u / 2
		}
		return tickLength * u
	}
	scale := f.scale(f.x, a.Width(), false)
	for _, t := range scale.Ticks {
		x := f.atX(t.Share)
		f.canvas.Fill(canvas.Box(x-ruleWidth*u/2, a.Max.Y, x+ruleWidth*u/2, a.Max.Y+length(t)), canvas.Ink)
		f.write(t.Text, canvas.Point{X: x, Y: a.Max.Y + (tickLength+gap+tickSize/2)*u}, tickSizeOf(f.x), canvas.Middle, false)
	}
	at := canvas.Point{X: f.atX(0.5), Y: a.Max.Y + (tickLength+2*gap+tickSize+axisSize/2)*u}
	f.write(f.axisTitle(f.x, scale.Unit, a.Width()), at, axisSize, canvas.Middle, false)

	scale = f.scale(f.y, a.Height(), true)
	for _, t := range scale.Ticks {
		y := f.atY(t.Share)
		f.canvas.Fill(canvas.Box(a.Min.X-length(t), y-ruleWidth*u/2, a.Min.X, y+ruleWidth*u/2), canvas.Ink)
		f.write(t.Text, canvas.Point{X: a.Min.X - (tickLength+gap)*u, Y: y}, tickSizeOf(f.y), canvas.End, false)
	}
	f.write(f.axisTitle(f.y, scale.Unit, a.Height()), canvas.Point{X: (padding + axisSize/2) * u, Y: f.atY(0.5)}, axisSize, canvas.Middle, true)
}

func (f *figure) axisTitle(a *Axis, unit string, length float64) string {
	// Among many records it is not plain to see that the numbers start anew in each.
	if unit != "" && len(a.Pieces) > fewRecords {
		unit += " within each record"
	}
	size, suffix := axisSize*f.unit, " ("+cmp.Or(unit, Size(a.Length, f.Unit)+" in all")+")"
	return canvas.Shorten(a.Name, size, length-canvas.TextWidth(suffix, size)) + suffix
}

func (f *figure) drawEmptyNote() {
	note := f.IfEmpty
	if f.Main.Added > 0 {
		note = "Nothing in this region"
	}
	f.canvas.Label(canvas.Label{Text: note, At: canvas.Point{X: f.atX(0.5), Y: f.atY(0.5)}, Size: axisSize * f.unit, Anchor: canvas.Middle, Color: canvas.Grey})
}
