package calling

import (
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A reader gives the variants of one run.
type reader struct {
	*Run
	ref, query strand
	// refOrigin and queryOrigin are where the run starts on these strands.
	refOrigin, queryOrigin int
}

func (c *caller) newReader(run *Run) reader {
	r := reader{Run: run, ref: forwardStrand(c.Ref), query: strand{packed.Of(c.Query), run.Reverse}}
	r.refOrigin, _ = r.ref.positions(run.Ref)
	r.queryOrigin, _ = r.query.positions(run.Query)
	return r
}

// canShift is the test of bcftools norm: the gap's last base is the reference's base before the gap.
func (r *reader) canShift(g Gap) bool {
	before := r.ref.at(r.refOrigin + g.Ref - 1)
	if g.Deleted > 0 {
		return r.ref.at(r.refOrigin+g.Ref+g.Deleted-1) == before
	}
	return r.query.at(r.queryOrigin+g.Query+g.Inserted-1) == before
}

// shiftGaps moves each gap as far left as it goes. That adds no substitution, though it may move one or undo it.
// Gaps that meet become one, or a deletion and then an insertion.
func (r *reader) shiftGaps() {
	waiting := slices.Clone(r.Gaps)
	slices.Reverse(waiting)
	settled := r.Gaps[:0]
	for len(waiting) > 0 {
		g := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		var before Gap
		if len(settled) > 0 {
			before = settled[len(settled)-1]
		}
		for g.Ref > before.Ref+before.Deleted && r.canShift(g) {
			g.Ref, g.Query = g.Ref-1, g.Query-1
		}
		if len(settled) == 0 || g.Ref > before.Ref+before.Deleted || before.Deleted > 0 && g.Inserted > 0 && !r.canShift(g) {
			settled = append(settled, g)
			continue
		}
		settled = settled[:len(settled)-1]
		both := Gap{before.Ref, before.Query, before.Deleted + g.Deleted, before.Inserted + g.Inserted}
		if before.Deleted > 0 && g.Inserted > 0 { // they end with the same base
			both.Deleted, both.Inserted = both.Deleted-1, both.Inserted-1
		}
		if both.Inserted > 0 {
			waiting = append(waiting, Gap{Ref: both.Ref + both.Deleted, Query: both.Query, Inserted: both.Inserted})
		}
		if both.Deleted > 0 {
			waiting = append(waiting, Gap{Ref: both.Ref, Query: both.Query, Deleted: both.Deleted})
		}
	}
	r.Gaps = settled
}

// appendVariants appends the run's variants, in order. Those of gaps at its very start may lie further left.
func (r *reader) appendVariants(variants []Variant) []Variant {
	ref, query := 0, 0
	for _, g := range r.Gaps {
		variants = r.appendSubstitutions(variants, ref, query, g.Ref-ref)
		v := r.variant(Deletion, g.Ref, g.Deleted, g.Query, g.Inserted)
		if v.Quality = r.quality(int(v.Start)-1, int(v.End)+1); g.Inserted > 0 {
			start := r.queryOrigin + g.Query
			v.Kind, v.Detail = Insertion, &Detail{Inserted: r.query.appendBases(nil, start, start+g.Inserted)}
		}
		if g.Ref == 0 {
			shiftLeft(&v, r.ref)
		}
		variants = append(variants, v)
		ref, query = g.Ref+g.Deleted, g.Query+g.Inserted
	}
	return r.appendSubstitutions(variants, ref, query, r.Ref.Len()-ref)
}

func (r *reader) variant(kind Kind, ref, refs, query, queries int) Variant {
	start, queryStart := r.Ref.Start+ref, r.Query.Start+query
	if r.Reverse {
		queryStart = r.Query.End - query - queries
	}
	return Variant{
		Kind: kind, Record: uint32(r.Ref.Record), Start: uint32(start), End: uint32(start + refs),
		QueryRecord: uint32(r.Query.Record), QueryStart: uint32(queryStart), Reverse: r.Reverse,
	}
}

// appendSubstitutions compares n bases from two offsets.
func (r *reader) appendSubstitutions(variants []Variant, ref, query, n int) []Variant {
	refCodes, queryCodes, plain := r.ref.Forward, r.query.Strand(r.Reverse), r.ref.plain()
	refAt, queryAt := r.refOrigin+ref, r.queryOrigin+query
	for i := 0; i < n; i++ {
		if plain {
			if i += refCodes.CommonPrefix(refAt+i, queryCodes, queryAt+i, n-i); i == n {
				break
			}
		}
		if was, is := r.ref.at(refAt+i), r.query.at(queryAt+i); was != is && was != 'N' && is != 'N' {
			v := r.variant(Substitution, ref+i, 1, query+i, 1)
			v.Base, v.Quality = is, r.quality(int(v.Start), int(v.End))
			variants = append(variants, v)
		}
	}
	return variants
}

// shiftLeft normalises a gap by the reference alone, where no run says what the query has further left.
func shiftLeft(v *Variant, ref strand) {
	origin, steps := ref.origin(int(v.Record)), 0
	for n := v.Len(); v.Start > 0; v.Start, v.End, steps = v.Start-1, v.End-1, steps+1 {
		last := ref.at(origin + int(v.End) - 1)
		if v.Kind == Insertion {
			last = v.Inserted[n-1-steps%n]
		}
		if last != ref.at(origin+int(v.Start)-1) {
			break
		}
	}
	if v.Kind == Insertion {
		cut := len(v.Inserted) - steps%len(v.Inserted)
		v.Inserted = slices.Concat(v.Inserted[cut:], v.Inserted[:cut])
	}
}
