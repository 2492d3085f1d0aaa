package blockmove

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
)

func TestAmongTooManyTiesSkippingChoosesAsAWholeSearchDoes(t *testing.T) {
	defer func(saved int) { maxTies = saved }(maxTies)
	naive.Check(t, 1500, func(t *rapid.T) {
		c := naive.AnyCase(t, 3000)
		naive.AnyPath(t)
		maxTies, seed.Tuning.Descend, seed.Tuning.ListedAnyway = rapid.IntRange(1, 3).Draw(t, "ties"), 0, 1<<30
		ref, query, opts := c.Build(t)
		opts.Threads = rapid.SampledFrom([]int{1, 2, 7}).Draw(t, "threads")
		got, err := Cover(context.Background(), ref, query, opts)
		opts.Workspace = new(match.Workspace)
		seed.Share(opts.Workspace, seed.Sharing{BothWays: true})
		want, _ := Cover(context.Background(), ref, query, opts)
		naive.Equal(t, c, got, want, err)
	})
}
