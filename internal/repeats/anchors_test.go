package repeats_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/sequence"
)

func indexOf(t naive.Fataler, ref, query *sequence.Genome, threads int) *repeats.Index {
	return indexWith(t, ref, repeats.SeedingFor(packed.Of(ref), packed.Of(query)), threads)
}

func indexWith(t naive.Fataler, ref *sequence.Genome, s repeats.Seeding, threads int) *repeats.Index {
	x := new(repeats.Index)
	if err := x.Build(context.Background(), packed.Of(ref), s, repeats.All(packed.Of(ref)), threads); err != nil {
		t.Fatalf("%v", err)
	}
	return x
}

// axis returns a genome's letters by position, with N between the records.
func axis(g *sequence.Genome) string {
	letters := bytes.Repeat([]byte{'N'}, packed.Of(g).Size)
	for i, r := range packed.Of(g).Records {
		copy(letters[r.Start:], g.AppendResidues(nil, i, 0, r.Len()))
	}
	return string(letters)
}

var patterns = map[int]*regexp.Regexp{1: regexp.MustCompile(``), 8: regexp.MustCompile(`.[AG][AG][CT][AG].|.[CT][AG][CT][CT].`), 32: regexp.MustCompile(`[CT]([AG][AG][CT][AG]|[CT][AG][CT][CT])[AG]`)}

// places returns the positions of each seed, under the lower of its strands.
func places(letters string, s repeats.Seeding) map[string][]int {
	found := map[string][]int{}
	for i := 0; i+s.K <= len(letters); i++ {
		if word := letters[i : i+s.K]; !strings.Contains(word, "N") && patterns[s.Spacing].MatchString(word[(s.K-6)/2:][:6]) {
			word = min(word, naive.ReverseComplement(word))
			found[word] = append(found[word], i)
		}
	}
	return found
}

func naiveAnchors(ref, query string, s repeats.Seeding) (matches []packed.Match) {
	inQuery, turned := places(query, s), naive.ReverseComplement(ref)
	for word, at := range places(ref, s) {
		if len(at) != 1 || len(inQuery[word]) != 1 {
			continue
		}
		text, r, q, n := ref, at[0], inQuery[word][0], s.K
		reverse := ref[r:r+n] != query[q:q+n]
		if reverse {
			text, r = turned, len(ref)-r-n
		}
		for ; text[r-1] == query[q-1] && query[q-1] != 'N'; n++ {
			r, q = r-1, q-1
		}
		for text[r+n] == query[q+n] && query[q+n] != 'N' {
			n++
		}
		if reverse {
			r = len(ref) - r - n
		}
		matches = append(matches, packed.Match{Ref: uint32(r), Query: uint32(q), Length: uint32(n), Reverse: reverse})
	}
	slices.SortFunc(matches, packed.ByQuery)
	return slices.Compact(matches)
}

// relatives makes records from changed and turned stretches of one text, so that they are full of copies.
func relatives(random *rand.Rand, text string) (records []string) {
	for range 1 + random.IntN(3) {
		record := "A"
		for range random.IntN(8) {
			from := random.IntN(len(text))
			part := naive.Substitute(random, text[from:min(len(text), from+random.IntN(len(text)/3))], 0.03*random.Float64())
			record += [...]string{part, part + "N", naive.ReverseComplement(part)}[random.IntN(3)]
		}
		records = append(records, record)
	}
	return records
}

func TestAnchorsAreThoseOfTheDefinitionEitherWayRound(t *testing.T) {
	total := 0
	naive.Check(t, 150, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		s := rapid.SampledFrom([]repeats.Seeding{{K: 13, Spacing: 1}, {K: 12, Spacing: 8}, {K: 18, Spacing: 8}, {K: 20, Spacing: 32}}).Draw(t, "seeding")
		text := naive.Random(random, "ACGT", 1500) + strings.Repeat(naive.Random(random, "ACGT", 1+random.IntN(30)), 40) + naive.Random(random, "ACGT", 1500)
		if random.IntN(50) == 0 { // enough for several tasks and partitions
			text += naive.Random(random, "ACGT", 200_000)
		}
		ref, query := naive.Genome(t, sequence.Options{}, relatives(random, text)...), naive.Genome(t, sequence.Options{}, relatives(random, text)...)
		got, err := indexWith(t, ref, s, 3).Anchors(context.Background(), packed.Of(query), 3)
		want := naiveAnchors(axis(ref), axis(query), s)
		if err != nil || !slices.EqualFunc(got, want, func(a repeats.Anchor, m packed.Match) bool { return a.Match == m }) {
			t.Fatalf("got %v, want %v; error %v", got, want, err)
		}
		mirrored, _ := indexWith(t, query, s, 1).Anchors(context.Background(), packed.Of(ref), 1)
		for i := range mirrored {
			mirrored[i].Ref, mirrored[i].Query = mirrored[i].Query, mirrored[i].Ref
		}
		if slices.SortFunc(mirrored, func(a, b repeats.Anchor) int { return packed.ByQuery(a.Match, b.Match) }); !slices.Equal(got, mirrored) {
			t.Fatalf("%v one way, and %v the other", got, mirrored)
		}
		total += len(got)
	})
	if total < 500 {
		t.Errorf("only %d anchors were tried", total)
	}
}
