package calling

import (
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/synteny"
)

// betweenRuns returns the variants of the events that no run holds, in any order.
func (c *caller) betweenRuns() (variants []Variant) {
	var gained []locus.Range
	for _, e := range c.Account.Events {
		switch e.Type {
		case synteny.Inversion:
			v := eventVariant(Inversion, e.Ref, e.Query, e.Reverse)
			for _, r := range c.RunsIn(e.Ref) {
				for _, rated := range r.ratings {
					v.Quality = max(v.Quality, rated.quality)
				}
			}
			variants = append(variants, v)
		case synteny.Deletion:
			variants = c.appendDeletion(variants, e)
		case synteny.Insertion, synteny.Duplication:
			gained = c.appendGained(gained, e.Query)
		default: // a move is told by its junctions
		}
	}
	for _, query := range gained {
		variants = c.appendInsertion(variants, query)
	}
	variants = c.normalise(variants)
	for junction := range c.Account.Junctions {
		variants = append(variants, c.breakend(junction, false), c.breakend(junction, true))
	}
	return variants
}

// normalise shifts gaps left. An insertion at either end of a deletion comes after it, without the bases that both end with.
func (c *caller) normalise(variants []Variant) []Variant {
	ref := forwardStrand(c.Ref)
	deletionAt := map[[2]uint32]*Variant{}
	for i := range variants {
		switch v := &variants[i]; v.Kind {
		case Deletion:
			deletionAt[[2]uint32{v.Record, v.Start}], deletionAt[[2]uint32{v.Record, v.End}] = v, v
		case Insertion:
			if d := deletionAt[[2]uint32{v.Record, v.Start}]; d != nil {
				for d.Len() > 0 && v.Len() > 0 && v.Inserted[v.Len()-1] == ref.at(ref.origin(int(d.Record))+int(d.End)-1) {
					if d.End, v.Inserted = d.End-1, v.Inserted[:v.Len()-1]; v.Reverse {
						v.QueryStart++
					}
				}
				v.Start, v.End = d.End, d.End
			}
		default:
		}
	}
	variants = slices.DeleteFunc(variants, func(v Variant) bool { return v.Len() == 0 })
	for i := range variants {
		if variants[i].Kind != Inversion {
			shiftLeft(&variants[i], ref)
		}
	}
	return variants
}

func eventVariant(kind Kind, ref, query locus.Range, reverse bool) Variant {
	return Variant{
		Kind: kind, Record: uint32(ref.Record), Start: uint32(ref.Start), End: uint32(ref.End),
		QueryRecord: uint32(query.Record), QueryStart: uint32(query.Start), Reverse: reverse,
	}
}

func refOfRun(r *Run) locus.Range    { return r.Ref }
func queryOfRun(r **Run) locus.Range { return (*r).Query }

func (c *caller) appendDeletion(variants []Variant, e synteny.Event) []Variant {
	ref, ok := locus.Outside(e.Ref, c.Runs, refOfRun)
	if !ok || ref.Len() == c.Ref.RecordLen(ref.Record) { // VCF needs a base that stays
		return variants
	}
	v := eventVariant(Deletion, ref, e.Query, e.Reverse)
	v.Quality = c.qualityAround(ref)
	return append(variants, v)
}

// qualityAround returns the lowest mapping quality of the bases on either side of a range.
func (c *caller) qualityAround(ref locus.Range) uint8 {
	lowest := uint8(aligner.MaxQuality)
	ref.Start, ref.End = ref.Start-1, ref.End+1
	for _, r := range c.RunsIn(ref) {
		lowest = min(lowest, r.quality(ref.Start, ref.End))
	}
	return lowest
}

// appendGained adds a range of the query unless a run holds it. Those that follow each other closely are one insertion.
func (c *caller) appendGained(gained []locus.Range, query locus.Range) []locus.Range {
	query, ok := locus.Outside(query, c.inQuery, queryOfRun)
	if !ok {
		return gained
	}
	if n := len(gained); n > 0 && gained[n-1].Record == query.Record && c.runsBefore(gained[n-1]) == c.runsBefore(query) {
		gained[n-1].End = max(gained[n-1].End, query.End)
		return gained
	}
	return append(gained, query)
}

func (c *caller) runsBefore(query locus.Range) int {
	return sort.Search(len(c.inQuery), func(i int) bool { return locus.ByStart(c.inQuery[i].Query, query) >= 0 })
}

// appendInsertion places a range of the query at the end of the nearer run, the one before it if they are equally near.
func (c *caller) appendInsertion(variants []Variant, query locus.Range) []Variant {
	var nearest *Run
	distance := func(r *Run) int { return max(r.Query.Start-query.End, query.Start-r.Query.End) }
	n := c.runsBefore(query)
	for _, r := range c.inQuery[max(0, n-1):min(n+1, len(c.inQuery))] {
		if r.Query.Record == query.Record && (nearest == nil || distance(r) < distance(nearest)) {
			nearest = r
		}
	}
	if nearest == nil {
		return variants
	}
	at := leading(nearest.Ref, nearest.Query.Start < query.Start != nearest.Reverse)
	v := eventVariant(Insertion, locus.Range{Record: nearest.Ref.Record, Start: at, End: at}, query, nearest.Reverse)
	v.Quality, v.Detail = nearest.quality(at-1, at+1), &Detail{Inserted: c.queryBases(query, nearest.Reverse)}
	return append(variants, v)
}

func (c *caller) queryBases(query locus.Range, reverse bool) []byte {
	s := strand{packed.Of(c.Query), reverse}
	start, end := s.positions(query)
	return s.appendBases(nil, start, end)
}

// breakend returns one of a junction's two.
func (c *caller) breakend(junction int, second bool) Variant {
	j := c.Account.Junctions[junction]
	d := &Detail{
		Here:     Side{j.Before.RefRecord, j.Before.Ref, !j.Before.Reverse},
		Mate:     Side{j.After.RefRecord, j.After.Ref, j.After.Reverse},
		Junction: junction, Second: second,
	}
	here := j.Before
	if second {
		d.Here, d.Mate, here = d.Mate, d.Here, j.After
	}
	// More would be an insertion of its own.
	if between := (locus.Range{Record: j.QueryRecord, Start: j.Before.Query + 1, End: j.After.Query}); between.Len() > 0 && between.Len() < dp.LongGap {
		d.Inserted = c.queryBases(between, here.Reverse)
	}
	base := func(s Side) locus.Range {
		return locus.Range{Record: s.Record, Start: s.Position, End: s.Position + 1}
	}
	v := eventVariant(Breakend, base(d.Here), locus.Range{Record: j.QueryRecord, Start: here.Query}, here.Reverse)
	v.Quality, v.Detail = aligner.MaxQuality, d
	for _, side := range []Side{d.Here, d.Mate} {
		for _, r := range c.RunsIn(base(side)) {
			v.Quality = min(v.Quality, r.quality(side.Position, side.Position+1))
		}
	}
	return v
}

// nameSources gives each duplication's source to the insertion that holds the copy.
func (c *caller) nameSources() {
	var insertions []*Variant
	for i := range c.Variants {
		if v := &c.Variants[i]; v.Kind == Insertion {
			insertions = append(insertions, v)
		}
	}
	slices.SortFunc(insertions, func(a, b *Variant) int { return locus.ByStart(a.Query(), b.Query()) })
	for _, e := range c.Account.Events {
		if e.Type != synteny.Duplication {
			continue
		}
		// Among copies in tandem, the event and the insertion need not name the same one as new.
		reach := e.Query
		reach.Start, reach.End = reach.Start-longestArray, reach.End+longestArray
		var best *Variant
		shared := func(v *Variant) int { return min(e.Query.End, v.Query().End) - max(e.Query.Start, v.Query().Start) }
		for _, v := range locus.Overlapping(insertions, reach, func(v **Variant) locus.Range { return (*v).Query() }) {
			if 2*v.Len() >= e.Query.Len() && (shared(v) > 0 || v.Len() <= 2*e.Query.Len()) && (best == nil || shared(v) > shared(best)) {
				best = v
			}
		}
		if best != nil {
			best.Sources = append(best.Sources, e.Ref)
		}
	}
}

// longestArray is how far from a duplication its insertion is looked for.
const longestArray = 20_000
