package match_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func all(ref, query *sequence.Genome, opts match.Options) (matches []match.Match, err error) {
	err = match.Stream(context.Background(), ref, query, opts, func(batch []match.Match) error {
		matches = append(matches, batch...)
		return nil
	})
	return matches, err
}

func TestEveryPathStreamsTheNaiveMatches(t *testing.T) {
	naive.Check(t, 800, func(t *rapid.T) {
		c := naive.AnyCase(t, 150)
		naive.AnyPath(t)
		ref, query, opts := c.Build(t)
		opts.Threads = rapid.SampledFrom([]int{1, 2, 7}).Draw(t, "threads")
		got, err := all(ref, query, opts)
		naive.Equal(t, c, got, c.Matches(), err)
	})
}

func TestLongestRaisesTheLengthNoMoreThanItMust(t *testing.T) {
	naive.Check(t, 500, func(t *rapid.T) {
		c := naive.AnyCase(t, 1000)
		ref, query, opts := c.Build(t)
		want, err := all(ref, query, opts)
		if err != nil {
			t.Fatal(err)
		}
		limit, wantLength := rapid.IntRange(0, 300).Draw(t, "limit"), c.MinLength
		for ; len(want) > limit; wantLength++ {
			want = slices.DeleteFunc(want, func(m match.Match) bool { return m.Length == wantLength })
		}
		naive.AnyPath(t)
		got, length, err := match.Longest(context.Background(), ref, query, opts, limit)
		if naive.Equal(t, c, got, want, err); length != wantLength {
			t.Fatalf("length %d, want %d", length, wantLength)
		}
	})
}

func TestAWorkspaceChangesNoResult(t *testing.T) {
	var shared match.Workspace
	naive.Check(t, 200, func(t *rapid.T) {
		c := naive.AnyCase(t, 600)
		ref, query, opts := c.Build(t)
		for _, other := range []*sequence.Genome{query, ref, query} {
			opts.Workspace = nil
			want, _ := all(ref, other, opts)
			opts.Workspace = &shared
			got, err := all(ref, other, opts)
			naive.Equal(t, c, got, want, err)
			got, _, err = match.Longest(context.Background(), ref, other, opts, len(want))
			naive.Equal(t, c, got, want, err)
		}
	})
}

func TestTheSinksErrorEndsTheStream(t *testing.T) {
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("AT", 100_000))
	full, calls := errors.New("full"), 0
	err := match.Stream(t.Context(), g, g, match.Options{Threads: 3}, func([]match.Match) error { calls++; return full })
	if !errors.Is(err, full) || calls != 1 {
		t.Fatalf("got error %v after %d calls", err, calls)
	}
}
