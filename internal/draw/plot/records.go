package plot

import (
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/canvas"
)

const (
	longestName = 96 // units
	fewRecords  = 8
	// closestBorders keeps thousands of short records from filling the plot with lines.
	closestBorders = 4
	turnedMark     = " ↓"
)

// recordNames are the labels along the far side of an axis.
type recordNames struct {
	labels []recordLabel
	along  bool    // whether they read along the axis, or stand across it
	depth  float64 // of the margin that they need
}

type recordLabel struct {
	text  string
	share float64
}

// recordPieces returns the pieces with the two of a rotated circle as one.
func (a *Axis) recordPieces() (all []Piece) {
	for _, p := range a.Pieces {
		if last := len(all) - 1; last >= 0 && all[last].Record == p.Record {
			all[last].Range = locus.Hull(all[last].Range, p.Range)
		} else {
			all = append(all, p)
		}
	}
	return all
}

// nameRecords labels the longest records whose names do not collide on an axis of a given length.
func (f *figure) nameRecords(a *Axis, length float64) recordNames {
	size := recordSize * f.unit
	longestFirst := a.recordPieces()
	slices.SortStableFunc(longestFirst, func(p, q Piece) int { return q.Len() - p.Len() })
	const mostTried = 500
	names := recordNames{along: len(longestFirst) <= fewRecords, depth: size}
	for _, p := range longestFirst[:min(len(longestFirst), fewRecords)] {
		low, high := a.extent(p)
		names.along = names.along && (len(longestFirst) == 1 || canvas.TextWidth(a.Records[p.Record].Name+turnedMark, size) < (high-low)*length)
	}
	for _, p := range longestFirst[:min(len(longestFirst), mostTried)] {
		low, high := a.extent(p)
		label, room := recordLabel{share: (low + high) / 2}, length
		if !names.along {
			room = longestName * f.unit
			collides := func(other recordLabel) bool { return math.Abs(other.share-label.share)*length < 1.1*size }
			// A name beside a sliver would be taken for its neighbours'.
			if (high-low)*length < size/4 && len(a.Pieces) > fewRecords || slices.ContainsFunc(names.labels, collides) {
				continue
			}
		}
		mark := ""
		if p.Turned {
			mark = turnedMark
		}
		label.text = canvas.Shorten(a.Records[p.Record].Name, size, room-canvas.TextWidth(mark, size)) + mark
		if names.labels = append(names.labels, label); !names.along {
			names.depth = max(names.depth, canvas.TextWidth(label.text, size))
		}
	}
	return names
}

func (f *figure) drawRecordNames(top, right recordNames) {
	draw := func(names recordNames, l recordLabel, at canvas.Point, upwards bool) {
		anchor := canvas.Start
		if names.along {
			anchor = canvas.Middle
		}
		f.canvas.Label(canvas.Label{Text: l.text, At: at, Size: recordSize * f.unit, Anchor: anchor, Upwards: upwards, Color: canvas.Grey})
	}
	inset := func(names recordNames) float64 {
		if names.along {
			return (gap + recordSize/2) * f.unit
		}
		return gap * f.unit
	}
	for _, l := range top.labels {
		draw(top, l, canvas.Point{X: f.atX(l.share), Y: f.area.Min.Y - inset(top)}, !top.along)
	}
	edge := f.area.Max.X + turnedWidth*f.unit
	for _, l := range right.labels {
		draw(right, l, canvas.Point{X: edge + inset(right), Y: f.atY(l.share)}, right.along)
	}
	for _, band := range f.y.turnedBands(1 / f.area.Height()) {
		f.canvas.Fill(canvas.Box(f.area.Max.X, f.atY(band[1]), edge, f.atY(band[0])), turnedColor)
	}
}

// turnedBands returns the stretches of the axis, in steps of one pixel, that turned records fill.
func (a *Axis) turnedBands(pixel float64) (bands [][2]float64) {
	for _, p := range a.Pieces {
		low, high := a.extent(p)
		low, high = math.Round(low/pixel)*pixel, math.Round(high/pixel)*pixel
		if !p.Turned || low == high {
			continue
		}
		if n := len(bands); n > 0 && bands[n-1][1] == low {
			bands[n-1][1] = high
		} else {
			bands = append(bands, [2]float64{low, high})
		}
	}
	return bands
}

// borders returns the shares between records that have a record at least closest wide on one side.
func (a *Axis) borders(closest float64) (shares []float64) {
	for i := 1; i < len(a.Pieces); i++ {
		before, _ := a.extent(a.Pieces[i-1])
		if at, after := a.extent(a.Pieces[i]); max(at-before, after-at) >= closest {
			shares = append(shares, at)
		}
	}
	return shares
}

func (f *figure) drawBorders() {
	half := ruleWidth * f.unit / 3
	for _, share := range f.x.borders(closestBorders * f.unit / f.area.Width()) {
		f.canvas.Fill(canvas.Box(f.atX(share)-half, f.area.Min.Y, f.atX(share)+half, f.area.Max.Y), borderColor)
	}
	for _, share := range f.y.borders(closestBorders * f.unit / f.area.Height()) {
		f.canvas.Fill(canvas.Box(f.area.Min.X, f.atY(share)-half, f.area.Max.X, f.atY(share)+half), borderColor)
	}
}
