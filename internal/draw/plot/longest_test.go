package plot

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestALengthFilterPassesTheLongestUpToItsLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		lengths, limit := make([]int, random.IntN(30)), 1+random.IntN(20)
		for i := range lengths {
			lengths[i] = random.IntN(6)
		}
		filter := KeepLongest(slices.Clone(lengths), limit)
		got := slices.DeleteFunc(slices.Clone(lengths), func(length int) bool { return !filter.Passes(length) })
		slices.Sort(got)
		if want := slices.Sorted(slices.Values(lengths))[max(0, len(lengths)-limit):]; !slices.Equal(got, want) {
			t.Fatalf("of %v got %v, want %v", lengths, got, want)
		}
	}
}
