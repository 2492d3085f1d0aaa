package cohort

import (
	"math/rand/v2"
	"testing"
)

func TestDistanceCountsTheDifferentBasesOfTwoRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for length := range 200 {
		a, b, want := make([]byte, length), make([]byte, length), 0
		for i := range length {
			x, y := random.IntN(6), random.IntN(6)
			if a[i], b[i] = "ACGTN-"[x], "ACGTN-"[y]; x != y && max(x, y) < 4 {
				want++
			}
		}
		if got := Distance(Pack(nil, a), Pack(nil, b)); got != want {
			t.Fatalf("%s and %s are %d apart, not %d", a, b, got, want)
		}
	}
}
