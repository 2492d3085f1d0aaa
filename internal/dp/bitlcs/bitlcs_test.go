package bitlcs

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestBitRowsAgreeWithTheFullTable(t *testing.T) {
	defer func(saved int) { maxTable = saved }(maxTable)
	var table Table
	naive.Check(t, 200, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		maxTable = []int{0, 50, 1 << 16}[random.IntN(3)]
		symbols := []int{1, 2, 4, 300}[random.IntN(4)]
		sequence := func() (s []Symbol) {
			for range random.IntN(1 << random.IntN(11)) {
				s = append(s, Symbol(random.IntN(symbols)))
			}
			return s
		}
		a, b := sequence(), sequence()
		runs, _ := table.Runs(context.Background(), a, b)
		total, end := 0, Run{}
		for _, r := range runs {
			if r.A < end.A || r.B < end.B || !slices.Equal(a[r.A:r.A+r.Length], b[r.B:r.B+r.Length]) {
				t.Fatalf("%v is out of place", r)
			}
			total, end = total+r.Length, Run{A: r.A + r.Length, B: r.B + r.Length}
		}
		if want := naive.LCS(a, b); total != want || table.Length(a, b) != want {
			t.Fatalf("runs of %d and a length of %d, want %d", total, table.Length(a, b), want)
		}
	})
}
