package gst_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

var text = sequence.Options{Alphabet: sequence.Text}

func tile(t naive.Fataler, c naive.Case) []match.Match {
	ref, query, opts := c.Build(t)
	tiles, err := gst.Tile(context.Background(), ref, query, opts)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return tiles
}

func covered(tiles []match.Match) (n int) {
	for _, t := range tiles {
		n += t.Length
	}
	return n
}

func TestWisesExampleGivesTheOneTileAabaa(t *testing.T) {
	c := naive.Case{Ref: []string{"baadcaaabaa"}, Query: []string{"caabaad"}, Sequence: text, MinLength: 2}
	naive.Equal(t, c, tile(t, c), []match.Match{{RefStart: 6, QueryStart: 1, Length: 5}}, nil)
}

func TestTiesGoToTheGenomeThatSortsLower(t *testing.T) {
	c := naive.Case{Ref: []string{"AABA"}, Query: []string{"BAAA"}, Sequence: text, MinLength: 2}
	want := []match.Match{{RefStart: 0, QueryStart: 1, Length: 2}}
	naive.Equal(t, c, tile(t, c), want, nil)
	c.Ref, c.Query = c.Query, c.Ref
	naive.Equal(t, c, tile(t, c), naive.Mirror(want), nil)
}

func TestEveryPathGivesTheNaiveTiling(t *testing.T) {
	naive.Check(t, 600, func(t *rapid.T) {
		c := naive.AnyCase(t, 70)
		naive.AnyPath(t)
		naive.Equal(t, c, tile(t, c), c.Tiles(), nil)
	})
}

func TestPathsThreadsAndSidesAgreeOnLargerInput(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		c := naive.AnyCase(t, 3000)
		want := tile(t, c)
		naive.AnyPath(t)
		ref, query, opts := c.Build(t)
		opts.Threads = rapid.SampledFrom([]int{1, 2, 7}).Draw(t, "threads")
		mirrored, err := gst.Tile(context.Background(), query, ref, opts)
		naive.Equal(t, c, naive.Mirror(mirrored), want, err)
	})
}

func TestAtLengthOneCoveredIsTheSmallerCountOfEachLetter(t *testing.T) {
	naive.Check(t, 200, func(t *rapid.T) {
		letters := rapid.StringOf(rapid.SampledFrom([]rune("abcd")))
		a, b := letters.Draw(t, "a"), letters.Draw(t, "b")
		naive.AnyPath(t)
		want := 0
		for _, letter := range []string{"a", "b", "c", "d"} {
			want += min(strings.Count(a, letter), strings.Count(b, letter))
		}
		if got := covered(tile(t, naive.Case{Ref: []string{a}, Query: []string{b}, Sequence: text, MinLength: 1})); got != want {
			t.Fatalf("covered %d, want %d", got, want)
		}
	})
}

func TestAGenomeCoversAllThatIsTileableOfItself(t *testing.T) {
	naive.Check(t, 200, func(t *rapid.T) {
		c := naive.AnyCase(t, 500)
		if c.Query = c.Ref; c.Strand == sequence.Reverse {
			c.Strand = sequence.Both
		}
		naive.AnyPath(t)
		ref, _, _ := c.Build(t)
		if got, want := covered(tile(t, c)), ref.Tileable(c.MinLength); got != want {
			t.Fatalf("covered %d of %d", got, want)
		}
	})
}

func TestBadSettingsAreErrors(t *testing.T) {
	dna, protein := naive.Genome(t, sequence.Options{}, "ACGT"), naive.Genome(t, sequence.Options{Alphabet: sequence.Protein}, "ACGT")
	lopsided := naive.Genome(t, sequence.Options{Groups: "AC"}, "ACGT")
	for want, c := range map[string]struct {
		ref, query *sequence.Genome
		opts       match.Options
	}{
		"missing":                {dna, nil, match.Options{}},
		"differ in alphabet":     {dna, protein, match.Options{}},
		"or groups":              {dna, lopsided, match.Options{}},
		"negative":               {dna, dna, match.Options{MinLength: -1}},
		"unknown strand":         {dna, dna, match.Options{Strand: 9}},
		"no reverse strand":      {protein, protein, match.Options{Strand: sequence.Reverse}},
		"strand must be forward": {lopsided, lopsided, match.Options{}},
	} {
		if _, err := gst.Tile(t.Context(), c.ref, c.query, c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestACancelledContextStopsTheTiling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("AT", 100_000))
	if _, err := gst.Tile(ctx, g, g, match.Options{}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got error %v", err)
	}
}
