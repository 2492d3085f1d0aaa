package sorting

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

type element struct{ key, order uint32 }

func TestSortAndDistributeAreStableSorts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	key := func(e *element) uint32 { return e.key }
	for _, n := range []int{0, 1, 95, 96, 5000, 70_000} {
		for _, shift := range []int{0, 13, 29, 32} {
			s := make([]element, n)
			for i := range s {
				s[i] = element{random.Uint32() >> shift, uint32(i)}
			}
			want := slices.Clone(s)
			slices.SortStableFunc(want, func(a, b element) int { return cmp.Compare(a.key, b.key) })
			got, err := Distribute(t.Context(), 3, [][]element{s[:n/7], nil, s[n/7:]}, 256,
				func(e *element) int { return int(e.key >> 24) }, func(_ int, bucket []element) { Radix(bucket, key) })
			if Radix(s, key); err != nil || !slices.Equal(got, want) || !slices.Equal(s, want) {
				t.Fatalf("%d elements, shift %d: wrong order (error %v)", n, shift, err)
			}
		}
	}
}
