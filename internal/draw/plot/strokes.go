package plot

import (
	"cmp"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// strokes returns the visible segments as lines, the most solid on top. Segments
// that fall on the same pixels become one line, so drawing costs no more than the picture.
func (f *figure) strokes(segments []Segment, colors coloring) []canvas.Stroke {
	type place struct {
		x0, y0, x1, y1 int32
		color          color.NRGBA
	}
	var (
		strokes []canvas.Stroke
		columns []int
		indexOf = map[place]int{}
	)
	for i := range segments {
		s := &segments[i]
		stroke, visible := f.stroke(s)
		if !visible {
			continue
		}
		stroke.Color = colors.of(s, s.Reverse != f.y.IsTurned(s.Query))
		at := place{int32(stroke.From.X), int32(stroke.From.Y), int32(stroke.To.X), int32(stroke.To.Y), stroke.Color}
		n, seen := indexOf[at]
		if !seen {
			n, indexOf[at] = len(strokes), len(strokes)
			strokes, columns = append(strokes, stroke), append(columns, 0)
		}
		columns[n] += s.Columns
	}
	f.fade(strokes, columns)
	// Shuffled, so that what affordable drops among equals comes from all over the picture.
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(strokes), func(i, j int) { strokes[i], strokes[j] = strokes[j], strokes[i] })
	slices.SortStableFunc(strokes, func(a, b canvas.Stroke) int {
		return cmp.Compare(a.Color.A, b.Color.A)
	})
	strokes = affordable(strokes)
	// Like colours go together, so that an SVG's lines share their paths.
	slices.SortStableFunc(strokes, func(a, b canvas.Stroke) int {
		return cmp.Or(cmp.Compare(a.Color.A, b.Color.A), cmp.Compare(b.Color.G, a.Color.G))
	})
	return strokes
}

// affordable drops the faintest strokes once the others would paint the picture over many times.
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
