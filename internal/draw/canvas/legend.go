package canvas

import "image/color"

// A Key is an entry of a legend: a colour and what it means.
type Key struct {
	Text  string
	Color color.NRGBA
	// Outlined is for a colour too pale to see on white.
	Outlined bool
	// Low, unless empty, makes the sample the ramp, which runs from Low to Text.
	Low string
}

// Lengths in a legend, as multiples of the size of its text.
const (
	swatchWidth = 1.4
	rampWidth   = 9
	keyGap      = 0.4
	keySpacing  = 1.4
)

func (k Key) width() float64 {
	if k.Low != "" {
		return TextWidth(k.Low+k.Text, 1) + rampWidth + 2*keyGap
	}
	return TextWidth(k.Text, 1) + swatchWidth + keyGap
}

// Legend draws keys in one row along the middle of an area. Their text is as large as the area is high, if that fits.
func Legend(c Canvas, area Rect, keys []Key) {
	total := -keySpacing
	for _, k := range keys {
		total += k.width() + keySpacing
	}
	size := min(area.Height(), area.Width()/total)
	x, y := area.Min.X+(area.Width()-total*size)/2, area.Min.Y+area.Height()/2
	write := func(text string) {
		c.Label(Label{Text: text, At: Point{x, y}, Size: size, Color: Ink})
		x += TextWidth(text, size)
	}
	for _, k := range keys {
		sample := Box(x, y-0.33*size, x+swatchWidth*size, y+0.33*size)
		if k.Low != "" {
			write(k.Low)
			sample.Min.X, sample.Max.X = x+keyGap*size, x+(keyGap+rampWidth)*size
			fillRamp(c, sample)
		} else if c.Fill(sample, k.Color); k.Outlined {
			Outline(c, sample, size/20, Grey)
		}
		x = sample.Max.X + keyGap*size
		write(k.Text)
		x += keySpacing * size
	}
}
