package ribbon

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Comparison is what the ribbons of two genomes are made from.
type Comparison struct {
	Ref, Query *sequence.Genome
	Alignments []aligner.Alignment
	Events     []synteny.Event
	// MinGap is the length from which a gap parts two ribbons.
	MinGap int
}

// windowFor returns the most residues in one ribbon, where so many are shown. Short ribbons give the
// identity along a genome, and keep positions true in a close view; neighbours are drawn as one.
func windowFor(shown int) int {
	const shortest, usual, fewest, most = 25, 250, 400, 50_000
	return max(shortest, min(usual, shown/fewest), shown/most)
}

// Ribbons returns the alignments, cut at long gaps and into windows of the reference, and the duplications. Shown are the ranges of the reference that will be drawn.
func (c Comparison) Ribbons(shown []plot.Range) []Ribbon {
	window := windowFor(residues(shown))
	if residues(shown) < c.Ref.Len() {
		records := map[int][]plot.Range{}
		for _, r := range shown {
			records[r.Record] = append(records[r.Record], r)
		}
		c.Alignments = slices.DeleteFunc(slices.Clone(c.Alignments), func(a aligner.Alignment) bool {
			return !slices.ContainsFunc(records[a.Ref.Record], func(r plot.Range) bool { return r.Start < a.Ref.End && a.Ref.Start < r.End })
		})
	}
	ribbons := c.cut(min(c.Ref.Len(), residues(shown))/window+len(c.Events), func(position int) int { return position/window*window + window })
	return paint(ribbons, c.Events)
}

// Counterparts returns the stretches of the query that align with a range of the reference. Those that lie close together are one.
func (c Comparison) Counterparts(region plot.Range) (ranges []plot.Range) {
	c.Alignments = slices.DeleteFunc(slices.Clone(c.Alignments), func(a aligner.Alignment) bool { return a.Ref.Record != region.Record })
	ribbons := c.cut(0, func(position int) int {
		for _, edge := range [...]int{region.Start, region.End} {
			if position < edge {
				return edge
			}
		}
		return c.Ref.RecordLen(region.Record) + 1
	})
	for _, r := range ribbons {
		if !holds(region, r.Ref) {
			continue
		}
		// What was inserted between them is worth seeing, unless it would dwarf the region.
		if last := len(ranges) - 1; last >= 0 && ranges[last].Record == r.Query.Record && r.Query.Start-ranges[last].End <= region.Len() {
			ranges[last].End = r.Query.End
		} else {
			ranges = append(ranges, r.Query)
		}
	}
	// Beside a true counterpart, a few residues of a repeat would be a sliver too narrow to read.
	const sliver = 100
	longest := 0
	for _, r := range ranges {
		longest = max(longest, r.Len())
	}
	return slices.DeleteFunc(ranges, func(r plot.Range) bool { return sliver*r.Len() < region.Len() && r.Len() < longest/10 })
}

// cut returns the ribbons in query order. Next gives the first place after a position of the reference where one must end.
func (c Comparison) cut(expected int, next func(position int) int) []Ribbon {
	k := cutter{Comparison: c, next: next, ribbons: make([]Ribbon, 0, expected+2*len(c.Alignments))}
	for i := range c.Alignments {
		a, first := &c.Alignments[i], len(k.ribbons)
		if k.add(a); a.Reverse {
			slices.Reverse(k.ribbons[first:])
		}
	}
	return k.ribbons
}

type cutter struct {
	Comparison
	next    func(position int) int
	ribbons []Ribbon
	// open is the ribbon that grows, up to limit in the reference.
	open  plot.Segment
	limit int
}

func (k *cutter) add(a *aligner.Alignment) {
	k.open = plot.Segment{Ref: plot.Range(a.Ref), Query: plot.Range(a.Query), Reverse: a.Reverse}
	if k.open.Ref.End = a.Ref.Start; a.Reverse {
		k.open.Query.Start = a.Query.End
	} else {
		k.open.Query.End = a.Query.Start
	}
	k.limit = k.next(a.Ref.Start)
	for _, op := range a.Cigar {
		if op.IsGap() && int(op.Length) >= k.MinGap {
			k.close()
			k.advance(op.Spans())
			k.restart()
			continue
		}
		for left := int(op.Length); left > 0; {
			part := dp.Op{Length: uint32(min(left, k.limit-k.open.Ref.End)), Kind: op.Kind}
			k.advance(part.Spans())
			if op.Kind == dp.Identical {
				k.open.Columns, k.open.Identical = k.open.Columns+int(part.Length), k.open.Identical+int(part.Length)
			} else if op.Length < dp.LongGap || !op.IsGap() {
				k.open.Columns += k.known(a, part)
			}
			if left -= int(part.Length); k.open.Ref.End == k.limit {
				k.close()
			}
		}
	}
	k.close()
}

// known returns how many of the columns that were added last hold no ambiguous residue.
func (k *cutter) known(a *aligner.Alignment, last dp.Op) int {
	if a.Counts.Ambiguous == 0 {
		return int(last.Length)
	}
	refs, queries := last.Spans()
	ref, query := locus.Range(k.open.Ref), locus.Range(k.open.Query)
	if ref.Start = ref.End - refs; a.Reverse {
		query.End = query.Start + queries
	} else {
		query.Start = query.End - queries
	}
	return int(last.Length) - max(aligner.UnknownIn(k.Ref, ref), aligner.UnknownIn(k.Query, query))
}

func (k *cutter) advance(refs, queries int) {
	if k.open.Ref.End += refs; k.open.Reverse {
		k.open.Query.Start -= queries
	} else {
		k.open.Query.End += queries
	}
}

// close keeps the open ribbon, and starts another at its end.
func (k *cutter) close() {
	if k.open.Columns > 0 {
		k.ribbons = append(k.ribbons, Ribbon{Segment: k.open})
	}
	k.restart()
}

func (k *cutter) restart() {
	s := &k.open
	if s.Ref.Start, s.Columns, s.Identical = s.Ref.End, 0, 0; s.Reverse {
		s.Query.End = s.Query.Start
	} else {
		s.Query.Start = s.Query.End
	}
	k.limit = k.next(s.Ref.End)
}
