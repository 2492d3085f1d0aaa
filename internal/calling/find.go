package calling

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// Input is what variants are read from: nucleotides, their rated alignments in query order, and the events of these.
type Input struct {
	Ref, Query *sequence.Genome
	Alignments []aligner.Alignment
	Account    synteny.Result
}

// Calls are the differences of a pair of genomes. All are in the reference's order.
type Calls struct {
	Variants []Variant
	Runs     []Run
	// Hidden are the ranges of the reference, outside the runs, that the query may have for all that is known.
	Hidden []locus.Range
	// Junctions is the number of pairs of breakends.
	Junctions int
}

type caller struct {
	Input
	Calls
	hasUnknown bool
	inQuery    []*Run
	// overOrigins are the short insertions that the origin of a query's circle lies in.
	overOrigins []Variant
	// duplications are in query order.
	duplications []synteny.Event
}

// Find returns the variants.
func Find(ctx context.Context, in Input) (Calls, error) {
	c := &caller{Input: in, hasUnknown: aligner.Known(in.Ref) < in.Ref.Len() || aligner.Known(in.Query) < in.Query.Len()}
	c.Junctions = len(in.Account.Junctions)
	c.duplications = slices.DeleteFunc(slices.Clone(in.Account.Events), func(e synteny.Event) bool { return e.Type != synteny.Duplication })
	c.findRuns()
	for i := range c.Runs {
		c.inQuery = append(c.inQuery, &c.Runs[i])
	}
	slices.SortFunc(c.inQuery, func(a, b *Run) int { return locus.ByStart(a.Query, b.Query) })
	c.findEdges()
	c.findHidden()
	if err := c.readRuns(ctx); err != nil {
		return Calls{}, err
	}
	c.markEdges()
	return c.Calls, nil
}

func (c *caller) findHidden() {
	for _, s := range c.Account.RefUnaligned {
		if s.Cause == synteny.AtEnd || s.Cause == synteny.Unknown {
			c.Hidden = append(c.Hidden, s.Range)
		}
	}
	var deleted []locus.Range
	for _, e := range c.Account.Events {
		if e.Type == synteny.Deletion {
			deleted = append(deleted, e.Ref)
		}
	}
	deleted = locus.Union(deleted)
	for _, a := range c.Alignments {
		if c.isStray(a) && len(c.RunsIn(a.Ref)) == 0 && 2*locus.Covered(deleted, a.Ref) < a.Ref.Len() {
			c.Hidden = append(c.Hidden, a.Ref)
		}
	}
	c.Hidden = locus.Union(c.Hidden)
}

// readRuns fills Variants.
func (c *caller) readRuns(ctx context.Context) error {
	others := c.betweenRuns()
	expected := aligner.Total(c.Alignments).Different + len(others)
	for _, r := range c.Runs {
		expected += len(r.Gaps)
	}
	c.Variants = mem.Make[Variant](expected)[:0]
	for i := range c.Runs {
		if err := ctx.Err(); err != nil {
			return err
		}
		r, first := c.newReader(&c.Runs[i]), len(c.Variants)
		r.shiftGaps()
		c.Variants = r.appendVariants(c.Variants)
		// A gap that has left its run may be out of order.
		if len(r.Gaps) > 0 && r.Gaps[0].Ref == 0 {
			others, c.Variants = append(others, c.Variants[first]), slices.Delete(c.Variants, first, first+1)
		}
	}
	slices.SortStableFunc(others, byContent)
	c.Variants = merge(c.Variants, others)
	return nil
}

// byContent orders the variants of one position too, by what they say of the reference.
func byContent(a, b Variant) int {
	if order := cmp.Or(Compare(a, b), cmp.Compare(a.End, b.End)); order != 0 || a.Detail == nil {
		return order
	}
	return cmp.Or(a.Junction-b.Junction, bytes.Compare(a.Inserted, b.Inserted))
}

// edgeWidth is how near to where a sequence stops a gap cannot be told from a few substitutions.
const edgeWidth = 20

// markEdges marks the substitutions and short gaps near a linear record's end or a run of N, in either genome.
func (c *caller) markEdges() {
	inRef, inQuery := newEdges(c.Ref, c.Account.RefCircles), newEdges(c.Query, c.Account.QueryCircles)
	for i := range c.Variants {
		if v := &c.Variants[i]; v.Kind <= Insertion && !v.IsLong() {
			v.atEdge = inRef.near(locus.Range{Record: int(v.Record), Start: int(v.Start), End: int(v.End)}) || inQuery.near(v.Query())
		}
	}
}

// Edges are where a genome's known sequence stops.
type edges struct {
	*packed.Genome
	isCircle []bool
}

func newEdges(g *sequence.Genome, circles []int) edges {
	e := edges{packed.Of(g), make([]bool, g.Records())}
	for _, record := range circles {
		e.isCircle[record] = true
	}
	return e
}

func (e edges) near(r locus.Range) bool {
	length := e.Records[r.Record].Len()
	holdsRun := func(start, end int) bool {
		start, end = e.Positions(locus.Range{Record: r.Record, Start: min(max(start, 0), length), End: min(max(end, 0), length)})
		return start < end && slices.ContainsFunc(e.Unknown.Overlapping(start, end), func(s packed.Span) bool { return s.Len() >= aligner.UnknownRun })
	}
	start, end := r.Start-edgeWidth, r.End+edgeWidth
	if (start < 0 || end > length) && (!e.isCircle[r.Record] || holdsRun(start+length, length) || holdsRun(0, end-length)) {
		return true
	}
	return len(e.Unknown) > 0 && holdsRun(start, end)
}

// merge adds a few ordered variants to many.
func merge(many, few []Variant) []Variant {
	end := len(many)
	many = append(many, few...)
	for i, v := range slices.Backward(few) {
		at, _ := slices.BinarySearchFunc(many[:end], v, func(a, b Variant) int { return Compare(a, b)*2 - 1 })
		copy(many[at+i+1:], many[at:end])
		many[at+i], end = v, at
	}
	return many
}

// RunsIn returns the runs that share a base with a range of the reference.
func (c *Calls) RunsIn(ref locus.Range) []Run { return locus.Overlapping(c.Runs, ref, refOfRun) }

// HiddenIn returns the number of Hidden bases in a range of the reference.
func (c *Calls) HiddenIn(ref locus.Range) int { return locus.Covered(c.Hidden, ref) }

// Renumber moves the variants of two parts of genomes, which start at the given records, to the whole ones.
// The junctions of earlier parts come before theirs.
func (c *Calls) Renumber(refRecord, queryRecord, junctions int) {
	if refRecord+queryRecord == 0 {
		return
	}
	for i := range c.Variants {
		v := &c.Variants[i]
		if v.Record, v.QueryRecord = v.Record+uint32(refRecord), v.QueryRecord+uint32(queryRecord); v.Detail != nil {
			v.Here.Record, v.Mate.Record = v.Here.Record+refRecord, v.Mate.Record+refRecord
			v.Junction += junctions
			for j := range v.Sources {
				v.Sources[j].Record += refRecord
			}
		}
	}
}
