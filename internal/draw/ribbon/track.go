package ribbon

import (
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

// smallestName is how far a name may shrink to fit, in units.
const smallestName = 13

const unitCaption = "positions in "

// drawTrack draws each piece as a box that holds its name, its genes and its scale.
func (d *drawing) drawTrack(track int, box canvas.Rect) {
	t, u := d.Tracks[track], d.unit
	middle, edge := box.Min.Y+box.Height()/2, d.left-0.6*padding*u
	d.write(canvas.Shorten(t.Name, genomeSize*u, longestName*u), edge, middle-0.5*genomeSize*u, genomeSize*u, canvas.End, canvas.Ink)
	if len(t.Pieces) == 0 {
		return
	}
	d.drawPieces(track, box)
	d.drawGenes(track, box.Min.Y+(nameRow+geneRow/2)*u)
	caption := human.Count(len(t.Pieces), "record")
	if unit := d.drawScale(track, box); unit != "" {
		caption = unitCaption + unit
	}
	d.write(canvas.Shorten(caption, captionSize*u, edge), edge, middle+0.8*captionSize*u, captionSize*u, canvas.End, canvas.Grey)
	d.drawNames(track, box)
}

// line returns the width of a rule: whole pixels, so that all look alike.
func (d *drawing) line() float64 { return max(1, math.Round(1.4*d.unit)) }

func (d *drawing) drawPieces(track int, box canvas.Rect) {
	line, drawn := d.line(), math.Inf(-1)
	for _, p := range d.Tracks[track].Pieces {
		area := canvas.Box(d.x(track, p.Offset), box.Min.Y, d.x(track, p.Offset+p.Len()), box.Max.Y)
		if area.Width() < 3*line {
			// Slivers run together as grey, drawn once for each pixel.
			if area.Min.X, area.Max.X = max(drawn, math.Floor(area.Min.X)), math.Ceil(area.Max.X); area.Width() > 0 {
				d.canvas.Fill(area, sliverColor)
				drawn = area.Max.X
			}
			continue
		}
		if p.Turned {
			d.canvas.Fill(area, TurnedKey.Color)
		}
		canvas.Outline(d.canvas, area, line, canvas.Ink)
	}
}

// drawScale returns the unit of its numbers, if it has any.
func (d *drawing) drawScale(track int, box canvas.Rect) string {
	u := d.unit
	scale := d.Tracks[track].Scale(plot.ScaleSpace{Length: box.Width(), Size: tickSize * u, Inside: true, Unit: d.Unit})
	for _, tick := range scale.Ticks {
		x, length := box.Min.X+tick.Share*box.Width(), 4.5*u
		if tick.Text != "" {
			length = 8 * u
			d.write(tick.Text, x, box.Max.Y-length-0.6*tickSize*u, tickSize*u, canvas.Middle, canvas.Grey)
		}
		d.canvas.Fill(canvas.Box(x-d.line()/2, box.Max.Y-length, x+d.line()/2, box.Max.Y), canvas.Ink)
	}
	return scale.Unit
}

// drawNames puts a name in its box if it fits. A track of few pieces has the others beside it, as far as they don't collide.
func (d *drawing) drawNames(track int, box canvas.Rect) {
	const fewPieces, widestBeside, shortestName = 40, 300, 70
	t, u := d.Tracks[track], d.unit
	y := box.Min.Y - nameRow*u/2
	if track == len(d.Links) {
		y = box.Max.Y + nameRow*u/2
	}
	pieces := slices.Clone(t.Pieces)
	slices.SortStableFunc(pieces, func(a, b plot.Piece) int { return b.Len() - a.Len() })
	var beside []canvas.Rect
	for _, p := range pieces {
		name, mark, room, x := t.Records[p.Record].Name, "", float64(p.Len())/d.perPixel-3*u, d.x(track, p.Offset)+float64(p.Len())/d.perPixel/2
		if p.Turned {
			mark = turnedMark
		}
		if p.Len() < t.Records[p.Record].Length {
			name += ":" + human.Number(p.Start+1) + "-" + human.Number(p.End)
		}
		size := min(nameSize*u, math.Floor(room/canvas.TextWidth(name+mark, 1)))
		if size < smallestName*u && (room > widestBeside*u || len(pieces) > fewPieces && room > shortestName*u) {
			size = tickSize * u
			name = canvas.Shorten(name, size, room-canvas.TextWidth(mark, size))
		}
		if size >= smallestName*u {
			d.write(name+mark, x, box.Min.Y+(nameRow/2+1)*u, size, canvas.Middle, canvas.Ink)
			continue
		} else if len(pieces) > fewPieces {
			continue
		}
		name = canvas.Shorten(name, tickSize*u, widestBeside*u) + mark
		half := canvas.TextWidth(name, tickSize*u)/2 + 3*u
		at := min(max(x, d.left+half), float64(d.opts.Width)-half-padding*u/2)
		label := canvas.Box(at-half, y-0.6*tickSize*u, at+half, y+0.6*tickSize*u)
		if !slices.ContainsFunc(beside, func(r canvas.Rect) bool { return r.Min.X < label.Max.X && label.Min.X < r.Max.X }) {
			beside = append(beside, label)
			d.canvas.Fill(label, canvas.White)
			d.write(name, at, y, tickSize*u, canvas.Middle, canvas.Ink)
			d.canvas.Fill(canvas.Box(x-d.line()/2, min(label.Max.Y, box.Max.Y), x+d.line()/2, max(label.Min.Y, box.Min.Y)), canvas.Ink)
		}
	}
}

// visibleArrows returns a track's genes if the average one is wide enough to see, the longest first.
func visibleArrows(t Track, perPixel float64) []Arrow {
	const narrowestGene = 4 // pixels
	arrows, total := t.Arrows(), 0
	length := func(a Arrow) int { return max(a.Tip-a.Tail, a.Tail-a.Tip) }
	for _, a := range arrows {
		total += length(a)
	}
	if float64(total) <= narrowestGene*perPixel*float64(len(arrows)) {
		return nil
	}
	slices.SortStableFunc(arrows, func(a, b Arrow) int { return length(b) - length(a) })
	return arrows
}

func (d *drawing) drawGenes(track int, y float64) {
	u := d.unit
	shape := func(a Arrow, grown float64) []canvas.Point {
		tail, tip := d.x(track, a.Tail), d.x(track, a.Tip)
		forwards, half := math.Copysign(1, tip-tail), 13*u+grown
		neck := tip - forwards*min(10*u, math.Abs(tip-tail))
		if !a.Pointed {
			neck = tip
		}
		tail, neck, tip = tail-forwards*grown, neck+forwards*grown/2, tip+forwards*grown
		return []canvas.Point{{X: tail, Y: y - half}, {X: neck, Y: y - half}, {X: tip, Y: y}, {X: neck, Y: y + half}, {X: tail, Y: y + half}}
	}
	for _, a := range d.arrows[track] {
		d.canvas.Polygon(shape(a, u), canvas.White) // parts it from a gene that it overlaps
		d.canvas.Polygon(shape(a, 0), geneColor)
	}
	var named [][2]float64
	// The shortest lies on top, so its name comes first.
	for _, a := range slices.Backward(d.arrows[track]) {
		corners, name := shape(a, 0), d.Tracks[track].Genes[a.Gene].Name
		from, to := corners[0].X, (corners[1].X+corners[2].X)/2
		size := min(0.9*nameSize*u, math.Floor((math.Abs(to-from)-3*u)/canvas.TextWidth(name, 1)))
		x, half := (from+to)/2, canvas.TextWidth(name, size)/2
		if size >= (smallestName-1)*u && !slices.ContainsFunc(named, func(n [2]float64) bool { return n[0] < x+half && x-half < n[1] }) {
			named = append(named, [2]float64{x - half, x + half})
			d.write(name, x, y, size, canvas.Middle, canvas.White)
		}
	}
}
