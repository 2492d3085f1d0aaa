package plot

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// strokes returns the visible segments as lines, the most solid on top. Segments
// that fall on the same pixels become one line, so drawing costs no more than the picture.
func (f *figure) strokes(segments []Segment, colors coloring) []canvas.Stroke {
	var (
		strokes []canvas.Stroke
		columns []int
		indexOf = map[uint64]int32{}
		last    uint64 // the place of stroke n, where the next segment mostly lies too
		n       int32
	)
	for i := range segments {
		s := &segments[i]
		stroke, visible := f.stroke(s)
		if !visible {
			continue
		}
		stroke.Color = colors.of(s, s.Reverse != f.y.IsTurned(s.Query))
		at := placeOf(stroke)
		if at != last || at == outside {
			var seen bool
			if n, seen = indexOf[at]; !seen || at == outside {
				n, indexOf[at] = int32(len(strokes)), int32(len(strokes))
				strokes, columns = append(strokes, stroke), append(columns, 0)
			}
		}
		last, columns[n] = at, columns[n]+s.Columns
	}
	f.fade(strokes, columns)
	if len(affordable(strokes)) < len(strokes) {
		// Shuffled, so that what is dropped among equals comes from all over the picture.
		rand.New(rand.NewPCG(0, 0)).Shuffle(len(strokes), func(i, j int) { strokes[i], strokes[j] = strokes[j], strokes[i] })
		strokes = affordable(sortedBy(strokes, func(c color.NRGBA) uint16 { return uint16(c.A) }))
	}
	// Like colours go together, so that an SVG's lines share their paths.
	return sortedBy(strokes, func(c color.NRGBA) uint16 { return uint16(c.A)<<8 | uint16(0xff-c.G) })
}

// outside is the place of every stroke that reaches far out of the picture.
const outside = 0

// placeOf packs the pixels of a stroke's ends, and the green by which colours differ.
func placeOf(s canvas.Stroke) uint64 {
	const bits = 14
	place := uint64(s.Color.G)
	for _, v := range [...]float64{s.From.X, s.From.Y, s.To.X, s.To.Y} {
		if v < 0 || v >= 1<<bits {
			return outside
		}
		place = place<<bits | uint64(v)
	}
	return place
}

// sortedBy is a stable sort that moves each stroke once.
func sortedBy(strokes []canvas.Stroke, key func(color.NRGBA) uint16) []canvas.Stroke {
	order, sorted := make([]uint64, len(strokes)), make([]canvas.Stroke, len(strokes))
	for i := range strokes {
		order[i] = uint64(key(strokes[i].Color))<<32 | uint64(i)
	}
	slices.Sort(order)
	for i, keyed := range order {
		sorted[i] = strokes[uint32(keyed)]
	}
	return sorted
}

// affordable drops the first strokes once the others would paint the picture over many times.
func affordable(strokes []canvas.Stroke) []canvas.Stroke {
	const mostPixels, mostStrokes = 8e6, 120_000
	first := len(strokes)
	for pixels := 0.0; first > 0 && pixels < mostPixels && len(strokes)-first < mostStrokes; first-- {
		s := strokes[first-1]
		pixels += min(math.Abs(s.To.X-s.From.X)+math.Abs(s.To.Y-s.From.Y), 4*DefaultSize)
	}
	return strokes[first:]
}

func (f *figure) stroke(s *Segment) (stroke canvas.Stroke, visible bool) {
	x0, x1, inX := f.x.ends(s.Ref)
	y0, y1, inY := f.y.ends(s.Query)
	if s.Reverse {
		y0, y1 = y1, y0
	}
	return canvas.Stroke{From: canvas.Point{X: f.atX(x0), Y: f.atY(y0)}, To: canvas.Point{X: f.atX(x1), Y: f.atY(y1)}}, inX && inY
}

// fade sets each stroke's opacity by how much of a pixel its residues would
// fill. The shortest stay visible, but the more of them there are, the fainter,
// so that chance matches do not bury the diagonals.
func (f *figure) fade(strokes []canvas.Stroke, columns []int) {
	const (
		levels            = 8 // few, so that an SVG's lines share their paths
		faintest, fewDots = 0.5, 3000
	)
	floor := max(0.07, faintest*min(1, math.Sqrt(fewDots/float64(len(strokes)+1))))
	perPixel := min(float64(f.x.Length)/f.area.Width(), float64(f.y.Length)/f.area.Height())
	for i := range strokes {
		solidity := math.Round(levels*min(1, 8*float64(columns[i])/perPixel)) / levels
		strokes[i].Color.A = uint8(0xff * (floor + (1-floor)*solidity))
	}
}
