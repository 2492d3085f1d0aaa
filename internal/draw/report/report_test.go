package report

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
)

func TestPastItsLimitAPageKeepsWhatChangesProteins(t *testing.T) {
	d := &Differences{Variants: make([]calling.Variant, 8), Effects: make([][]calling.Note, 8), Features: make([][]calling.Note, 8)}
	d.Variants[7] = calling.Variant{Kind: calling.Deletion, End: 50}
	for i, consequence := range []string{"synonymous", "missense", "frameshift", "missense"} {
		d.Effects[i] = []calling.Note{{Type: consequence}}
	}
	d.Features[4], d.Features[5] = []calling.Note{{Type: "splice"}}, []calling.Note{{Type: "upstream"}}
	for _, c := range []struct {
		limit     int
		annotated bool
		want      []int32
		says      string
	}{
		{8, true, []int32{0, 1, 2, 3, 4, 5, 6, 7}, ""},
		{7, true, []int32{1, 2, 3, 4, 7}, "those that change proteins, and the structural"},
		{3, true, []int32{2, 4, 7}, "but not the 2 missense ones"},
		{1, true, []int32{2, 7}, "the first of those that change proteins"},
		{7, false, []int32{7}, "With an annotation"},
	} {
		if got, says := d.choose(c.limit, c.annotated); !slices.Equal(got, c.want) || !strings.Contains(says, c.says) || (says == "") != (c.says == "") {
			t.Errorf("limit %d: got %v and %q, want %v and %q", c.limit, got, says, c.want, c.says)
		}
	}
}

// anyRuns returns runs that lie in one record of the query, and what each of its bases faces.
func anyRuns(random *rand.Rand) (runs []calling.Run, facing []side, runOf []int) {
	for n := range 1 + random.IntN(4) {
		facing, runOf = append(facing, slices.Repeat([]side{noSide}, random.IntN(3))...), append(runOf, make([]int, 3)...)
		r, start := calling.Run{Reverse: random.IntN(2) == 0}, 1000*random.IntN(9)
		var own []side
		for ref, blocks := 0, 1+random.IntN(5); blocks > 0; blocks-- {
			for range 1 + random.IntN(6) {
				own, ref = append(own, side{locus.Range{Start: start + ref, End: start + ref + 1}, r.Reverse}), ref+1
			}
			if r.Ref = (locus.Range{Start: start, End: start + ref}); blocks > 1 {
				g := calling.Gap{Ref: ref, Query: len(own), Deleted: 1 + random.IntN(8)}
				if random.IntN(2) == 0 {
					g.Deleted, g.Inserted = 0, g.Deleted
				}
				r.Gaps, ref, own = append(r.Gaps, g), ref+g.Deleted, append(own, slices.Repeat([]side{noSide}, g.Inserted)...)
			}
		}
		if r.Query = (locus.Range{Start: len(facing), End: len(facing) + len(own)}); r.Reverse {
			slices.Reverse(own)
		}
		runs, runOf, facing = append(runs, r), append(runOf[:len(facing)], slices.Repeat([]int{n}, len(own))...), append(facing, own...)
	}
	random.Shuffle(len(runs), func(i, j int) { runs[i], runs[j] = runs[j], runs[i] })
	return runs, facing, runOf
}

func TestJunctionsLieWhereNeighboursInTheQueryAreNoneInTheReference(t *testing.T) {
	const minGap = 5
	random := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		runs, facing, runOf := anyRuns(random)
		var want junctions
		before := -1
		for at, s := range facing {
			switch {
			case s == noSide:
				continue
			case before < 0:
				want = append(want, junction{between: locus.Range{Start: at, End: at}, sides: [2]side{noSide, s}})
			case runOf[before] != runOf[at] || at-before-1 >= minGap || locus.Distance(facing[before].base, s.base) >= minGap:
				want = append(want, junction{between: locus.Range{Start: before + 1, End: at}, sides: [2]side{facing[before], s}})
			}
			before = at
		}
		want = append(want, junction{between: locus.Range{Start: before + 1, End: before + 1}, sides: [2]side{facing[before], noSide}})
		got := findJunctions(runs, minGap, func(int) int { return 0 })
		if !slices.Equal(got, want) {
			t.Fatalf("%+v: got\n%v, want\n%v", runs, got, want)
		}
		at := random.IntN(len(facing))
		point := locus.Range{Start: at, End: at}
		nearest := slices.MinFunc(want, func(a, b junction) int { return locus.Distance(a.between, point) - locus.Distance(b.between, point) })
		if found := got.around(0, point); len(found) != 1 || *found[0] != nearest {
			t.Fatalf("at %d got %v, want %v", at, found, nearest)
		}
	}
}
