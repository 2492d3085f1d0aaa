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
	// PerRecord is set if each record of the reference was compared on its own.
	PerRecord bool
}

// windowFor returns the most residues in one ribbon, where so many are shown. Short ribbons give the
// identity along a genome, and keep positions true in a close view; neighbours are drawn as one.
func windowFor(shown int) int {
	const shortest, usual, fewest, most = 25, 250, 400, 50_000
	return max(shortest, min(usual, shown/fewest), shown/most)
}

// Ribbons returns the alignments, cut at long gaps and into windows of the reference, and the duplications. Shown are the ranges of the reference that will be drawn.
func (c Comparison) Ribbons(shown []locus.Range) []Ribbon {
	window := windowFor(residues(shown))
	if residues(shown) < c.Ref.Len() {
		records := map[int][]locus.Range{}
		for _, r := range shown {
			records[r.Record] = append(records[r.Record], r)
		}
		c.Alignments = slices.DeleteFunc(slices.Clone(c.Alignments), func(a aligner.Alignment) bool {
			return !slices.ContainsFunc(records[a.Ref.Record], func(r locus.Range) bool { return r.Start < a.Ref.End && a.Ref.Start < r.End })
		})
	}
	ribbons := c.cut(min(c.Ref.Len(), residues(shown))/window+len(c.Events), func(position int) int { return position/window*window + window })
	if !c.PerRecord {
		return paint(ribbons, c.Events)
	}
	ribbonsOf, eventsOf := make([][]Ribbon, c.Ref.Records()), make([][]synteny.Event, c.Ref.Records())
	for _, r := range ribbons {
		ribbonsOf[r.Ref.Record] = append(ribbonsOf[r.Ref.Record], r)
	}
	for _, e := range c.Events {
		eventsOf[e.Ref.Record] = append(eventsOf[e.Ref.Record], e)
	}
	ribbons = ribbons[:0]
	for record := range ribbonsOf {
		ribbons = append(ribbons, paint(ribbonsOf[record], eventsOf[record])...)
	}
	return ribbons
}

// Counterparts returns the stretches of the query that align with a range of the reference. Those that lie close together are one.
func (c Comparison) Counterparts(region locus.Range) (ranges []locus.Range) {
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
	return slices.DeleteFunc(ranges, func(r locus.Range) bool { return sliver*r.Len() < region.Len() && r.Len() < longest/10 })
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

	alignment *aligner.Alignment
	// The open ribbon starts at these offsets in the alignment, and may grow up to limit in the reference.
	ref, query, limit  int
	columns, identical int
}

func (k *cutter) add(a *aligner.Alignment) {
	k.alignment = a
	k.closeAt(0, 0)
	for step := range a.Cigar.Steps() {
		refs, queries := step.Spans()
		length, done := int(step.Length), 0
		if step.IsGap() && length >= k.MinGap {
			k.closeAt(step.Ref, step.Query)
			k.closeAt(step.Ref+refs, step.Query+queries)
			continue
		}
		for step.Ref+refs >= k.limit {
			upTo := k.limit - step.Ref
			k.count(step, done, upTo)
			k.closeAt(k.limit, step.Query+min(upTo, queries))
			done = upTo
		}
		k.count(step, done, length)
	}
	k.closeAt(a.Ref.Len(), a.Query.Len())
}

// count adds some columns of a step, but for those of a long gap or with an ambiguous residue.
func (k *cutter) count(step dp.Step, from, to int) {
	if step.IsGap() && step.Length >= dp.LongGap {
		return
	}
	if k.columns += to - from; step.Kind == dp.Identical {
		k.identical += to - from
	} else if a := k.alignment; a.Counts.Ambiguous > 0 {
		refs, queries := step.Spans()
		k.columns -= max(aligner.UnknownIn(k.Ref, a.Ref.Slice(step.Ref+min(from, refs), step.Ref+min(to, refs), false)),
			aligner.UnknownIn(k.Query, a.Query.Slice(step.Query+min(from, queries), step.Query+min(to, queries), a.Reverse)))
	}
}

// closeAt keeps the open ribbon, which ends at two offsets, and starts another there.
func (k *cutter) closeAt(ref, query int) {
	a := k.alignment
	if k.columns > 0 {
		s := plot.Segment{Ref: a.Ref.Slice(k.ref, ref, false), Query: a.Query.Slice(k.query, query, a.Reverse), Reverse: a.Reverse, Columns: k.columns, Identical: k.identical}
		k.ribbons = append(k.ribbons, Ribbon{Segment: s})
	}
	k.ref, k.query, k.limit, k.columns, k.identical = ref, query, k.next(a.Ref.Start+ref)-a.Ref.Start, 0, 0
}
