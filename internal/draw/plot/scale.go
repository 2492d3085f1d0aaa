package plot

import (
	"math"
	"strconv"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A ScaleSpace is the room that a scale has, in pixels.
type ScaleSpace struct {
	Length, Size float64 // of the axis, and of the numbers
	// Across is set if the numbers stand across the axis, and Inside if they must not pass the ends of a lone piece.
	Across, Inside bool
	// Unit is that of a Plot.
	Unit string
}

// A Scale is the marks along an axis. They count within each record.
type Scale struct {
	Ticks []Tick
	// Unit is what the numbers count, or empty if no record has room for one.
	Unit string
}

// A Tick is a round position. Minor ones have no text.
type Tick struct {
	Share float64
	Text  string
}

// Scale returns the marks that fit a space.
func (a *Axis) Scale(r ScaleSpace) Scale {
	const closestTicks = 0.35 // as a share of the numbers' size
	perPixel := float64(a.Length) / r.Length
	n := r.numbering(perPixel, a.Pieces)
	minor := n.step / 5
	if n.step%5 != 0 || isTwo(n.step) {
		minor = n.step / 2
	}
	if float64(minor)/perPixel < closestTicks*r.Size {
		minor = n.step
	}
	var s Scale
	free, lone := math.Inf(-1), len(a.Pieces) == 1 && !r.Inside
	for _, p := range a.Pieces {
		first, last := (p.Start+minor-1)/minor, p.End/minor
		for i := first; i <= last && (lone || float64(p.Len())/perPixel > r.Size); i++ {
			position := i * minor
			if p.Turned {
				position = (first + last - i) * minor
			}
			t, text := Tick{Share: a.share(p.At(position))}, n.text(position)
			at, half := t.Share*r.Length, r.extent(text)/2
			within := float64(min(position-p.Start, p.End-position))/perPixel >= half+r.Size/6
			if position%n.step == 0 && (lone || within) && at-half >= free {
				t.Text, free, s.Unit = text, at+half+r.Size/3, n.unit(r.Unit)
			}
			s.Ticks = append(s.Ticks, t)
		}
	}
	return s
}

func (r ScaleSpace) extent(text string) float64 {
	if r.Across {
		return r.Size
	}
	return canvas.TextWidth(text, r.Size)
}

// A numbering is the step between numbered ticks, and the power of a thousand that they count in.
type numbering struct{ step, thousands int }

func (r ScaleSpace) numbering(perPixel float64, pieces []Piece) numbering {
	longest, highest := 1, 1
	for _, p := range pieces {
		longest, highest = max(longest, p.Len()), max(highest, p.End)
	}
	const mostSteps = 12 // in a piece
	for step := 1; ; step = nextRound(step) {
		n := numbering{step: step}
		// A narrow region far along a record keeps the unit in which its ticks differ.
		for next := 1000; n.thousands < 3 && step*100 >= next && (highest >= 2*next || highest >= next && n.thousands > 0); next *= 1000 {
			n.thousands++
		}
		roomy := float64(step)/perPixel >= r.extent(n.text(highest/step*step))+0.8*r.Size
		if roomy && step*mostSteps >= longest || 5*nextRound(step) > 2*longest {
			return n
		}
	}
}

func isTwo(round int) bool { return strconv.Itoa(round)[0] == '2' }

// nextRound steps through 1, 2, 5, 10, 20 and so on.
func nextRound(round int) int {
	if isTwo(round) {
		return round / 2 * 5
	}
	return 2 * round
}

// RoundBelow returns the highest of those steps that is at most n, or 1.
func RoundBelow(n int) int {
	round := 1
	for nextRound(round) <= n {
		round = nextRound(round)
	}
	return round
}

func (n numbering) text(position int) string {
	scale, decimals := int(math.Pow10(3*n.thousands)), 0
	for s := n.step; s%scale != 0; s *= 10 {
		decimals++
	}
	text := human.Number(position / scale)
	if decimals > 0 {
		text += strconv.FormatFloat(float64(position%scale)/float64(scale), 'f', decimals, 64)[1:]
	}
	return text
}

func (n numbering) unit(unit string) string {
	switch {
	case unit == "aa":
		return [...]string{"", "thousand ", "million ", "billion "}[n.thousands] + unit
	case unit == "b" && n.thousands == 0:
		return "bp"
	}
	return [...]string{"", "k", "M", "G"}[n.thousands] + unit
}

// Size words a number of residues to three figures, as in "4.64 Mb".
func Size(residues int, unit string) string {
	var n numbering
	size := float64(residues)
	for ; size >= 999.5 && n.thousands < 3; size /= 1000 {
		n.thousands++
	}
	decimals := 0
	if n.thousands > 0 && size != math.Trunc(size) {
		decimals = max(0, 3-len(strconv.Itoa(int(size))))
	}
	return strconv.FormatFloat(size, 'f', decimals, 64) + " " + n.unit(unit)
}
