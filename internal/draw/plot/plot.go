// Package plot draws dot plots, with the reference on x and the query on y.
package plot

import (
	"image/color"

	"github.com/seqtile/seqtile/internal/synteny"
)

// A Plot is what there is to draw.
type Plot struct {
	Ref, Query Genome
	Main       *Layer
	Faint      *Layer // repeats, drawn beneath
	// Order is that of the query's records. If it is nil, the segments decide.
	Order []synteny.Place
	// Unit is "b" for bases, "aa" for amino acids, or "B" for bytes.
	Unit string
	// IfEmpty is what a plot without segments says.
	IfEmpty string
}

// A Genome is the name and the records of one axis.
type Genome struct {
	Name    string
	Records []Record
}

// A Record is a named length.
type Record struct {
	Name   string
	Length int
}

// A Range is the residues from Start up to End in a record.
type Range struct{ Record, Start, End int }

// A Segment pairs two ranges.
type Segment struct {
	Ref, Query Range
	Reverse    bool
	// Columns and Identical count the residues that it pairs. A segment that stands for several has their sums.
	Columns, Identical int
}

// Options say how to draw. Zero values give the defaults.
type Options struct {
	Width, Height int
	Title         string
	ByIdentity    bool
	KeepOrder     bool
	// RefRegion and QueryRegion, unless nil, are all that an axis shows.
	RefRegion, QueryRegion *Range
}

// LayerLimit is the most segments that a layer needs for a picture.
const LayerLimit = 400_000

// DefaultSize is the width and height of a picture, in pixels: 12 cm at 300 dpi.
const DefaultSize = 1400

// The strands' colours are from Okabe and Ito's palette for colour-blind readers.
var (
	forwardColor = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	reverseColor = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	faintColor   = color.NRGBA{0xc4, 0xc4, 0xc4, 0xff}
	borderColor  = color.NRGBA{0xe2, 0xe2, 0xe2, 0xff}
	turnedColor  = color.NRGBA{0x44, 0x44, 0x44, 0xff}
)

// axes lays both genomes out.
func (p *Plot) axes(opts Options) (x, y axis) {
	var order []synteny.Place
	// A lone record stays as it is, so that the ticks are its own coordinates.
	if !opts.KeepOrder && len(p.Query.Records) > 1 {
		if order = p.Order; order == nil {
			order = synteny.Order(len(p.Query.Records), blocks(p.Main.Segments))
		}
	}
	return newAxis(p.Ref, nil, opts.RefRegion), newAxis(p.Query, order, opts.QueryRegion)
}

func blocks(segments []Segment) []synteny.Block {
	all := make([]synteny.Block, len(segments))
	for i, s := range segments {
		all[i] = synteny.Block{QueryRecord: s.Query.Record, RefRecord: s.Ref.Record, RefStart: s.Ref.Start, RefEnd: s.Ref.End, Weight: s.Columns, Reverse: s.Reverse}
	}
	return all
}
