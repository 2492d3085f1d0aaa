package canvas

import (
	"image/color"
	"math"
	"strconv"
)

// rampStops run from yellow through green to dark violet, as viridis does. Their
// lightness falls steadily, so the scale survives colour blindness and grey print.
var rampStops = [...][3]float64{{0xe8, 0xd4, 0x1c}, {0x5e, 0xc9, 0x62}, {0x21, 0x91, 0x8c}, {0x3b, 0x52, 0x8b}, {0x44, 0x01, 0x54}}

// RampSteps is the number of distinct colours in the ramp.
const RampSteps = 48

// Ramp returns the colour for a share from 0 (light) to 1 (dark).
func Ramp(share float64) color.NRGBA {
	at := math.Round(clamp(share)*(RampSteps-1)) / (RampSteps - 1) * float64(len(rampStops)-1)
	i := min(int(at), len(rampStops)-2)
	channel := func(c int) uint8 {
		return uint8(math.Round(rampStops[i][c] + (rampStops[i+1][c]-rampStops[i][c])*(at-float64(i))))
	}
	return color.NRGBA{channel(0), channel(1), channel(2), 0xff}
}

// RampHexes returns the ramp's colours from light to dark, for a page.
func RampHexes() []string {
	hexes := make([]string, RampSteps)
	for step := range hexes {
		hexes[step] = Hex(Ramp(float64(step) / (RampSteps - 1)))
	}
	return hexes
}

// RampFloor returns a round share at or below the lowest of some, for the light end of a ramp that ends at 1.
// The closer they are to 1, the finer it is: genomes of one outbreak differ in the fourth decimal.
func RampFloor(lowest float64) float64 {
	const million = 1_000_000
	gap, step := max(1, million-int(math.Round(lowest*million))), 1
	for step < million/100 && 10*step < gap {
		step *= 10
	}
	if gap > 10*step {
		step *= 5
	}
	return float64(million-(gap+step-1)/step*step) / million
}

// Percent returns a round share as it stands at the end of a ramp.
func Percent(share float64) string {
	return strconv.FormatFloat(math.Round(share*1e6)/1e4, 'f', -1, 64) + "%"
}

// fillRamp paints the ramp from the left of an area to its right.
func fillRamp(c Canvas, area Rect) {
	for step := range RampSteps {
		part := area
		part.Min.X += area.Width() * float64(step) / RampSteps
		c.Fill(part, Ramp(float64(step)/(RampSteps-1)))
	}
}
