package ribbon

import (
	"iter"

	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// A Genome is one to make a track of.
type Genome struct {
	plot.Genome
	Shown []plot.Range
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
			axis = plot.NewAxis(g.Genome, plot.Arrange(g.Shown, follow(f.Tracks[i-1].Axis, axis, links[i-1])), gap)
			axis = plot.NewAxis(g.Genome, reopen(f.Tracks[i-1].Axis, axis, links[i-1]), gap)
		}
		f.Tracks = append(f.Tracks, Track{axis, g.Genes})
	}
	return f
}

func residues(ranges []plot.Range) (sum int) {
	for _, r := range ranges {
		sum += r.Len()
	}
	return sum
}

// follow returns a place for each piece of the lower axis, which has none turned.
func follow(upper, lower *plot.Axis, ribbons []Ribbon) []synteny.Place {
	var blocks []synteny.Block
	for l := range lines(upper, lower, ribbons) {
		if l.Columns == 0 {
			continue
		}
		b := synteny.Block{QueryRecord: l.Lower, RefRecord: l.Upper, RefStart: l.X0, RefEnd: l.X1, Weight: l.Identical, Reverse: l.Falls()}
		// A whole record lies as it would with its events undone, so that it is their ribbons that twist and cross.
		const movedDiscount = 20
		if whole := lower.IsWhole(l.Lower); whole && l.Kind == Inversion {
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
	return synteny.Order(len(lower.Pieces), blocks)
}

func adjoin(a, b synteny.Block) bool {
	return a.QueryRecord == b.QueryRecord && a.RefRecord == b.RefRecord && a.Reverse == b.Reverse && (a.RefEnd == b.RefStart || b.RefEnd == a.RefStart)
}

// A Line is a ribbon on the axes of its two tracks.
type Line struct {
	plot.Line
	Kind               Kind
	Columns, Identical int
	Upper, Lower       int // the numbers of its pieces
}

// Lines yields what is shown of the ribbons below a track.
func (f *Figure) Lines(track int) iter.Seq[Line] {
	return lines(f.Tracks[track].Axis, f.Tracks[track+1].Axis, f.Links[track])
}

func lines(upper, lower *plot.Axis, ribbons []Ribbon) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for i := range ribbons {
			r := &ribbons[i]
			for u := upper.PieceOf(r.Ref); u != plot.None; u = upper.NextPieceOf(r.Ref, u) {
				for l := lower.PieceOf(r.Query); l != plot.None; l = lower.NextPieceOf(r.Query, l) {
					above, below := &upper.Pieces[u], &lower.Pieces[l]
					s, shown := trim(r.Segment, above.Range, below.Range)
					line := plot.NewLine(above.At(s.Ref.Start), above.At(s.Ref.End), below.At(s.Query.Start), below.At(s.Query.End), s.Reverse)
					if shown && !yield(Line{line, r.Kind, s.Columns, s.Identical, u, l}) {
						return
					}
				}
			}
		}
	}
}

// trim returns the part of a segment that lies within both ranges, taking its sides to run evenly.
func trim(s plot.Segment, ref, query plot.Range) (part plot.Segment, shown bool) {
	beyond := func(side, within plot.Range) (before, after float64) {
		length := float64(max(1, side.Len()))
		return float64(max(0, within.Start-side.Start)) / length, float64(max(0, side.End-within.End)) / length
	}
	head, tail := beyond(s.Ref, ref)
	before, after := beyond(s.Query, query)
	if s.Reverse {
		before, after = after, before
	}
	if head, tail = max(head, before), max(tail, after); head+tail == 0 || head+tail >= 1 {
		return s, head+tail == 0
	}
	cut := func(r plot.Range, before, after float64) plot.Range {
		length := float64(r.Len())
		return plot.Range{Record: r.Record, Start: r.Start + int(float64(before*length)+0.5), End: r.End - int(float64(after*length)+0.5)}
	}
	if s.Ref = cut(s.Ref, head, tail); s.Reverse {
		head, tail = tail, head
	}
	s.Query = cut(s.Query, head, tail)
	return s, true
}

// An Arrow is what a piece shows of a gene, from its tail to its tip on the axis.
type Arrow struct {
	Tail, Tip int
	// Pointed is not set if the gene ends beyond the piece.
	Pointed bool
	Gene    int
}

// Arrows returns the track's genes, in their order.
func (t Track) Arrows() (arrows []Arrow) {
	for number := range t.Genes {
		g := &t.Genes[number]
		// A gene across the start of a circle is there twice.
		for shift := 0; shift < g.End; shift += max(1, t.Records[g.Record].Length) {
			r := plot.Range{Record: g.Record, Start: g.Start - shift, End: g.End - shift}
			for i := t.PieceOf(r); i != plot.None; i = t.NextPieceOf(r, i) {
				p := &t.Pieces[i]
				a := Arrow{p.At(max(r.Start, p.Start)), p.At(min(r.End, p.End)), r.End <= p.End, number}
				if g.Reverse {
					a.Tail, a.Tip, a.Pointed = a.Tip, a.Tail, r.Start >= p.Start
				}
				arrows = append(arrows, a)
			}
		}
	}
	return arrows
}
