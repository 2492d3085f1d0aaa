package calling

import (
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A reader gives the variants of one run.
type reader struct {
	*Run
	caller     *caller
	ref, query strand
	// refOrigin and queryOrigin are where the run starts on these strands.
	refOrigin, queryOrigin int
	// rated is the rating that qualityAt has come to.
	rated int
}

func (c *caller) newReader(run *Run) reader {
	r := reader{Run: run, caller: c, ref: forwardStrand(c.Ref), query: strand{packed.Of(c.Query), run.Reverse}}
	r.refOrigin, _ = r.ref.positions(run.Ref)
	r.queryOrigin, _ = r.query.positions(run.Query)
	return r
}

// leftShift returns how far a gap at a position of the reference can move left, by the test of bcftools norm: its
// last base is the reference's base before it. The gap's own sequence is read backwards, from its last base on.
func leftShift(ref strand, at, most int, own func(back int) byte) (n int) {
	for n < most && own(n) == ref.at(at-1-n) {
		n++
	}
	return n
}

func (r *reader) leftShift(g Gap, most int) int {
	own, end := r.ref, r.refOrigin+g.Ref+g.Deleted
	if g.Inserted > 0 {
		own, end = r.query, r.queryOrigin+g.Query+g.Inserted
	}
	return leftShift(r.ref, r.refOrigin+g.Ref, most, func(back int) byte { return own.at(end - 1 - back) })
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
		n := r.leftShift(g, g.Ref-before.Ref-before.Deleted)
		g.Ref, g.Query, g.shifted = g.Ref-n, g.Query-n, g.shifted+n
		if len(settled) == 0 || g.Ref > before.Ref+before.Deleted || before.Deleted > 0 && g.Inserted > 0 && r.leftShift(g, 1) == 0 {
			settled = append(settled, g)
			continue
		}
		settled = settled[:len(settled)-1]
		both := Gap{before.Ref, before.Query, before.Deleted + g.Deleted, before.Inserted + g.Inserted, max(before.shifted, g.shifted)}
		if before.Deleted > 0 && g.Inserted > 0 { // they end with the same base
			both.Deleted, both.Inserted = both.Deleted-1, both.Inserted-1
		}
		if both.Inserted > 0 {
			waiting = append(waiting, Gap{Ref: both.Ref + both.Deleted, Query: both.Query, Inserted: both.Inserted, shifted: both.shifted})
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
		v := Variant{Kind: Deletion}
		r.place(&v, g.Ref, g.Deleted, g.Query, g.Inserted)
		if v.Quality = r.quality(int(v.Start)-1, int(v.End)+1); g.Inserted > 0 {
			start := r.queryOrigin + g.Query
			v.Kind, v.Detail = Insertion, &Detail{Inserted: r.query.appendBases(nil, start, start+g.Inserted)}
			v.Sources = r.caller.sources(&v, r.Query.Slice(g.Query, g.Query+g.Inserted+g.shifted, r.Reverse))
		}
		if g.Ref == 0 {
			v.normalise(r.ref)
		}
		variants = append(variants, v)
		ref, query = g.Ref+g.Deleted, g.Query+g.Inserted
	}
	return r.appendSubstitutions(variants, ref, query, r.Ref.Len()-ref)
}

// place sets where a variant lies, from its offsets in the run and its bases in each genome.
func (r *reader) place(v *Variant, ref, refs, query, queries int) {
	start, queryStart := r.Ref.Start+ref, r.Query.Slice(query, query+queries, r.Reverse).Start
	v.Record, v.Start, v.End = uint32(r.Ref.Record), uint32(start), uint32(start+refs)
	v.QueryRecord, v.QueryStart, v.Reverse = uint32(r.Query.Record), uint32(queryStart), r.Reverse
}

// appendSubstitutions compares n bases from two offsets.
func (r *reader) appendSubstitutions(variants []Variant, ref, query, n int) []Variant {
	refCodes, queryCodes := r.ref.Forward, r.query.Strand(r.Reverse)
	refAt, queryAt := r.refOrigin+ref, r.queryOrigin+query
	const lowBits = 0x5555555555555555
	grouped := !r.ref.plain()
	byCode := !grouped && len(r.ref.Unknown)+len(r.query.Unknown) == 0
	for from := 0; from < n; from += packed.BasesPerWord {
		word := queryCodes.Bases(queryAt + from)
		diff := word ^ refCodes.Bases(refAt+from)
		if grouped { // equal codes may hide different bases
			diff = lowBits
		}
		for diff = (diff | diff>>1) & lowBits & refCodes.Mask(min(packed.BasesPerWord, n-from)); diff != 0; diff &= diff - 1 {
			bit := bits.TrailingZeros64(diff)
			i, is := from+bit/2, packed.Bases[word>>bit&3]
			if !byCode {
				was := r.ref.at(refAt + i)
				if is = r.query.at(queryAt + i); was == is || was == 'N' || is == 'N' {
					continue
				}
			}
			variants = append(variants, Variant{Kind: Substitution, Base: is})
			v := &variants[len(variants)-1]
			r.place(v, ref+i, 1, query+i, 1)
			v.Quality = r.qualityAt(int(v.Start))
		}
	}
	return variants
}

// qualityAt is for positions that only rise.
func (r *reader) qualityAt(position int) uint8 {
	for r.rated+1 < len(r.ratings) && r.ratings[r.rated].end <= position {
		r.rated++
	}
	return r.ratings[r.rated].quality
}

// normalise moves a gap left where no run says what the query has there: the reference is taken for it.
func (v *Variant) normalise(ref strand) {
	at, length := ref.origin(int(v.Record))+int(v.Start), v.Len()
	n := leftShift(ref, at, int(v.Start), func(back int) byte {
		if v.Kind == Insertion && back < length {
			return v.Inserted[length-1-back]
		}
		return ref.at(at + length - 1 - back)
	})
	if v.Start, v.End = v.Start-uint32(n), v.End-uint32(n); v.Kind == Insertion {
		cut := length - n%length
		v.Inserted = slices.Concat(v.Inserted[cut:], v.Inserted[:cut])
	}
}
