package canvas

import (
	"image/color"
	"math"
)

// FewColors returns a maker of PNG canvases that have only white and the tints of a few inks.
// With a byte for each pixel they take half the time to draw and to encode.
func FewColors(inks ...color.NRGBA) Maker {
	return func(width, height int) Canvas {
		p := &palette{inks: inks, tints: (math.MaxUint8 - 1) / len(inks), colors: []color.NRGBA{White}, blends: map[color.NRGBA]*blends{}}
		for _, ink := range inks {
			for tint := 1; tint <= p.tints; tint++ {
				p.colors = append(p.colors, over(White, ink, uint32(0xff*tint/p.tints)))
			}
		}
		return newRaster(width, height, make([]byte, (1+width)*height), p)
	}
}

// A palette has white, and then the tints of each ink from the palest to the ink itself.
type palette struct {
	inks   []color.NRGBA
	tints  int
	colors []color.NRGBA

	blends map[color.NRGBA]*blends
	// last are the blends of lastColor, which mostly comes again.
	last      *blends
	lastColor color.NRGBA
}

// blends has, for each colour of the palette and each opacity of another over it, the number of the result plus one, or 0 if that is not known yet.
type blends [256][opacities]uint8

const opacities = 64

func (p *palette) blend(under uint8, c color.NRGBA, alpha uint32) uint8 {
	if c.A = 0xff; c != p.lastColor {
		if p.blends[c] == nil {
			p.blends[c] = new(blends)
		}
		p.last, p.lastColor = p.blends[c], c
	}
	opacity := uint32(uint8(alpha)) * opacities / 0x100
	known := &p.last[under][opacity]
	if *known == 0 {
		*known = 1 + p.nearest(over(p.colors[under], c, opacity*0xff/(opacities-1)))
	}
	return *known - 1
}

// nearest projects a colour on the tints of each ink.
func (p *palette) nearest(c color.NRGBA) (best uint8) {
	product := func(a, b, origin color.NRGBA) int {
		along := func(x, y, origin uint8) int { return (int(x) - int(origin)) * (int(y) - int(origin)) }
		return along(a.R, b.R, origin.R) + along(a.G, b.G, origin.G) + along(a.B, b.B, origin.B)
	}
	for i, ink := range p.inks {
		full := product(ink, ink, White)
		tint := min(max((p.tints*product(c, ink, White)+full/2)/full, 1), p.tints)
		if other, known := p.colors[i*p.tints+tint], p.colors[best]; product(other, other, c) < product(known, known, c) {
			best = uint8(i*p.tints + tint)
		}
	}
	return best
}

func over(under, c color.NRGBA, alpha uint32) color.NRGBA {
	return color.NRGBA{mix(under.R, c.R, alpha), mix(under.G, c.G, alpha), mix(under.B, c.B, alpha), 0xff}
}
