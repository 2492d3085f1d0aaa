package collection

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/sketch"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func TestAGridNumbersItsPairsRowByRow(t *testing.T) {
	naive.Check(t, 100, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(0, 100), 2, 9).Draw(t, "sizes")
		g := Grid{len(sizes), len(sizes), rapid.Bool().Draw(t, "against")}
		if g.Against {
			g.Rows = rapid.IntRange(1, g.Genomes-1).Draw(t, "rows")
		}
		number, cost := 0, g.CostBefore(sizes)
		for a := range g.Rows {
			for b := a + 1; b < g.Genomes; b++ {
				if g.Against && b < g.Rows {
					continue
				}
				needed := g.Needed(number, number+1)
				if x, y := g.pairAt(number); x != a || y != b || g.number(a, b) != number || cost(number+1) <= cost(number) || !slices.Contains(needed, a) || !slices.Contains(needed, b) {
					t.Fatalf("%+v: pair %d is not %d and %d", g, number, a, b)
				}
				number++
			}
		}
		if number != g.Pairs() {
			t.Fatalf("%+v has %d pairs, not %d", g, number, g.Pairs())
		}
	})
}

// families returns three, whose members differ by up to 12%, in a random order.
func families(t *testing.T, free int) *Set {
	t.Helper()
	const length, each = 3000, 5
	random := rand.New(rand.NewPCG(1, 0))
	var genomes []*sequence.Genome
	for range 3 {
		ancestor := naive.Random(random, "ACGT", length)
		for i := range each {
			genomes = append(genomes, naive.Genome(t, sequence.Options{}, naive.Diverge(random, "ACGT", ancestor, 0.015*float64(i))[random.IntN(length/10):]))
		}
	}
	random.Shuffle(len(genomes), func(i, j int) { genomes[i], genomes[j] = genomes[j], genomes[i] })
	set := &Set{
		Load:   func(_ context.Context, i int) (*sequence.Genome, error) { return genomes[i], nil },
		Budget: Budget{Free: free, Largest: length, Threads: 2}, Options: match.Options{MinLength: 20, Threads: 2},
	}
	for i, g := range genomes {
		set.Members = append(set.Members, Member{Name: fmt.Sprintf("g%02d", i), Length: g.Len()})
	}
	return set
}

type written struct {
	a, b int
	Figures
}

type recorder []written

func (*recorder) See(Figures)     {}
func (*recorder) Reach(int) error { return nil }
func (r *recorder) Write(a, b int, f Figures) error {
	*r = append(*r, written{a, b, f})
	return nil
}

func fill(t *testing.T, set *Set, g Grid, w Wanted) (rows recorder) {
	t.Helper()
	w.ANI = true
	if err := (&Matrix{set, w, g, &rows}).Fill(t.Context(), 0, g.Pairs()); err != nil {
		t.Fatal(err)
	}
	return rows
}

var species = Threshold{Threshold: sketch.Threshold{Identity: 0.95, Aligned: 0.5}}

// The smaller memories hold the sample of one genome, and of a few.
var memories = []int{1, 40_000, 1 << 30}

func TestAThresholdLeavesThePairsOfTheWholeMatrixThatPass(t *testing.T) {
	for _, free := range memories {
		set := families(t, free)
		for _, g := range []Grid{{15, 15, false}, {15, 4, true}} {
			want := slices.DeleteFunc(fill(t, set, g, Wanted{}), func(w written) bool { return w.Identity < 0.95 || w.Aligned() < 0.5 })
			if got := fill(t, set, g, Wanted{Selects: true, Threshold: species}); len(want) < 3 || !slices.Equal(got, want) {
				t.Errorf("%+v in %d bytes: got\n%v\nwant\n%v", g, free, got, want)
			}
			if !g.Against {
				continue
			}
			slices.SortStableFunc(want, func(x, y written) int { return cmp.Or(x.a-y.a, cmp.Compare(y.Identity, x.Identity)) })
			want = slices.CompactFunc(want, func(x, y written) bool { return x.a == y.a })
			if got := fill(t, set, g, Wanted{Selects: true, Threshold: species, Best: 1}); !slices.Equal(got, want) {
				t.Errorf("the best in %d bytes: got\n%v\nwant\n%v", free, got, want)
			}
		}
	}
}

func TestEachGenomeJoinsTheBestRepresentativeBeforeIt(t *testing.T) {
	set, identity := families(t, 1<<30), map[[2]int]float64{}
	for _, w := range fill(t, set, Grid{15, 15, false}, Wanted{}) {
		if w.Identity >= 0.95 && w.Aligned() >= 0.5 {
			identity[[2]int{w.a, w.b}], identity[[2]int{w.b, w.a}] = w.Identity, w.Identity
		}
	}
	order, want := Numbers(0, 15), make([]int, 15)
	slices.SortStableFunc(order, func(a, b int) int { return set.Members[b].Length - set.Members[a].Length })
	for turn, genome := range order {
		want[genome] = genome
		for _, other := range order[:turn] {
			if want[other] == other && identity[[2]int{genome, other}] > identity[[2]int{genome, want[genome]}] {
				want[genome] = other
			}
		}
	}
	for _, set.Budget.Free = range memories {
		got, err := Cluster(t.Context(), set, species)
		if err != nil || !slices.EqualFunc(got.Places, want, func(p Place, r int) bool { return p.Representative == r }) {
			t.Errorf("in %d bytes: got %v and %v, want %v", set.Budget.Free, got.Places, err, want)
		}
	}
}
