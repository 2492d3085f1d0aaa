package plot

import (
	"image/color"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A coloring gives segments their colours.
type coloring struct {
	of func(s *Segment, falls bool) color.NRGBA
	// lowest is the identity at the bottom of the scale, if there is a scale.
	lowest     float64
	byIdentity bool
}

var faintColoring = coloring{of: func(*Segment, bool) color.NRGBA { return FaintColor }}

func newColoring(segments []Segment, byIdentity bool) coloring {
	if !byIdentity {
		return coloring{of: func(_ *Segment, falls bool) color.NRGBA {
			if falls {
				return reverseColor
			}
			return forwardColor
		}}
	}
	var identities Identities
	for i := range segments {
		identities.Add(&segments[i])
	}
	lowest := identities.Lowest()
	return coloring{byIdentity: true, lowest: lowest, of: func(s *Segment, _ bool) color.NRGBA {
		return canvas.Ramp((s.Identity() - lowest) / (1 - lowest))
	}}
}

// Identity returns the share of identical columns.
func (s *Segment) Identity() float64 { return float64(s.Identical) / float64(max(s.Columns, 1)) }

// Identities counts columns by their segment's identity, in whole percent.
type Identities struct {
	columns [101]int
	total   int
}

// Add counts a segment.
func (h *Identities) Add(s *Segment) {
	h.columns[min(100, int(100*s.Identity()))] += s.Columns
	h.total += s.Columns
}

// Lowest returns a round identity that all but a fiftieth of the columns reach.
func (h *Identities) Lowest() float64 {
	percent := 0
	for below := h.columns[0]; percent < 99 && 50*below <= h.total; below += h.columns[percent] {
		percent++
	}
	if percent < 95 {
		percent -= percent % 5
	}
	return float64(percent) / 100
}
