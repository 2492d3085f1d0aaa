package calling

import (
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A reader gives the variants of one run.
type reader struct {
	*Run
	ref, query strand
	// refOrigin and queryOrigin are where the run starts on these strands.
	refOrigin, queryOrigin int
	// rated is the rating that qualityAt has come to.
	rated int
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
		v := Variant{Kind: Deletion}
		r.place(&v, g.Ref, g.Deleted, g.Query, g.Inserted)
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

// place sets where a variant lies, from its offsets in the run and its bases in each genome.
func (r *reader) place(v *Variant, ref, refs, query, queries int) {
	start, queryStart := r.Ref.Start+ref, r.Query.Start+query
	if r.Reverse {
		queryStart = r.Query.End - query - queries
	}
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
