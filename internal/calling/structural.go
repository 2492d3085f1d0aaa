package calling

import (
	"cmp"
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
			v.Quality = c.bestQuality(e.Ref)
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
	return c.appendBreakends(c.normalise(append(variants, c.overOrigins...)))
}

// normalise shifts gaps left. An insertion at either end of a deletion comes after it, without the bases that both end with.
func (c *caller) normalise(variants []Variant) []Variant {
	ref := forwardStrand(c.Ref)
	slices.SortFunc(variants, byContent)
	deletionAt := map[[2]uint32]*Variant{}
	for i := range variants {
		v := &variants[i]
		if v.Kind == Deletion {
			deletionAt[[2]uint32{v.Record, v.Start}], deletionAt[[2]uint32{v.Record, v.End}] = v, v
		} else if d := deletionAt[[2]uint32{v.Record, v.Start}]; d != nil && v.Kind == Insertion {
			n := leftShift(ref, ref.origin(int(d.Record))+int(d.End), min(d.Len(), v.Len()), func(back int) byte { return v.Inserted[v.Len()-1-back] })
			v.QueryStart = uint32(v.Query().Slice(0, v.Len()-n, v.Reverse).Start)
			d.End, v.Inserted = d.End-uint32(n), v.Inserted[:v.Len()-n]
			v.Start, v.End = d.End, d.End
		}
	}
	variants = slices.DeleteFunc(variants, func(v Variant) bool { return v.Len() == 0 })
	for i := range variants {
		if variants[i].Kind != Inversion {
			variants[i].normalise(ref)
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
	for _, ref := range outside(e.Ref, c.Runs, refOfRun) {
		if ref.Len() < c.Ref.RecordLen(ref.Record) { // VCF needs a base that stays
			v := eventVariant(Deletion, ref, e.Query, e.Reverse)
			v.Quality = c.qualityAround(ref)
			variants = append(variants, v)
		}
	}
	return variants
}

// outside returns the parts of a range that lie in no run, if they are most of it.
func outside[T any](r locus.Range, runs []T, rangeOf func(*T) locus.Range) (parts []locus.Range) {
	rest, held := r, 0
	for _, run := range locus.Overlapping(runs, r, rangeOf) {
		in := rangeOf(&run)
		parts = append(parts, locus.Range{Record: r.Record, Start: rest.Start, End: in.Start})
		rest.Start, held = in.End, held-locus.Distance(in, r)
	}
	if 2*held >= r.Len() {
		return nil
	}
	return slices.DeleteFunc(append(parts, rest), func(part locus.Range) bool { return part.Len() <= 0 })
}

// bestQuality returns the highest mapping quality in a range. It stops early, or nested inversions would each pass all the runs inside.
func (c *caller) bestQuality(ref locus.Range) (best uint8) {
	first := sort.Search(len(c.Runs), func(i int) bool { return cmp.Or(c.Runs[i].Ref.Record-ref.Record, c.Runs[i].Ref.End-ref.Start) > 0 })
	for i := first; i < len(c.Runs) && c.Runs[i].Ref.Record == ref.Record && c.Runs[i].Ref.Start < ref.End && best < aligner.MaxQuality; i++ {
		for _, rated := range c.Runs[i].ratings {
			best = max(best, rated.quality)
		}
	}
	return best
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

// appendGained adds what no run holds of a range of the query. Those that follow each other closely are one insertion.
func (c *caller) appendGained(gained []locus.Range, query locus.Range) []locus.Range {
	for _, part := range outside(query, c.inQuery, queryOfRun) {
		if n := len(gained); n > 0 && gained[n-1].Record == part.Record && c.runsBefore(gained[n-1]) == c.runsBefore(part) {
			gained[n-1].End = max(gained[n-1].End, part.End)
		} else {
			gained = append(gained, part)
		}
	}
	return gained
}

func (c *caller) runsBefore(query locus.Range) int {
	return sort.Search(len(c.inQuery), func(i int) bool { return locus.ByStart(c.inQuery[i].Query, query) >= 0 })
}

// appendInsertion places a range of the query at the end of the nearer run. Of two as near, it follows one rather than leading it.
func (c *caller) appendInsertion(variants []Variant, query locus.Range) []Variant {
	n := c.runsBefore(query)
	flanks := slices.DeleteFunc(slices.Clone(c.inQuery[max(0, n-1):min(n+1, len(c.inQuery))]), func(r *Run) bool { return r.Query.Record != query.Record })
	if len(flanks) == 0 {
		return variants
	}
	site := func(r *Run) int { return leading(r.Ref, r.Query.Start < query.Start != r.Reverse) }
	nearest := slices.MinFunc(flanks, func(a, b *Run) int {
		return cmp.Or(locus.Distance(a.Query, query)-locus.Distance(b.Query, query), (site(b)-b.Ref.Start)-(site(a)-a.Ref.Start), site(a)-site(b))
	})
	at := site(nearest)
	v := eventVariant(Insertion, locus.Range{Record: nearest.Ref.Record, Start: at, End: at}, query, nearest.Reverse)
	v.Quality, v.Detail = nearest.quality(at-1, at+1), &Detail{Inserted: c.queryBases(query, nearest.Reverse)}
	v.Sources = c.sources(&v, query)
	return append(variants, v)
}

func (c *caller) queryBases(query locus.Range, reverse bool) []byte {
	s := strand{packed.Of(c.Query), reverse}
	start, end := s.positions(query)
	return s.appendBases(nil, start, end)
}

// appendBreakends appends two for each junction.
func (c *caller) appendBreakends(variants []Variant) []Variant {
	bySide := func(a, b Side) int { return cmp.Or(a.Record-b.Record, a.Position-b.Position) }
	pairs := make([][2]Variant, len(c.Account.Junctions))
	for i, j := range c.Account.Junctions {
		a, b := c.breakend(j, false), c.breakend(j, true)
		if bySide(a.Here, b.Here) > 0 {
			a, b = b, a
		}
		pairs[i] = [2]Variant{a, b}
	}
	slices.SortFunc(pairs, func(a, b [2]Variant) int { return cmp.Or(bySide(a[0].Here, b[0].Here), bySide(a[1].Here, b[1].Here)) })
	for i, pair := range pairs {
		pair[0].Junction, pair[1].Junction, pair[1].Second = i, i, true
		variants = append(variants, pair[:]...)
	}
	return variants
}

// breakend returns that of the block before a junction, or after it.
func (c *caller) breakend(j synteny.Junction, after bool) Variant {
	d := &Detail{
		Here: Side{j.Before.RefRecord, j.Before.Ref, !j.Before.Reverse},
		Mate: Side{j.After.RefRecord, j.After.Ref, j.After.Reverse},
	}
	here := j.Before
	if after {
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

// sources returns those of the duplications that an insertion holds, in its own order. It may lie anywhere in a range of the query.
func (c *caller) sources(v *Variant, query locus.Range) (sources []locus.Range) {
	query.Start, query.End = query.Start-1, query.End+1 // in a tandem array, the new copies may be those next to the alignment's gap
	for _, e := range locus.Overlapping(c.duplications, query, func(e *synteny.Event) locus.Range { return e.Query }) {
		if 2*v.Len() >= e.Query.Len() {
			sources = append(sources, e.Ref)
		}
	}
	if v.Reverse {
		slices.Reverse(sources)
	}
	return sources
}
