package calling

import (
	"cmp"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/synteny"
)

// A Run is a stretch in which the genomes are collinear, and every difference is known.
type Run struct {
	Ref, Query aligner.Range
	Reverse    bool
	// Gaps are in the reference's order, and as far left as they go. Between them, base faces base.
	Gaps []Gap
	// Left and Right say what lies beyond its ends, in the reference's direction.
	Left, Right Edge

	ratings []rating
}

// An Edge is the reason why a run ends.
type Edge uint8

// The edges.
const (
	Blind    Edge = iota // at a contig's end or at N, beyond which nothing is known
	Junction             // the query goes on with something else
	Origin               // the query goes on as the reference does, at the start of its own circle
)

// A Gap holds bases of one genome only. It is placed by the numbers of bases before it in its run.
type Gap struct {
	Ref, Query        int
	Deleted, Inserted int
}

// A rating is the mapping quality of a run's bases up to an end in the reference.
type rating struct{ end, quality int }

// Lift returns the part of the query that a range of the reference within the run became.
func (r *Run) Lift(start, end int) aligner.Range {
	from, to := r.lift(start-r.Ref.Start, true), r.lift(end-r.Ref.Start, false)
	if to = max(from, to); r.Reverse {
		return aligner.Range{Record: r.Query.Record, Start: r.Query.End - to, End: r.Query.End - from}
	}
	return aligner.Range{Record: r.Query.Record, Start: r.Query.Start + from, End: r.Query.Start + to}
}

// lift returns the number of the query's bases before an offset, with or without an insertion just there.
func (r *Run) lift(offset int, withInsertion bool) int {
	n := sort.Search(len(r.Gaps), func(i int) bool { return r.Gaps[i].Ref > offset || r.Gaps[i].Ref == offset && !withInsertion })
	if n == 0 {
		return offset
	}
	g := r.Gaps[n-1]
	return g.Query + g.Inserted + max(0, offset-g.Ref-g.Deleted)
}

// Paired calls visit for each part of a range of the reference that faces the query base for base.
func (r *Run) Paired(start, end int, visit func(start, end int)) {
	start, end = max(start, r.Ref.Start), min(end, r.Ref.End)
	first := sort.Search(len(r.Gaps), func(i int) bool { return r.Ref.Start+r.Gaps[i].Ref+r.Gaps[i].Deleted > start })
	for _, g := range r.Gaps[first:] {
		at := r.Ref.Start + g.Ref
		if at >= end {
			break
		}
		if start < at {
			visit(start, at)
		}
		start = max(start, at+g.Deleted)
	}
	if start < end {
		visit(start, end)
	}
}

// quality returns the lowest mapping quality at the bases from start up to end.
func (r *Run) quality(start, end int) uint8 {
	last := len(r.ratings) - 1
	i := sort.Search(last, func(i int) bool { return r.ratings[i].end > start })
	lowest := r.ratings[i].quality
	for ; i < last && r.ratings[i].end < end; i++ {
		lowest = min(lowest, r.ratings[i+1].quality)
	}
	return uint8(min(max(lowest, 0), aligner.MaxQuality))
}

func byStart(a, b aligner.Range) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start) }

// covered returns how much of r lies in ranges that are in order and apart.
func covered(ranges []aligner.Range, r aligner.Range) (n int) {
	for _, other := range overlapping(ranges, r, func(r *aligner.Range) aligner.Range { return *r }) {
		n += min(r.End, other.End) - max(r.Start, other.Start)
	}
	return n
}

// overlapping returns the items that share a base with r. Their ranges are in order and apart.
func overlapping[T any](items []T, r aligner.Range, rangeOf func(*T) aligner.Range) []T {
	from := sort.Search(len(items), func(i int) bool {
		other := rangeOf(&items[i])
		return cmp.Or(other.Record-r.Record, other.End-r.Start) > 0
	})
	to := from
	for to < len(items) && rangeOf(&items[to]).Record == r.Record && rangeOf(&items[to]).Start < r.End {
		to++
	}
	return items[from:to]
}

// findRuns fills Runs, with the gaps as the alignments have them. It leaves out those that the events do not believe.
func (c *caller) findRuns() {
	inQuery := slices.DeleteFunc(slices.Clone(c.Alignments), func(a aligner.Alignment) bool {
		return 2*covered(c.Account.Strays, a.Query) > a.Query.Len()
	})
	inRef := make([]int, len(inQuery))
	for i := range inRef {
		inRef[i] = i
	}
	slices.SortFunc(inRef, func(i, j int) int { return byStart(inQuery[i].Ref, inQuery[j].Ref) })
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

// leading returns the end of a range of the query that comes first in the reference's direction.
func leading(query aligner.Range, reverse bool) int {
	if reverse {
		return query.End
	}
	return query.Start
}

func (c *caller) begin(a *aligner.Alignment, ref, query int) {
	c.Runs = append(c.Runs, Run{
		Ref: aligner.Range{Record: a.Ref.Record, Start: ref, End: ref}, Query: aligner.Range{Record: a.Query.Record, Start: query, End: query},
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
	r.ratings = append(r.ratings, rating{a.Ref.End, a.Quality})
	for step := range a.Steps() {
		switch {
		case !step.IsGap():
			r.grow(step.Spans())
		case c.hasUnknown && aligner.IsUnknownGap(c.Ref, c.Query, step):
			c.Hidden = append(c.Hidden, step.Ref)
			c.begin(a, step.Ref.End, leading(step.Query, !a.Reverse))
			r = c.current()
			r.ratings = []rating{{a.Ref.End, a.Quality}}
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
	ref := aligner.Range{Record: a.Ref.Record, Start: a.Ref.End, End: b.Ref.Start}
	query := aligner.Range{Record: a.Query.Record, Start: min(a.Query.End, b.Query.End), End: max(a.Query.Start, b.Query.Start)}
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

func stretchesIn(stretches []synteny.Stretch, r aligner.Range) []synteny.Stretch {
	return overlapping(stretches, r, func(s *synteny.Stretch) aligner.Range { return s.Range })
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
	around := func(record, position, length int) aligner.Range {
		return aligner.Range{Record: record, Start: max(0, position-1), End: min(length, position+1)}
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
