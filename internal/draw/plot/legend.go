package plot

import (
	"fmt"
	"image/color"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A legendItem is a sample of some width, in units, followed by its text.
type legendItem struct {
	width float64
	draw  func(area canvas.Rect)
	text  string
}

func (f *figure) legendItems(colors coloring) []legendItem {
	swatch := func(c color.NRGBA, text string) legendItem {
		return legendItem{18, func(area canvas.Rect) { f.canvas.Fill(area, c) }, text}
	}
	var items []legendItem
	if colors.byIdentity {
		items = []legendItem{
			{0, nil, fmt.Sprintf("identity: %.0f%%", 100*colors.lowest)},
			{120, func(area canvas.Rect) { canvas.FillRamp(f.canvas, area) }, "100%"},
		}
	} else {
		for _, k := range colors.keys(f.Unit) {
			items = append(items, swatch(k.Color, k.Text))
		}
	}
	if f.Faint.Added > 0 {
		items = append(items, swatch(faintColor, "repeats"))
	}
	if f.y.anyTurned {
		items = append(items, swatch(turnedColor, "record turned"+turnedMark))
	}
	return items
}

func (f *figure) drawLegend(colors coloring) {
	if f.Main.Added == 0 {
		return
	}
	items, u := f.legendItems(colors), f.unit
	advance := func(item legendItem) float64 {
		if item.draw == nil { // a caption that leads into the next sample
			return canvas.TextWidth(item.text, tickSize*u) + gap*u
		}
		return (item.width+4*gap)*u + canvas.TextWidth(item.text, tickSize*u)
	}
	x, y := f.atX(0.5), float64(f.opts.Height)-(padding+tickSize/2)*u
	for _, item := range items {
		x -= advance(item) / 2
	}
	for _, item := range items {
		if item.draw == nil {
			f.write(item.text, canvas.Point{X: x + advance(item) - gap*u, Y: y}, tickSize, canvas.End, false)
		} else {
			item.draw(canvas.Box(x, y-2.5*u, x+item.width*u, y+2.5*u))
			f.write(item.text, canvas.Point{X: x + (item.width+gap)*u, Y: y}, tickSize, canvas.Start, false)
		}
		x += advance(item)
	}
}

func (c coloring) keys(unit string) (keys []Key) {
	switch {
	case c.byIdentity:
		const steps = 4
		for i := range steps + 1 {
			share := float64(i) / steps
			keys = append(keys, Key{fmt.Sprintf("%.4g%% identity", 100*(c.lowest+share*(1-c.lowest))), canvas.Ramp(share)})
		}
		return keys
	case unit == "b":
		return []Key{{"same strand", forwardColor}, {"opposite strand", reverseColor}}
	}
	return []Key{{"paired", forwardColor}}
}
