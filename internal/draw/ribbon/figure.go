package ribbon

import (
	"cmp"
	"image/color"
	"io"
	"math"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

// DefaultWidth is that of a picture in pixels: a page's 17 cm at 300 dpi.
const DefaultWidth = 2000

// Lengths in the units of a picture of the default width.
const (
	padding     = 28
	titleSize   = 32
	genomeSize  = 26
	longestName = 300
	nameSize    = 20
	tickSize    = 16
	captionSize = 17
	legendSize  = 22
	// The rows of a track's box.
	nameRow, geneRow, tickRow = 28, 34, 26
	linkHeight, lowestLink    = 260, 80
)

// A drawing is a figure laid out on a canvas.
type drawing struct {
	*Figure
	opts        Options
	canvas      canvas.Canvas
	unit        float64 // pixels in a unit
	left, right float64 // of the longest track
	perPixel    float64 // residues
	lowest      float64 // the identity at the light end of the ramp
	arrows      [][]Arrow
	used        [len(Keys)]bool
}

// Draw draws the figure on a new canvas, and encodes that to w.
func (f *Figure) Draw(w io.Writer, newCanvas canvas.Maker, opts Options) error {
	opts.Width = cmp.Or(opts.Width, DefaultWidth)
	d := &drawing{Figure: f, opts: opts, unit: float64(opts.Width) / DefaultWidth}
	if opts.ByIdentity {
		d.lowest = f.LowestIdentity()
	}
	boxes := d.layOut()
	d.canvas = newCanvas(d.opts.Width, d.opts.Height)
	for i := range f.Links {
		d.drawBands(i, canvas.Box(d.left, boxes[i].Max.Y, d.right, boxes[i+1].Min.Y))
	}
	for i, box := range boxes {
		d.drawTrack(i, box)
	}
	if size := titleSize * d.unit; opts.Title != "" {
		d.write(canvas.Shorten(opts.Title, size, d.right-d.left), (d.left+d.right)/2, padding*d.unit+size/2, size, canvas.Middle, canvas.Ink)
	}
	d.drawFoot()
	return d.canvas.Encode(w)
}

// layOut settles the height, and returns the box of each track.
func (d *drawing) layOut() []canvas.Rect {
	top, foot, links := float64(padding+nameRow), float64(nameRow+padding+legendSize+padding), float64(len(d.Links))
	if d.opts.Title != "" {
		top += titleSize + padding/2
	}
	if d.opts.Height > 0 { // a low picture has smaller text
		d.unit = min(d.unit, float64(d.opts.Height)/(top+foot+(links+1)*(nameRow+geneRow+tickRow)+links*lowestLink))
	}
	u, longest := d.unit, 1
	names := canvas.TextWidth(unitCaption+plot.Size(1e6, d.Unit), captionSize*u)
	for _, t := range d.Tracks {
		names = max(names, min(longestName*u, canvas.TextWidth(t.Name, genomeSize*u)))
		longest = max(longest, t.Length)
	}
	d.left, d.right = names+1.6*padding*u, float64(d.opts.Width)-padding*u
	d.perPixel = float64(longest) / (d.right - d.left)
	heights, fixed := make([]float64, len(d.Tracks)), (top+foot)*u
	for i, t := range d.Tracks {
		d.arrows = append(d.arrows, visibleArrows(t, d.perPixel))
		if heights[i] = (nameRow + tickRow) * u; d.arrows[i] != nil {
			heights[i] += geneRow * u
		}
		fixed += heights[i]
	}
	// Many tracks move closer together, to stay on a page.
	const pageHeight = 2400
	link := u * max(1.5*lowestLink, min(linkHeight, pageHeight/links-nameRow-tickRow))
	d.opts.Height = cmp.Or(d.opts.Height, int(math.Ceil(fixed+links*link)))
	link = (float64(d.opts.Height) - fixed) / links
	boxes, y := make([]canvas.Rect, len(d.Tracks)), top*u
	for i, height := range heights {
		boxes[i] = canvas.Box(d.x(i, 0), y, d.x(i, d.Tracks[i].Length), y+height)
		y += height + link
	}
	return boxes
}

// x returns where a position of a track's axis lies. The tracks have one scale, and are centred.
func (d *drawing) x(track, position int) float64 {
	return (d.left+d.right)/2 + (float64(position)-float64(d.Tracks[track].Length)/2)/d.perPixel
}

func (d *drawing) write(text string, x, y, size float64, anchor canvas.Anchor, ink color.NRGBA) {
	d.canvas.Label(canvas.Label{Text: text, At: canvas.Point{X: x, Y: y}, Size: size, Anchor: anchor, Color: ink})
}

// drawFoot draws a bar of a round length, and the legend.
func (d *drawing) drawFoot() {
	u, y := d.unit, float64(d.opts.Height)-(padding+legendSize/2)*d.unit
	const longestBar, aside = 150, 280
	length := plot.RoundBelow(int(longestBar * u * d.perPixel))
	end := padding*u + min(longestBar*u, float64(length)/d.perPixel)
	if float64(length) <= longestBar*u*d.perPixel {
		d.canvas.Fill(canvas.Box(padding*u, y-1.5*u, end, y+1.5*u), canvas.Ink)
		d.write(plot.Size(length, d.Unit), end+8*u, y, nameSize*u, canvas.Start, canvas.Ink)
	}
	var keys []canvas.Key
	if d.opts.ByIdentity {
		keys = append(keys, plot.IdentityKey(d.lowest))
	}
	for kind, used := range d.used {
		if used {
			keys = append(keys, Keys[kind])
		}
	}
	for _, t := range d.Tracks {
		if t.AnyTurned() {
			keys = append(keys, TurnedKey)
			break
		}
	}
	if keys != nil {
		canvas.Legend(d.canvas, canvas.Box(max(d.left, (padding+aside)*u), y-legendSize*u/2, d.right, y+legendSize*u/2), keys)
	}
}
