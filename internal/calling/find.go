package calling

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/mem"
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
}

// Find returns the variants.
func Find(ctx context.Context, in Input) (Calls, error) {
	c := &caller{Input: in, hasUnknown: aligner.Known(in.Ref) < in.Ref.Len() || aligner.Known(in.Query) < in.Query.Len()}
	c.Junctions = len(in.Account.Junctions)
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
	c.nameSources()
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
	slices.SortStableFunc(others, Compare)
	c.Variants = merge(c.Variants, others)
	return nil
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
