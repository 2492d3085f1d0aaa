package calling

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/synteny"
)

// isStray reports whether the events do not believe an alignment: it pairs far copies of a repeat, or is too slight.
func (c *caller) isStray(a aligner.Alignment) bool {
	return 2*locus.Covered(c.Account.Strays, a.Query) > a.Query.Len()
}

// findRuns fills Runs, with the gaps as the alignments have them.
func (c *caller) findRuns() {
	inQuery := c.crossOrigins(slices.DeleteFunc(slices.Clone(c.Alignments), c.isStray))
	inRef := refOrder(inQuery)
	for n, i := range inRef {
		a, before := &inQuery[i], i-1
		if a.Reverse {
			before = i + 1
		}
		if n == 0 || inRef[n-1] != before || !c.bridge(&inQuery[before], a) {
			c.begin(a, a.Ref.Start, leading(a.Query, a.Reverse))
		}
		c.extend(a)
	}
	c.Runs = slices.DeleteFunc(c.Runs, func(r Run) bool { return r.Ref.Len() == 0 || r.Query.Len() == 0 })
}

// refOrder returns the numbers of alignments in the reference's order.
func refOrder(all []aligner.Alignment) []int {
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return locus.ByStart(all[i].Ref, all[j].Ref) })
	return order
}

func (c *caller) begin(a *aligner.Alignment, ref, query int) {
	c.Runs = append(c.Runs, Run{
		Ref: locus.Range{Record: a.Ref.Record, Start: ref, End: ref}, Query: locus.Range{Record: a.Query.Record, Start: query, End: query},
		Reverse: a.Reverse,
	})
}

func (c *caller) current() *Run { return &c.Runs[len(c.Runs)-1] }

func (r *Run) grow(refs, queries int) {
	if r.Ref.End += refs; r.Reverse {
		r.Query.Start -= queries
	} else {
		r.Query.End += queries
	}
}

func (r *Run) addGap(deleted, inserted int) {
	if deleted+inserted > 0 {
		r.Gaps = append(r.Gaps, Gap{Ref: r.Ref.Len(), Query: r.Query.Len(), Deleted: deleted, Inserted: inserted})
		r.grow(deleted, inserted)
	}
}

// extend adds an alignment to the current run. A gap that is no difference ends the run.
func (c *caller) extend(a *aligner.Alignment) {
	r := c.current()
	r.ratings = append(r.ratings, ratingOf(a))
	for step := range a.Steps() {
		switch {
		case !step.IsGap():
			r.grow(step.Spans())
		case c.hasUnknown && aligner.IsUnknownGap(c.Ref, c.Query, step):
			c.Hidden = append(c.Hidden, step.Ref)
			c.begin(a, step.Ref.End, leading(step.Query, !a.Reverse))
			r = c.current()
			r.ratings = []rating{ratingOf(a)}
		default:
			r.addGap(step.Spans())
		}
	}
}

// longestUnreplaced is the most bases between two alignments that count as substituted, not as deleted and inserted.
const longestUnreplaced = 10

// bridge takes the current run from the end of a to the start of b, if what lies between is a known difference.
func (c *caller) bridge(a, b *aligner.Alignment) bool {
	if a.Ref.Record != b.Ref.Record || a.Query.Record != b.Query.Record || a.Reverse != b.Reverse {
		return false
	}
	ref := locus.Range{Record: a.Ref.Record, Start: a.Ref.End, End: b.Ref.Start}
	query := locus.Range{Record: a.Query.Record, Start: min(a.Query.End, b.Query.End), End: max(a.Query.Start, b.Query.Start)}
	if aligner.AtUnknownRun(c.Ref, ref) || aligner.AtUnknownRun(c.Query, query) {
		return false
	}
	if slices.ContainsFunc(stretchesIn(c.Account.RefUnaligned, ref), func(s synteny.Stretch) bool { return s.Cause == synteny.AtEnd }) {
		return false
	}
	paired := min(ref.Len(), query.Len())
	if paired > longestUnreplaced {
		paired = 0
	}
	r := c.current()
	r.grow(paired, paired)
	r.addGap(ref.Len()-paired, 0)
	r.addGap(0, query.Len()-paired)
	return true
}

func stretchesIn(stretches []synteny.Stretch, r locus.Range) []synteny.Stretch {
	return locus.Overlapping(stretches, r, func(s *synteny.Stretch) locus.Range { return s.Range })
}

// findEdges says why each run ends.
func (c *caller) findEdges() {
	for i, r := range c.inQuery {
		var before, after *Run
		if i > 0 && c.inQuery[i-1].Query.Record == r.Query.Record {
			before = c.inQuery[i-1]
		}
		if i+1 < len(c.inQuery) && c.inQuery[i+1].Query.Record == r.Query.Record {
			after = c.inQuery[i+1]
		}
		if r.Left, r.Right = c.edge(r, before, false), c.edge(r, after, true); r.Reverse {
			r.Left, r.Right = r.Right, r.Left
		}
	}
	for i := 1; i < len(c.Runs); i++ {
		a, b := &c.Runs[i-1], &c.Runs[i]
		if a.Ref.Record == b.Ref.Record && a.Ref.End == b.Ref.Start && a.Query.Record == b.Query.Record && a.Reverse == b.Reverse &&
			max(a.Query.End, b.Query.End)-min(a.Query.Start, b.Query.Start) == c.Query.RecordLen(a.Query.Record) && a.Right == Blind && b.Left == Blind &&
			a.Query.Start > b.Query.Start != a.Reverse {
			a.Right, b.Left = Origin, Origin
		}
	}
}

// edge judges a run's start or end in the query. Next is the run that comes there, or nil.
func (c *caller) edge(r, next *Run, atEnd bool) Edge {
	query, ref := leading(r.Query, atEnd), leading(r.Ref, atEnd != r.Reverse)
	// A gap of a few ambiguous bases ends a run too.
	around := func(record, position, length int) locus.Range {
		return locus.Range{Record: record, Start: max(0, position-1), End: min(length, position+1)}
	}
	inQuery, inRef := around(r.Query.Record, query, c.Query.RecordLen(r.Query.Record)), around(r.Ref.Record, ref, c.Ref.RecordLen(r.Ref.Record))
	switch {
	case aligner.AtUnknownRun(c.Query, inQuery), aligner.AtUnknownRun(c.Ref, inRef), aligner.UnknownIn(c.Query, inQuery)+aligner.UnknownIn(c.Ref, inRef) > 0:
		return Blind
	case next != nil, slices.ContainsFunc(stretchesIn(c.Account.QueryUnaligned, inQuery), func(s synteny.Stretch) bool { return s.Cause == synteny.InEvent }):
		return Junction
	}
	return Blind
}

// leading returns the end of a range of the query that comes first in the reference's direction.
func leading(query locus.Range, reverse bool) int {
	if reverse {
		return query.End
	}
	return query.Start
}
