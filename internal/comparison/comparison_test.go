package comparison_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func start(t rapid.TB, ref, query *sequence.Genome, opts match.Options, plan comparison.Plan) *comparison.Comparison {
	c, err := comparison.New(ref, query, comparison.Options{Options: opts, Plan: plan})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestResultsDoNotDependOnTheOrderOfCalls(t *testing.T) {
	var workspace match.Workspace
	naive.Check(t, 300, func(t *rapid.T) {
		ctx, c := context.Background(), naive.AnyCase(t, 500)
		ref, query, opts := c.Build(t)
		tiles, _ := gst.Tile(ctx, ref, query, opts)
		moves, _ := blockmove.Cover(ctx, ref, query, opts)
		back, _ := blockmove.Cover(ctx, query, ref, opts)
		alignments, _ := comparison.Align(ctx, ref, query, opts)
		opts.Workspace = &workspace
		pair := start(t, ref, query, opts, comparison.Plan{Queries: rapid.IntRange(0, 50).Draw(t, "queries"), BothWays: rapid.Bool().Draw(t, "both ways")})
		for _, call := range rapid.Permutation([]func(){
			func() { got, err := pair.Tiles(ctx); naive.Equal(t, c, got, tiles, err) },
			func() { got, err := pair.Moves(ctx); naive.Equal(t, c, got, moves, err) },
			func() {
				if got, _, err := pair.Containments(ctx); err != nil || got != human.Share(packed.Covered(back), ref.Tileable(c.MinLength)) {
					t.Fatalf("containment %v, error %v", got, err)
				}
			},
			func() {
				if got, err := pair.Alignments(ctx); err != nil || fmt.Sprint(got) != fmt.Sprint(alignments) {
					t.Fatalf("alignments %v, want %v; error %v", got, alignments, err)
				}
			},
		}).Draw(t, "order") {
			call()
		}
	})
}

func TestBothBranchesOfExactGiveWhatEachCallGivesAlone(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		ctx, c, limit := context.Background(), naive.AnyCase(t, 500), rapid.IntRange(0, 60).Draw(t, "limit")
		ref, query, opts := c.Build(t)
		naive.AnyPath(t)
		opts.Threads = rapid.IntRange(1, 3).Draw(t, "threads")
		pair := start(t, ref, query, opts, comparison.Plan{})
		exact, err := pair.Exact(ctx, limit, func(ctx context.Context) error { _, err := pair.Alignments(ctx); return err })
		moves, _ := blockmove.Cover(ctx, ref, query, opts)
		naive.Equal(t, c, exact.Moves, moves, err)
		matches, _, _ := match.Longest(ctx, ref, query, opts, limit)
		naive.Equal(t, c, exact.Matches, matches, err)
		tiles, _ := gst.Tile(ctx, ref, query, opts)
		naive.Equal(t, c, exact.Tiles, tiles, err)
	})
}
