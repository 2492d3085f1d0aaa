package ribbon

import (
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// A Genome is one to make a track of.
type Genome struct {
	plot.Genome
	Shown []locus.Range
	Genes []genes.Gene
}

// Stack lays the genomes out, each ordered and turned to follow the one above.
func Stack(genomes []Genome, links [][]Ribbon, unit string) *Figure {
	// A gap between pieces is a small share of the longest track, and all of a track's gaps are not much more.
	const gapsInLongest, allGapsInLongest = 250, 12
	f, longest := &Figure{Links: links, Unit: unit}, 0
	for _, g := range genomes {
		longest = max(longest, residues(g.Shown))
	}
	for i, g := range genomes {
		gap := longest / max(gapsInLongest, allGapsInLongest*len(g.Shown))
		axis := plot.NewAxis(g.Genome, plot.Arrange(g.Shown, nil), gap)
		if i > 0 {
			axis = plot.NewAxis(g.Genome, plot.Arrange(g.Shown, synteny.Order(len(g.Shown), blocksOf(f.Tracks[i-1].Axis, axis, links[i-1]))), gap)
			axis = plot.NewAxis(g.Genome, rotate(f.Tracks[i-1].Axis, axis, links[i-1]), gap)
		}
		f.Tracks = append(f.Tracks, Track{axis, g.Genes})
	}
	return f
}

// Layout returns the pieces of a plot's query as Stack lays them out. Records that have none of the places come last.
func Layout(p *plot.Plot, places []synteny.Place, ribbons []Ribbon) []plot.Piece {
	upper, whole := plot.NewAxis(p.Ref, plot.Arrange(p.Ref.Whole(), nil), 0), p.Query.Whole()
	pieces := plot.Arrange(whole, nil)
	if len(pieces) == 1 {
		pieces[0].Turned = MostlyReverse(ribbons)
	} else {
		unplaced := make([]bool, len(whole))
		for _, place := range places {
			unplaced[place.QueryRecord] = place.Anchor == nil
		}
		blocks := slices.DeleteFunc(blocksOf(upper, plot.NewAxis(p.Query, pieces, 0), ribbons), func(b synteny.Block) bool { return unplaced[b.QueryRecord] })
		pieces = plot.Arrange(whole, synteny.Order(len(whole), blocks))
	}
	return rotate(upper, plot.NewAxis(p.Query, pieces, 0), ribbons)
}

// MostlyReverse reports whether most of the query is on the other strand, once its inversions are undone.
func MostlyReverse(ribbons []Ribbon) bool {
	balance := 0
	for i := range ribbons {
		if ribbons[i].Reverse != (ribbons[i].Kind == Inversion) {
			balance += ribbons[i].Identical
		} else {
			balance -= ribbons[i].Identical
		}
	}
	return balance > 0
}

func residues(ranges []locus.Range) (sum int) {
	for _, r := range ranges {
		sum += r.Len()
	}
	return sum
}

// blocksOf returns the evidence for the place of each piece of the lower axis, which has none turned.
func blocksOf(upper, lower *plot.Axis, ribbons []Ribbon) (blocks []synteny.Block) {
	for l := range lines(upper, lower, ribbons) {
		if l.Columns == 0 {
			continue
		}
		b := synteny.Block{QueryRecord: l.YPiece, RefRecord: l.XPiece, RefStart: l.X0, RefEnd: l.X1, Weight: l.Identical, Reverse: l.Falls()}
		// A whole record lies as it would with its events undone, so that it is their ribbons that twist and cross.
		const movedDiscount = 20
		if whole := lower.IsWhole(l.YPiece); whole && l.Kind == Inversion {
			b.Reverse = !b.Reverse
		} else if whole && l.Kind != Unmoved {
			b.Weight /= movedDiscount
		}
		if n := len(blocks) - 1; n >= 0 && adjoin(blocks[n], b) {
			blocks[n].RefStart, blocks[n].RefEnd, blocks[n].Weight = min(blocks[n].RefStart, b.RefStart), max(blocks[n].RefEnd, b.RefEnd), blocks[n].Weight+b.Weight
		} else {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

func adjoin(a, b synteny.Block) bool {
	return a.QueryRecord == b.QueryRecord && a.RefRecord == b.RefRecord && a.Reverse == b.Reverse && (a.RefEnd == b.RefStart || b.RefEnd == a.RefStart)
}

// A Line is a ribbon on the axes of its two tracks.
type Line struct {
	plot.Line
	Kind               Kind
	Columns, Identical int
}

// Lines yields what is shown of the ribbons below a track.
func (f *Figure) Lines(track int) iter.Seq[Line] {
	return lines(f.Tracks[track].Axis, f.Tracks[track+1].Axis, f.Links[track])
}

func lines(upper, lower *plot.Axis, ribbons []Ribbon) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for i := range ribbons {
			r := &ribbons[i]
			for l := range plot.Lines(upper, lower, &r.Segment) {
				if !yield(Line{l, r.Kind, r.Columns, r.Identical}) {
					return
				}
			}
		}
	}
}

// An Arrow is what a piece shows of a gene, from its tail to its tip on the axis.
type Arrow struct {
	Tail, Tip int
	// Pointed is not set if the gene ends beyond the piece.
	Pointed bool
	Gene    int
}

// Arrows returns the track's genes, in their order. One that is spliced in trans has an arrow for each part.
func (t Track) Arrows() (arrows []Arrow) {
	for number := range t.Genes {
		for _, span := range t.Genes[number].Spans() {
			arrows = t.appendArrows(arrows, number, span)
		}
	}
	return arrows
}

func (t Track) appendArrows(arrows []Arrow, gene int, span genes.Exon) []Arrow {
	record := t.Genes[gene].Record
	// A gene across the start of a circle is there twice.
	for shift := 0; shift < span.End; shift += max(1, t.Records[record].Length) {
		r := locus.Range{Record: record, Start: span.Start - shift, End: span.End - shift}
		for i := t.PieceOf(r); i != plot.None; i = t.NextPieceOf(r, i) {
			p := &t.Pieces[i]
			a := Arrow{p.At(max(r.Start, p.Start)), p.At(min(r.End, p.End)), r.End <= p.End, gene}
			if span.Reverse {
				a.Tail, a.Tip, a.Pointed = a.Tip, a.Tail, r.Start >= p.Start
			}
			arrows = append(arrows, a)
		}
	}
	return arrows
}
