package plot

import (
	"math"
	"strconv"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/synteny"
)

// An axis lays records end to end, and shows the part from one position to another.
type axis struct {
	Genome
	shown     []int // records, in order
	offsets   []int // of each record, or hidden
	turned    []bool
	anyTurned bool
	from, to  int
}

const hidden = -1

func newAxis(g Genome, order []synteny.Place, region *Range) axis {
	a := axis{Genome: g, offsets: make([]int, len(g.Records)), turned: make([]bool, len(g.Records))}
	if region != nil {
		for record := range a.offsets {
			a.offsets[record] = hidden
		}
		a.shown, a.offsets[region.Record], a.from, a.to = []int{region.Record}, 0, region.Start, region.End
		return a
	}
	for i := range g.Records {
		record := i
		if order != nil {
			record = order[i].QueryRecord
			a.turned[record] = order[i].Anchor != nil && order[i].Anchor.Reverse
			a.anyTurned = a.anyTurned || a.turned[record]
		}
		a.shown, a.offsets[record] = append(a.shown, record), a.to
		a.to += g.Records[record].Length
	}
	a.to = max(a.to, 1)
	return a
}

// share returns how far along the axis a position lies, from 0 to 1.
func (a *axis) share(position float64) float64 {
	return (position - float64(a.from)) / float64(a.to-a.from)
}

// positions returns where a range starts and ends on the axis. In a turned record the first is the higher.
func (a *axis) positions(r Range) (start, end int) {
	offset := a.offsets[r.Record]
	if length := a.Records[r.Record].Length; a.turned[r.Record] {
		return offset + length - r.Start, offset + length - r.End
	}
	return offset + r.Start, offset + r.End
}

// ends is positions as shares.
func (a *axis) ends(r Range) (start, end float64, visible bool) {
	from, to := a.positions(r)
	start, end = a.share(float64(from)), a.share(float64(to))
	return start, end, a.offsets[r.Record] != hidden && max(start, end) > 0 && min(start, end) < 1
}

// extent returns the shares between which a record is visible.
func (a *axis) extent(record int) (low, high float64) {
	start, end, _ := a.ends(Range{record, 0, a.Records[record].Length})
	return max(0, min(start, end)), min(1, max(start, end))
}

type tick struct {
	share float64
	text  string
}

// ticks returns at most limit round positions, and the unit that they count in.
func (a *axis) ticks(limit int, unit string) ([]tick, string) {
	step := roundStep(a.to-a.from, max(limit-1, 1))
	scale, prefix := 1, ""
	for i, p := range []string{"k", "M", "G"} {
		// A narrow region far along a record keeps the unit in which its ticks differ.
		if next := int(math.Pow10(3 * (i + 1))); a.to >= 2*next || a.to >= next && i > 0 {
			if step*100 >= next {
				scale, prefix = next, p
			}
		}
	}
	decimals := 0
	for s := step; s%scale != 0; s *= 10 {
		decimals++
	}
	var ticks []tick
	for position := (a.from + step - 1) / step * step; position <= a.to; position += step {
		text := human.Number(position / scale)
		if decimals > 0 {
			text += strconv.FormatFloat(float64(position%scale)/float64(scale), 'f', decimals, 64)[1:]
		}
		ticks = append(ticks, tick{a.share(float64(position)), text})
	}
	switch {
	case prefix == "" && unit == "b":
		return ticks, "bp"
	case prefix != "" && unit == "aa":
		return ticks, map[string]string{"k": "thousand", "M": "million", "G": "billion"}[prefix] + " aa"
	}
	return ticks, prefix + unit
}

// roundStep returns the lowest of 1, 2, 5, 10, 20 and so on that cuts length into at most parts.
func roundStep(length, parts int) int {
	for power := 1; ; power *= 10 {
		for _, multiple := range []int{1, 2, 5} {
			if multiple*power >= (length+parts-1)/parts {
				return multiple * power
			}
		}
	}
}
