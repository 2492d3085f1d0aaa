package comparison_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/seed"
)

// Relatives with more matches than the limit get no whole search, and a large pair's steps free each other's memory.
func TestRelativesGiveWithoutAWholeSearchWhatTheyGiveWithOne(t *testing.T) {
	defer func(saved int) { seed.Tuning.Large = saved }(seed.Tuning.Large)
	random := rand.New(rand.NewPCG(1, 2))
	bases := naive.Random(random, "ACGT", 1_000_000) + strings.Repeat("ACGGT", 400)
	ref, query, opts := naive.Case{Ref: []string{bases}, Query: []string{naive.Substitute(random, bases, 0.02)}, MinLength: 13}.Build(t)
	exact := func(plan comparison.Plan) comparison.Exact {
		e, err := start(t, ref, query, opts, plan).Exact(t.Context(), 1000, func(context.Context) error { return nil })
		if err != nil {
			t.Fatal(err)
		}
		return e
	}
	want := exact(comparison.Plan{BothWays: true})
	for _, seed.Tuning.Large = range []int{seed.Tuning.Large, 0} {
		got := exact(comparison.Plan{})
		naive.Equal(t, "tiles", got.Tiles, want.Tiles, nil)
		naive.Equal(t, "moves", got.Moves, want.Moves, nil)
		naive.Equal(t, "matches", got.Matches, want.Matches, nil)
	}
}
