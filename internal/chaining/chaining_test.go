package chaining

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestTheFirstChainIsTheBestOfAllSubsets(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		places := rapid.SliceOfN(rapid.IntRange(0, 20), 1, 9).Draw(t, "places")
		n := len(places)
		weights := rapid.SliceOfN(rapid.IntRange(1, 9), n, n).Draw(t, "weights")
		rules := Rules{LookBack: n, Weight: func(i int) int { return weights[i] }, Link: func(from, to int) (int, Link) {
			if places[to] <= places[from] {
				return 0, None
			}
			return places[from] - places[to], Shifted
		}}
		score := func(chain []int32) int {
			sum := weights[chain[0]]
			for i, to := range chain[1:] {
				gain, kind := rules.Link(int(chain[i]), int(to))
				if sum += gain + weights[to]; kind == None {
					return -1
				}
			}
			return sum
		}
		best := 0
		for subset := 1; subset < 1<<n; subset++ {
			var chain []int32
			for i := range int32(n) {
				if subset>>i&1 == 1 {
					chain = append(chain, i)
				}
			}
			best = max(best, score(chain))
		}
		var seen []int32
		for chain := range new(Chainer).Chains(n, rules) {
			if seen == nil && score(chain) != best {
				t.Fatalf("%v scores %d, and the best chain %d", chain, score(chain), best)
			}
			seen = append(seen, chain...)
		}
		if slices.Sort(seen); len(seen) != n || len(slices.Compact(seen)) != n {
			t.Fatalf("the chains hold %v of %d anchors", seen, n)
		}
	})
}
