package suffix

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

func never() bool { return false }

func checkSorted(t *testing.T, text []byte) {
	t.Helper()
	got, want := make([]int32, len(text)), make([]int32, len(text))
	for i := range want {
		want[i] = int32(i)
	}
	slices.SortFunc(want, func(a, b int32) int { return bytes.Compare(text[a:], text[b:]) })
	if sortSuffixes(text, got, 256, never); !slices.Equal(got, want) {
		t.Fatalf("%v: got %v, want %v", text, got, want)
	}
}

func TestEveryShortStringIsSorted(t *testing.T) {
	var extend func(text []byte)
	extend = func(text []byte) {
		checkSorted(t, text)
		for c := byte(0); c < 3 && len(text) < 9; c++ {
			extend(append(text, c))
		}
	}
	extend(nil)
}

func TestDeeplyRepetitiveStringsAreSorted(t *testing.T) {
	for a, b := []byte{1}, []byte{1, 0}; len(b) < 3000; a, b = b, slices.Concat(b, a) {
		checkSorted(t, b)
	}
}

func randomDNA(n int, seed uint64) *packed.Genome {
	random, letters := rand.New(rand.NewPCG(seed, 0)), make([]byte, n)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	g, _ := sequence.New("", letters, sequence.Options{})
	return packed.Of(g)
}

func whole(n int) Regions {
	ref, query := randomDNA(n, 1), randomDNA(n, 2)
	return Regions{ref, query, [Sources][]packed.Span{query.Runs, ref.Runs, ref.Runs}}
}

func TestWideOffsetsGiveTheSameArray(t *testing.T) {
	regions := whole(5000)
	want, _ := Sort(t.Context(), 2, regions, 3)
	defer func(saved int) { wideFrom = saved }(wideFrom)
	wideFrom = 0
	if got, err := Sort(t.Context(), 2, regions, 3); err != nil || len(want.Anchors) == 0 || !reflect.DeepEqual(got, want) {
		t.Fatalf("the arrays differ (error %v)", err)
	}
}

// repeatRegions cuts two copies of a tandem repeat, with some changes, into short regions.
func repeatRegions(seed uint64, random *rand.Rand) Regions {
	genome := func() *packed.Genome {
		unit := []string{"A", "AT", "ACGTTGCAAGGCTTAACCGGATCGATTACA"}[seed%3]
		letters := bytes.Repeat([]byte(unit), 6000/len(unit))
		for range random.IntN(1 << random.IntN(11)) {
			letters[random.IntN(len(letters))] = "ACGT"[random.IntN(4)]
		}
		g, _ := sequence.New("", letters, sequence.Options{})
		return packed.Of(g)
	}
	regions := Regions{Ref: genome()}
	if regions.Query = regions.Ref; seed%5 > 1 {
		regions.Query = genome()
	}
	for source := range regions.Spans {
		// Regions of one length in a pure repeat are equal far beyond their ends, which is too deep.
		for start := packed.Margin; start < 5000; {
			length := 20 + 2*random.IntN(1+int(seed%4)*50)
			regions.Spans[source] = append(regions.Spans[source], packed.Span{Start: uint32(start), End: uint32(start + length)})
			start += length + 2
		}
	}
	return regions
}

func TestDirectSortingGivesTheSameArray(t *testing.T) {
	defer func(saved int) { directFrom = saved }(directFrom)
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		regions, minLength := repeatRegions(seed, random), bucketBases+random.IntN(30)
		directFrom = math.MaxInt
		want, _ := Sort(t.Context(), 1, regions, minLength)
		directFrom = 0
		if got, err := Sort(t.Context(), 3, regions, minLength); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: the arrays differ (error %v)", seed, err)
		}
	}
}

func TestALookupGivesWhatATableDoesEvenAmongTooManyEquals(t *testing.T) {
	defer func(saved int) { directFrom = saved }(directFrom)
	limited := 0
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 0))
		regions, minLength, limit := repeatRegions(seed, random), 2+random.IntN(30), 1+random.IntN(40)
		directFrom = random.IntN(2) * math.MaxInt
		sorted, _ := Sort(t.Context(), 1, regions, minLength)
		table := NewTable(sorted, regions.Ref, regions.Query).Walk()
		lookup, err := NewLookup(t.Context(), 3, regions, minLength)
		if err != nil {
			t.Fatal(err)
		}
		for q := uint32(0); q < 6000; q += 1 + random.Uint32N(20) {
			atLeast := uint32(minLength + random.IntN(2)*random.IntN(50))
			got, want := lookup.AppendLongest(nil, q, atLeast, limit), table.AppendLongest(nil, q, atLeast, limit)
			packed.SortByQuery(got)
			packed.SortByQuery(want)
			if next := lookup.Next(); !slices.Equal(got, want) || next <= q || next > table.Next() {
				t.Fatalf("seed %d at %d: got %v and then %d, want %v and then %d at most", seed, q, got, next, want, table.Next())
			}
			limited += len(want) / limit
		}
	}
	if limited == 0 {
		t.Error("no position reached the limit")
	}
}

func BenchmarkSort(b *testing.B) {
	const n = 2 << 20
	regions := whole(n)
	b.SetBytes(3 * n)
	for b.Loop() {
		if _, err := Sort(b.Context(), 2, regions, 8); err != nil {
			b.Fatal(err)
		}
	}
}
