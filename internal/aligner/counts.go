package aligner

import (
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// Total returns the sums over all the alignments.
func Total(alignments []Alignment) (n dp.Counts) {
	for i := range alignments {
		n.Add(alignments[i].Counts)
	}
	return n
}

// Known returns the residues that are not ambiguous: the whole of an aligned share.
func Known(g *sequence.Genome) int { return packed.Of(g).Known }

// A Step is one operation of an alignment, with the residues that it holds. A gap's range is empty on one side.
type Step struct {
	dp.Op
	Ref, Query locus.Range
}

// Steps yields an alignment's operations in the reference's direction.
func (a *Alignment) Steps() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for s := range a.Cigar.Steps() {
			refs, queries := s.Spans()
			if !yield(Step{s.Op, a.Ref.Slice(s.Ref, s.Ref+refs, false), a.Query.Slice(s.Query, s.Query+queries, a.Reverse)}) {
				return
			}
		}
	}
}

// UnknownIn returns the ambiguous residues in a range.
func UnknownIn(g *sequence.Genome, r locus.Range) int { return unknownIn(packed.Of(g), r) }

func unknownIn(g *packed.Genome, r locus.Range) int { return g.Unknown.Count(g.Positions(r)) }

// AtUnknownRun reports whether a range holds a run of N, or lies within a few residues of one.
func AtUnknownRun(g *sequence.Genome, r locus.Range) bool { return atUnknownRun(packed.Of(g), r) }

func atUnknownRun(g *packed.Genome, r locus.Range) bool {
	const near = 8 // a gap at a run's edge can slide this far over residues that match by chance
	start, end := g.Positions(locus.Range{Record: r.Record, Start: max(0, r.Start-near), End: min(g.Records[r.Record].Len(), r.End+near)})
	return slices.ContainsFunc(g.Unknown.Overlapping(start, end), func(s packed.Span) bool { return s.Len() >= UnknownRun })
}

// IsUnknownGap reports whether a gap is no difference: it is made of
// ambiguous residues, or only makes up for the guessed length of a run of N.
func IsUnknownGap(ref, query *sequence.Genome, gap Step) bool {
	return isUnknownGap(packed.Of(ref), packed.Of(query), gap)
}

func isUnknownGap(ref, query *packed.Genome, gap Step) bool {
	return unknownIn(ref, gap.Ref)+unknownIn(query, gap.Query) == int(gap.Length) || atUnknownRun(ref, gap.Ref) || atUnknownRun(query, gap.Query)
}

func count(ref, query *packed.Genome, a Alignment) (n dp.Counts) {
	if unknownIn(ref, a.Ref)+unknownIn(query, a.Query) == 0 && !atUnknownRun(ref, a.Ref) && !atUnknownRun(query, a.Query) {
		return a.Cigar.Counts()
	}
	for s := range a.Steps() {
		switch {
		case s.Kind == dp.Identical, s.Kind == dp.Different && s.Length == 1 && !ref.Blocked.Has(ref.First(s.Ref)) && !query.Blocked.Has(query.First(s.Query)):
			n.AddOp(s.Op)
		case s.IsGap():
			n.Add(countGap(ref, query, s))
		default:
			inRef, inQuery := unknownIn(ref, s.Ref), unknownIn(query, s.Query)
			unknown := inRef + inQuery - unknownInBoth(ref, query, s, a.Reverse)
			n.Add(dp.Counts{Different: int(s.Length) - unknown, Unknown: unknown, Ambiguous: unknown, KnownRef: unknown - inRef, KnownQuery: unknown - inQuery})
		}
	}
	return n
}

func countGap(ref, query *packed.Genome, s Step) dp.Counts {
	inRef, inQuery := unknownIn(ref, s.Ref), unknownIn(query, s.Query)
	n := dp.Counts{GapColumns: int(s.Length), Ambiguous: inRef + inQuery}
	short, refs, queries := s.Length < dp.LongGap, s.Ref.Len()-inRef, s.Query.Len()-inQuery
	switch unknown := isUnknownGap(ref, query, s); {
	case unknown && short:
		n.KnownRef, n.KnownQuery = refs, queries
	case short:
		n.Gaps, n.ShortGaps, n.ShortDeleted, n.ShortInserted = 1, 1, refs, queries
	case !unknown:
		n.Gaps = 1
	}
	return n
}

// unknownInBoth returns the columns of a step in which two ambiguous residues face each other.
func unknownInBoth(ref, query *packed.Genome, s Step, reverse bool) (n int) {
	start, end := ref.Positions(s.Ref)
	queryStart, queryEnd := query.Positions(s.Query)
	for _, run := range ref.Unknown.Overlapping(start, end) {
		from, to := max(start, int(run.Start))-start, min(end, int(run.End))-start
		if reverse {
			n += query.Unknown.Count(queryEnd-to, queryEnd-from)
		} else {
			n += query.Unknown.Count(queryStart+from, queryStart+to)
		}
	}
	return n
}
