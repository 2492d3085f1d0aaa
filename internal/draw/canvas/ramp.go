package canvas

import (
	"image/color"
	"math"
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

// FillRamp paints the ramp from the left of an area to its right.
func FillRamp(c Canvas, area Rect) {
	for step := range RampSteps {
		part := area
		part.Min.X += area.Width() * float64(step) / RampSteps
		c.Fill(part, Ramp(float64(step)/(RampSteps-1)))
	}
}
