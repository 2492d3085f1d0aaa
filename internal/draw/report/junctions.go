package report

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

// A block is a part of a run in which base faces base. It is empty between two gaps that meet.
type block struct{ ref, query locus.Range }

// blocks yields those of a run, in the reference's order or backwards.
func blocks(r *calling.Run, backwards bool) iter.Seq[block] {
	return func(yield func(block) bool) {
		for n := range len(r.Gaps) + 1 {
			i, ref, query, end := n, 0, 0, r.Ref.Len()
			if backwards {
				i = len(r.Gaps) - n
			}
			if i > 0 {
				g := &r.Gaps[i-1]
				ref, query = g.Ref+g.Deleted, g.Query+g.Inserted
			}
			if i < len(r.Gaps) {
				end = r.Gaps[i].Ref
			}
			if !yield(block{r.Ref.Slice(ref, end, false), r.Query.Slice(query, query+end-ref, r.Reverse)}) {
				return
			}
		}
	}
}

// A junction is where the query stops following the reference.
type junction struct {
	// between is what lies between the two sides in the query.
	between locus.Range
	// sides are the reference's bases that face the query's before and after that. One is none at a record's end.
	sides [2]side
	// pair tells apart the comparisons of one query record.
	pair int
}

type side struct {
	base    locus.Range
	reverse bool
}

var noSide = side{base: locus.Range{Record: plot.None}}

// junctions are in the order of byPlace.
type junctions []junction

func (j *junction) byPlace(pair int, query locus.Range) int {
	return cmp.Or(j.pair-pair, locus.ByStart(j.between, query))
}

// findJunctions returns those between runs, and at each gap of some length. PairOf gives the pair of a record of the reference.
func findJunctions(runs []calling.Run, minGap int, pairOf func(record int) int) (all junctions) {
	inQuery := make([]*calling.Run, len(runs))
	for i := range runs {
		inQuery[i] = &runs[i]
	}
	slices.SortFunc(inQuery, func(a, b *calling.Run) int {
		return cmp.Or(pairOf(a.Ref.Record)-pairOf(b.Ref.Record), locus.ByStart(a.Query, b.Query))
	})
	// open lacks its second side.
	open := junction{sides: [2]side{noSide, noSide}}
	for i, r := range inQuery {
		if pair := pairOf(r.Ref.Record); i == 0 || pair != open.pair || r.Query.Record != open.between.Record {
			all = append(all, open)
			open = junction{r.Query.Slice(0, 0, false), [2]side{noSide, noSide}, pair}
		}
		first := true
		for b := range blocks(r, r.Reverse) {
			if b.ref.Len() == 0 {
				continue
			}
			if first || max(b.query.Start-open.between.Start, locus.Distance(b.ref, open.sides[0].base)) >= minGap {
				open.between.End, open.sides[1] = b.query.Start, side{b.ref.Slice(0, 1, r.Reverse), r.Reverse}
				all = append(all, open)
			}
			open.between, open.sides, first = b.query.Slice(0, 0, true), [2]side{{b.ref.Slice(0, 1, !r.Reverse), r.Reverse}, noSide}, false
		}
	}
	return slices.DeleteFunc(append(all, open), func(j junction) bool { return j.sides == [2]side{noSide, noSide} })
}

// around returns the junction nearest to each end of a range of the query, once if they are the same.
func (all junctions) around(pair int, query locus.Range) (found []*junction) {
	for _, end := range [2]locus.Range{query.Slice(0, 0, false), query.Slice(0, 0, true)} {
		after := sort.Search(len(all), func(i int) bool { return all[i].byPlace(pair, end) > 0 })
		var nearest *junction
		for i := max(0, after-1); i < min(after+1, len(all)); i++ {
			if j := &all[i]; j.pair == pair && j.between.Record == end.Record && (nearest == nil || locus.Distance(j.between, end) < locus.Distance(nearest.between, end)) {
				nearest = j
			}
		}
		if nearest != nil && !slices.Contains(found, nearest) {
			found = append(found, nearest)
		}
	}
	return found
}
