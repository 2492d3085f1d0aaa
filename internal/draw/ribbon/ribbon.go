// Package ribbon draws genomes as tracks, one below another, with ribbons between what aligns in neighbours.
package ribbon

import (
	"image/color"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// A Figure is what there is to draw.
type Figure struct {
	Tracks []Track
	// Links has the ribbons below each track but the last.
	Links [][]Ribbon
	// Unit is that of a plot.
	Unit string
}

// A Track is the pieces of a genome that are shown, and all its genes.
type Track struct {
	*plot.Axis
	Genes []genes.Gene
}

// A Ribbon pairs a range of the track above, as its reference, with one of the track below.
// A further copy of a range is in no alignment, and so has no columns.
type Ribbon struct {
	plot.Segment
	Kind Kind
}

// A Kind is what became of a ribbon's residues.
type Kind uint8

// The kinds. The last two are for alignments whose events are not known.
const (
	Unmoved Kind = iota
	Inversion
	Translocation
	Transposition
	Duplication
	SameDirection
	OppositeDirection
)

var kindOf = map[synteny.Type]Kind{
	synteny.Inversion: Inversion, synteny.Translocation: Translocation, synteny.Transposition: Transposition, synteny.Duplication: Duplication,
}

// Keys has each kind's name and colour. They differ in lightness as well as in hue, for colour-blind readers.
var Keys = [...]canvas.Key{
	Unmoved:           {Text: "in place", Color: unmovedColor},
	Inversion:         {Text: "inversion", Color: invertedColor},
	Translocation:     {Text: "translocation", Color: color.NRGBA{0x00, 0x72, 0xb2, 0xff}},
	Transposition:     {Text: "transposition", Color: color.NRGBA{0xec, 0xc2, 0x00, 0xff}},
	Duplication:       {Text: "duplication", Color: color.NRGBA{0x6e, 0x1e, 0x50, 0xff}},
	SameDirection:     {Text: "same direction", Color: unmovedColor},
	OppositeDirection: {Text: "opposite direction", Color: invertedColor},
}

var (
	unmovedColor  = color.NRGBA{0xc2, 0xc2, 0xc2, 0xff}
	invertedColor = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	geneColor     = color.NRGBA{0x44, 0x55, 0x66, 0xff}
	sliverColor   = color.NRGBA{0x77, 0x77, 0x77, 0xff}
)

// TurnedKey is the mark of a record that is drawn from its end to its start.
var TurnedKey = canvas.Key{Text: "record turned" + turnedMark, Color: color.NRGBA{0xd9, 0xe8, 0xf5, 0xff}, Outlined: true}

const turnedMark = " ←"

// Options say how to draw. Zero values give the defaults.
type Options struct {
	Width, Height int
	Title         string
	ByIdentity    bool
}

// LowestIdentity returns the identity at the light end of the ramp.
func (f *Figure) LowestIdentity() float64 {
	var h plot.Identities
	for _, link := range f.Links {
		var run plot.Segment
		for i := range link {
			// Short ribbons are shaded together, and so vary less.
			if run.Columns, run.Identical = run.Columns+link[i].Columns, run.Identical+link[i].Identical; run.Columns >= shadeColumns || i == len(link)-1 {
				h.Add(&run)
				run = plot.Segment{}
			}
		}
	}
	return h.Lowest()
}
