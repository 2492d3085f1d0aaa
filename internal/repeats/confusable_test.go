package repeats

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

// naiveConfusable counts every k-mer.
func naiveConfusable(records []string) (repeats []locus.Range) {
	counts := map[string]int{}
	for _, r := range records {
		for i := 0; i+kmerLength <= len(r); i++ {
			if kmer := r[i : i+kmerLength]; !strings.Contains(kmer, "N") {
				counts[kmer]++
				counts[naive.ReverseComplement(kmer)]++
			}
		}
	}
	for record, r := range records {
		for i := 0; i+kmerLength <= len(r); i++ {
			if last := len(repeats) - 1; counts[r[i:i+kmerLength]] < 2 {
				continue
			} else if last >= 0 && repeats[last].Record == record && i-repeats[last].End <= bubbleLength {
				repeats[last].End = i + kmerLength
			} else {
				repeats = append(repeats, locus.Range{Record: record, Start: i, End: i + kmerLength})
			}
		}
	}
	return repeats
}

// withCopies overwrites some stretches with copies of others, on either strand, and returns where.
func withCopies(random *rand.Rand, records []string) (changed []string, places []locus.Range) {
	changed = slices.Clone(records)
	for range 8 {
		n, from, to := 25+random.IntN(60), random.IntN(len(records)), random.IntN(len(records))
		copied, at := changed[from][random.IntN(len(records[from])-n):][:n], random.IntN(len(records[to])-n)
		if random.IntN(2) == 0 {
			copied = naive.ReverseComplement(copied)
		}
		changed[to], places = changed[to][:at]+copied+changed[to][at+n:], append(places, locus.Range{Record: to, Start: at, End: at + n})
	}
	return changed, places
}

func TestConfusableRepeatsAreThoseOfACountOfKmers(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		unique := []string{naive.Random(random, "ACGT", 3000), naive.Random(random, "ACGT", 700) + "N" + naive.Random(random, "ACGT", 900)}
		records, differences := withCopies(random, unique)
		want, g := naiveConfusable(records), naive.Genome(t, sequence.Options{}, records...)
		if got, err := NewConfusable(g).InRef(t.Context(), 2); err != nil || !slices.Equal(got, want) || len(want) == 0 {
			t.Fatalf("seed %d: as a reference it has %v, want %v (%v)", seed, got, want, err)
		}
		got, err := NewConfusable(naive.Genome(t, sequence.Options{}, unique...)).InQuery(t.Context(), g, differences, func(r locus.Range) (locus.Range, bool) { return r, true })
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: as a query it has %v, want %v (%v)", seed, got, want, err)
		}
	}
}
