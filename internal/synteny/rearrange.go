// Package synteny reads events from one-to-one alignments.
//
// For each pair of records that belong together, the heaviest collinear chain of
// blocks is the backbone: what has not moved. Other blocks were inverted or
// moved. What no block covers was copied, inserted or deleted.
package synteny

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Type is a kind of event.
type Type string

// The types.
const (
	Inversion     Type = "inversion"
	Transposition Type = "transposition"
	Translocation Type = "translocation"
	Duplication   Type = "duplication"
	Insertion     Type = "insertion"
	Deletion      Type = "deletion"
)

// Types lists them all.
var Types = []Type{Inversion, Transposition, Translocation, Duplication, Insertion, Deletion}

// An Event says where a block came from in the reference and where it went in the query.
type Event struct {
	Type       Type
	Ref, Query aligner.Range
	Reverse    bool
}

// ByQuery orders events by their place in the query.
func ByQuery(a, b Event) int {
	return cmp.Or(a.Query.Record-b.Query.Record, a.Query.Start-b.Query.Start, a.Query.End-b.Query.End,
		a.Ref.Record-b.Ref.Record, a.Ref.Start-b.Ref.Start)
}

// Input is what events are read from. The alignments are in query order, and rated.
type Input struct {
	Ref, Query *sequence.Genome
	Alignments []aligner.Alignment
	Moves      []match.Match
	Threads    int
	Options
}

// A block is a part of an alignment without a gap of the minimum size.
type block struct {
	ref, query aligner.Range
	reverse    bool
	unique     bool
	moved      bool // it is not on a backbone
	ignored    bool // it is too slight to be an event
	whole      bool // its two records are the same sequence from end to end
}

func (b *block) weight() int { return b.query.Len() }

type finder struct {
	Input
	Result
	blocks []*block // in query order
	inRef  coverage
}

// Find returns the events of at least the minimum size.
func Find(ctx context.Context, in Input) (Result, error) {
	f := &finder{Input: in}
	for _, a := range in.Alignments {
		f.blocks = append(f.blocks, split(a, in.MinSize)...)
	}
	f.inRef = newCoverage(f.blocks)
	f.findMoved()
	unaligned, err := f.findUnaligned(ctx)
	if err == nil && f.ignoreCopiedRepeats(unaligned) {
		unaligned, err = f.findUnaligned(ctx)
	}
	if err != nil {
		return Result{}, err
	}
	f.Events = append(f.Events, unaligned...)
	slices.SortFunc(f.Events, ByQuery)
	return f.Result, nil
}

// split returns an alignment's blocks in query order.
func split(a aligner.Alignment, minSize int) (blocks []*block) {
	refs, queries := 0, 0 // passed so far
	startRef, startQuery := 0, 0
	end := func() {
		b := &block{ref: a.Ref, query: a.Query, reverse: a.Reverse, unique: a.Quality > 0}
		b.ref.Start, b.ref.End = a.Ref.Start+startRef, a.Ref.Start+refs
		if b.query.Start, b.query.End = a.Query.Start+startQuery, a.Query.Start+queries; a.Reverse {
			b.query.Start, b.query.End = a.Query.End-queries, a.Query.End-startQuery
		}
		if refs > startRef && queries > startQuery {
			blocks = append(blocks, b)
		}
	}
	for _, op := range a.Cigar {
		r, q := op.Spans()
		if op.IsGap() && int(op.Length) >= minSize {
			end()
			startRef, startQuery = refs+r, queries+q
		}
		refs, queries = refs+r, queries+q
	}
	if end(); a.Reverse {
		slices.Reverse(blocks)
	}
	return blocks
}

// A coverage tells how many residues of a stretch of the reference are aligned.
type coverage struct {
	ranges []aligner.Range
	before []int // for each range, the residues in those before it
}

func byStart(a, b aligner.Range) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start) }

func newCoverage(blocks []*block) coverage {
	c := coverage{before: []int{0}}
	for _, b := range blocks {
		c.ranges = append(c.ranges, b.ref)
	}
	slices.SortFunc(c.ranges, byStart)
	for i, r := range c.ranges {
		c.before = append(c.before, c.before[i]+r.Len())
	}
	return c
}

// between counts the aligned residues between two ranges of one record that end where blocks do.
func (c coverage) between(a, b aligner.Range) int {
	upTo := func(pos int) int {
		i, _ := slices.BinarySearchFunc(c.ranges, aligner.Range{Record: a.Record, Start: pos}, byStart)
		return c.before[i]
	}
	return upTo(max(a.Start, b.Start)) - upTo(min(a.End, b.End))
}
