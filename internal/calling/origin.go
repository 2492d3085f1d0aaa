package calling

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// originFlank is how many columns on each side of a circle's origin are aligned anew.
// An alignment that runs into a record's end takes a gap near it for substitutions.
const originFlank = 32

// An arc is a stretch of a circle, as it reads in the reference's direction: up to the origin, and from there on.
type arc struct {
	genome  *sequence.Genome
	parts   [2]locus.Range
	reverse bool
}

// arcBetween returns what lies after one range and before another.
func arcBetween(g *sequence.Genome, a, b locus.Range, reverse bool) arc {
	record := locus.Range{Record: a.Record, End: g.RecordLen(a.Record)}
	_, from := record.Offsets(a, reverse)
	to, _ := record.Offsets(b, reverse)
	if from <= to {
		return arc{g, [2]locus.Range{record.Slice(from, to, reverse), record.Slice(to, to, reverse)}, reverse}
	}
	return arc{g, [2]locus.Range{record.Slice(from, record.End, reverse), record.Slice(0, to, reverse)}, reverse}
}

func (a arc) len() int { return a.parts[0].Len() + a.parts[1].Len() }

// take removes the first residues before the origin, and returns them.
func (a *arc) take(n int) locus.Range {
	all := a.parts[0]
	a.parts[0] = all.Slice(n, all.Len(), a.reverse)
	return all.Slice(0, n, a.reverse)
}

// pastOrigin goes on beyond the origin if nothing is left before it.
func (a arc) pastOrigin() arc {
	if a.parts[0].Len() == 0 {
		a.parts[0], a.parts[1] = a.parts[1], a.parts[0]
	}
	return a
}

func (a arc) isKnown() bool {
	return !aligner.AtUnknownRun(a.genome, a.parts[0]) && !aligner.AtUnknownRun(a.genome, a.parts[1])
}

func (a arc) codes() (codes []byte) {
	g := packed.Of(a.genome)
	for _, part := range a.parts {
		start, end := g.Positions(part)
		codes = g.AppendCodes(codes, start, end, a.reverse, a.reverse)
	}
	return codes
}

// crossOrigins extends the alignments that are neighbours in both genomes but for
// the origin of a circle, until they meet there. They are in query order, and stay so.
func (c *caller) crossOrigins(all []aligner.Alignment) []aligner.Alignment {
	if len(c.Account.RefCircles)+len(c.Account.QueryCircles) == 0 {
		return all
	}
	inQuery := make([]int, len(all))
	for i := range inQuery {
		inQuery[i] = i
	}
	inRef := refOrder(all)
	nextInRef := successors(inRef, func(i int) int { return all[i].Ref.Record }, c.Account.RefCircles)
	nextInQuery := successors(inQuery, func(i int) int { return all[i].Query.Record }, c.Account.QueryCircles)
	var between []aligner.Alignment
	for _, i := range inRef {
		j := nextInRef[i]
		if j < 0 || all[i].Reverse != all[j].Reverse {
			continue
		}
		first, second := i, j
		if all[i].Reverse {
			first, second = j, i
		}
		if nextInQuery[first] == second && (second <= first || all[j].Ref.Start <= all[i].Ref.Start) {
			between = append(between, c.crossOrigin(&all[i], &all[j])...)
		}
	}
	all = append(all, between...)
	slices.SortFunc(all, func(a, b aligner.Alignment) int { return locus.ByStart(a.Query, b.Query) })
	return all
}

// successors returns for each item the next one of its record, or -1. On a circle, the first follows the last.
func successors(order []int, record func(int) int, circles []int) []int {
	circles = slices.Sorted(slices.Values(circles))
	next, first := make([]int, len(order)), 0
	for n, i := range order {
		if n+1 < len(order) && record(order[n+1]) == record(i) {
			next[i] = order[n+1]
			continue
		}
		next[i] = -1
		if _, isCircle := slices.BinarySearch(circles, record(i)); isCircle {
			next[i] = order[first]
		}
		first = n + 1
	}
	return next
}

// crossOrigin aligns from near the end of a to near the start of b, which may be one alignment, and shortens both by that.
func (c *caller) crossOrigin(a, b *aligner.Alignment) []aligner.Alignment {
	arcs := func() (ref, query arc) {
		return arcBetween(c.Ref, a.Ref, b.Ref, false), arcBetween(c.Query, a.Query, b.Query, a.Reverse)
	}
	ref, query := arcs()
	flank := min(originFlank, (min(a.Cigar.Counts().Columns(), b.Cigar.Counts().Columns())-1)/2)
	if flank == 0 || !ref.isKnown() || !query.isKnown() {
		return nil
	}
	deleted, inserted := ref.len(), query.len()
	var before, after aligner.Alignment
	*a, before = cutAt(*a, a.Cigar.Counts().Columns()-flank)
	after, *b = cutAt(*b, flank)
	cigar := before.Cigar.Add(dp.Deletion, deleted).Add(dp.Insertion, inserted).Join(after.Cigar)
	ref, query = arcs()
	if shift := ref.len() - query.len(); max(deleted, inserted) < dp.LongGap && max(shift, -shift) <= dp.WidestShift {
		scores := dp.FixedScores(sequence.DNA)
		scoring := scores.Scoring(sequence.DNA)
		cigar = (&dp.Aligner{Scoring: &scoring}).Global(ref.codes(), query.codes())
	}
	return c.cutAtOrigins(cigar, ref, query, min(a.Quality, b.Quality))
}

// cutAt parts an alignment after so many columns.
func cutAt(a aligner.Alignment, columns int) (head, tail aligner.Alignment) {
	head, tail = a, a
	head.Cigar, tail.Cigar = nil, nil
	for _, op := range a.Cigar {
		n := min(columns, int(op.Length))
		head.Cigar, tail.Cigar, columns = head.Cigar.Add(op.Kind, n), tail.Cigar.Add(op.Kind, int(op.Length)-n), columns-n
	}
	refs, queries := head.Cigar.Spans()
	head.Ref, tail.Ref = a.Ref.Slice(0, refs, false), a.Ref.Slice(refs, a.Ref.Len(), false)
	head.Query, tail.Query = a.Query.Slice(0, queries, a.Reverse), a.Query.Slice(queries, a.Query.Len(), a.Reverse)
	return head, tail
}

// cutAtOrigins returns the alignment of two arcs in parts that do not wrap. A gap at an origin stays with what is before it.
func (c *caller) cutAtOrigins(cigar dp.Cigar, ref, query arc, quality int) (parts []aligner.Alignment) {
	rest := aligner.Alignment{Cigar: cigar}
	for len(rest.Cigar) > 0 {
		ref, query = ref.pastOrigin(), query.pastOrigin()
		var part aligner.Alignment
		part, rest = cutAt(rest, columnsWithin(rest.Cigar, ref.parts[0].Len(), query.parts[0].Len()))
		refs, queries := part.Cigar.Spans()
		part.Ref, part.Query, part.Reverse, part.Quality = ref.take(refs), query.take(queries), query.reverse, quality
		if last := part.Cigar[len(part.Cigar)-1]; len(rest.Cigar) > 0 && last.Kind == dp.Insertion && rest.Cigar[0].Kind == dp.Insertion && last.Length+rest.Cigar[0].Length < dp.LongGap {
			// No run can hold an insertion that the query's origin lies in.
			var head aligner.Alignment
			part, head = cutAt(part, part.Cigar.Counts().Columns()-int(last.Length))
			query = query.pastOrigin()
			v := eventVariant(Insertion, head.Ref, head.Query, head.Reverse)
			v.Quality, v.Detail = ratingOf(&part).quality, &Detail{Inserted: slices.Concat(c.queryBases(head.Query, v.Reverse), c.queryBases(query.take(int(rest.Cigar[0].Length)), v.Reverse))}
			c.overOrigins, rest.Cigar = append(c.overOrigins, v), rest.Cigar[1:]
		}
		parts = append(parts, part)
	}
	return parts
}

// columnsWithin returns how many of the first columns need no more than so many residues.
func columnsWithin(cigar dp.Cigar, refs, queries int) (columns int) {
	for _, op := range cigar {
		n := int(op.Length)
		inRef, inQuery := op.Spans()
		if inRef > 0 {
			n = min(n, refs)
		}
		if inQuery > 0 {
			n = min(n, queries)
		}
		if columns, refs, queries = columns+n, refs-inRef, queries-inQuery; n < int(op.Length) {
			break
		}
	}
	return columns
}
