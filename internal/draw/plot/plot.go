// Package plot draws dot plots, with the reference on x and the query on y.
package plot

import (
	"image/color"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Plot is what there is to draw.
type Plot struct {
	Ref, Query Genome
	Main       *Layer
	Faint      *Layer // repeats, drawn beneath
	// Layout has the query's pieces as they follow the reference. If it is nil, the segments decide.
	Layout []Piece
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

// GenomeOf returns the records of g under a name.
func GenomeOf(name string, g *sequence.Genome) Genome {
	records := make([]Record, g.Records())
	for i := range records {
		records[i] = Record{g.ID(i), g.RecordLen(i)}
	}
	return Genome{name, records}
}

// UnitOf returns the Unit of a plot of such residues.
func UnitOf(a sequence.Alphabet) string {
	return map[sequence.Alphabet]string{sequence.DNA: "b", sequence.Protein: "aa", sequence.Text: "B"}[a]
}

// Whole returns the range of each record.
func (g Genome) Whole() []locus.Range {
	ranges := make([]locus.Range, len(g.Records))
	for i, r := range g.Records {
		ranges[i] = locus.Range{Record: i, End: r.Length}
	}
	return ranges
}

// Len returns the residues of all records.
func (g Genome) Len() (n int) {
	for _, r := range g.Records {
		n += r.Length
	}
	return n
}

// A Record is a named length.
type Record struct {
	Name   string
	Length int
}

// A Segment pairs two ranges.
type Segment struct {
	Ref, Query locus.Range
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
	RefRegion, QueryRegion *locus.Range
}

// LayerLimit is the most segments that a layer needs for a picture.
const LayerLimit = 400_000

// DefaultSize is the width and height of a picture, in pixels: 12 cm at 300 dpi.
const DefaultSize = 1400

// The strands' colours are from Okabe and Ito's palette for colour-blind readers.
var (
	forwardColor = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	reverseColor = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	FaintColor   = color.NRGBA{0xc4, 0xc4, 0xc4, 0xff}
	borderColor  = color.NRGBA{0xe2, 0xe2, 0xe2, 0xff}
	turnedColor  = color.NRGBA{0x44, 0x44, 0x44, 0xff}
)

// axes lays both genomes out.
func (p *Plot) axes(opts Options) (x, y *Axis) {
	layout, lone := slices.Clone(p.Layout), len(p.Query.Records) == 1
	switch {
	case opts.KeepOrder || lone && layout == nil:
		layout = Arrange(p.Query.Whole(), nil)
	case layout == nil:
		layout = Arrange(p.Query.Whole(), synteny.Order(len(p.Query.Records), blocks(p.Main.Segments)))
	case lone && layout[0].Turned: // a lone record is never turned, so that its strand shows
		layout = Mirror(layout)
	}
	axis := func(g Genome, pieces []Piece, region *locus.Range) *Axis {
		if region != nil {
			pieces = []Piece{{Range: *region}}
		}
		return NewAxis(g, pieces, 0)
	}
	return axis(p.Ref, Arrange(p.Ref.Whole(), nil), opts.RefRegion), axis(p.Query, layout, opts.QueryRegion)
}

func blocks(segments []Segment) []synteny.Block {
	all := make([]synteny.Block, len(segments))
	for i, s := range segments {
		all[i] = synteny.Block{QueryRecord: s.Query.Record, RefRecord: s.Ref.Record, RefStart: s.Ref.Start, RefEnd: s.Ref.End, Weight: s.Columns, Reverse: s.Reverse}
	}
	return all
}
