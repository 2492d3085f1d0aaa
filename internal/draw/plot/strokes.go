package plot

import (
	"image/color"
	"math"
	"math/rand/v2"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// strokes returns the visible segments as lines, the most solid on top. Segments
// that fall on the same pixels become one line, so drawing costs no more than the picture.
func (f *figure) strokes(segments []Segment, colors coloring) []canvas.Stroke {
	// Most fall on a diagonal, or on each other.
	expected := min(len(segments)/2, mostRepeats/2)
	var (
		strokes = make([]canvas.Stroke, 0, expected)
		columns = make([]int, 0, expected)
		indexOf = make(map[uint64]int32, expected)
		last    uint64 // the place of stroke n, where the next segment mostly lies too
		n       int32
	)
	perX, perY := f.area.Width()/float64(f.x.Length), f.area.Height()/float64(f.y.Length)
	point := func(x, y int) canvas.Point {
		return canvas.Point{X: f.area.Min.X + float64(perX*float64(x)), Y: f.area.Max.Y - float64(perY*float64(y))}
	}
	for i := range segments {
		s := &segments[i]
		for l := range Lines(f.x, f.y, s) {
			stroke := canvas.Stroke{From: point(l.X0, l.Y0), To: point(l.X1, l.Y1), Color: colors.of(s, l.Falls())}
			at := placeOf(stroke)
			if at != last {
				var seen bool
				if n, seen = indexOf[at]; !seen {
					n, indexOf[at] = int32(len(strokes)), int32(len(strokes))
					strokes, columns = append(strokes, stroke), append(columns, 0)
				}
			}
			last, columns[n] = at, columns[n]+s.Columns
		}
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

// placeOf packs the pixels of a stroke's ends, and the green by which colours differ. It is never 0.
func placeOf(s canvas.Stroke) uint64 {
	const bits = 14 // for a picture of 10,000 pixels
	return (((uint64(s.Color.G)<<bits|uint64(int(s.From.X)))<<bits|uint64(int(s.From.Y)))<<bits|uint64(int(s.To.X)))<<bits | uint64(int(s.To.Y))
}

// sortedBy is a counting sort, and stable.
func sortedBy(strokes []canvas.Stroke, key func(color.NRGBA) uint16) []canvas.Stroke {
	next, sorted := make([]int32, 1<<16), make([]canvas.Stroke, len(strokes))
	for i := range strokes {
		next[key(strokes[i].Color)]++
	}
	var before int32
	for k, count := range next {
		next[k], before = before, before+count
	}
	for i := range strokes {
		place := &next[key(strokes[i].Color)]
		sorted[*place] = strokes[i]
		*place++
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
