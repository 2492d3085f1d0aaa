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

// naiveAlike returns the longest start of two texts that is over 90% identical, and more so than each shorter one.
func naiveAlike(a, b string) (length int) {
	score, best := 0, 0
	for i := 0; i < min(len(a), len(b), bubbleLength) && a[i] != 'N' && b[i] != 'N' && score > best-50; i++ {
		if score += map[bool]int{true: 1, false: -9}[a[i] == b[i]]; score > best {
			best, length = score, i+1
		}
	}
	return length
}

// naiveConfusable compares what follows every two equal k-mers.
func naiveConfusable(records []string) []locus.Range {
	type place struct {
		record, start int
		reverse       bool
		rest          string
	}
	places := map[string][]place{}
	for record, forward := range records {
		for reverse, r := range map[bool]string{false: forward, true: naive.ReverseComplement(forward)} {
			for i := 0; i+kmerLength <= len(r); i++ {
				if kmer := r[i : i+kmerLength]; !strings.Contains(kmer, "N") {
					places[kmer] = append(places[kmer], place{record, i, reverse, r[i+kmerLength:]})
				}
			}
		}
	}
	var found []locus.Range
	for _, all := range places {
		for _, a := range all {
			for _, b := range all {
				end := a.start + kmerLength
				if a.rest != "" && b.rest != "" && a.rest[0] != b.rest[0] {
					end += naiveAlike(a.rest, b.rest)
				}
				if a != b {
					found = append(found, locus.Range{Record: a.record, End: len(records[a.record])}.Slice(a.start, end, a.reverse))
				}
			}
		}
	}
	return bridged(found)
}

// withCopies overwrites some stretches with copies of others, on either strand, and returns where.
func withCopies(random *rand.Rand, records []string) (changed []string, places []locus.Range) {
	changed = slices.Clone(records)
	for range 8 {
		n, from, to := 25+random.IntN(120), random.IntN(len(records)), random.IntN(len(records))
		copied, at := changed[from][random.IntN(len(records[from])-n):][:n], random.IntN(len(records[to])-n)
		if copied = naive.Substitute(random, strings.ReplaceAll(copied, "N", "A"), 0.02); random.IntN(2) == 0 {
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
		got, err := NewConfusable(naive.Genome(t, sequence.Options{}, unique...)).InQuery(t.Context(), g, differences, differences, func(r locus.Range) (locus.Range, bool) { return r, true })
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: as a query it has %v, want %v (%v)", seed, got, want, err)
		}
	}
}
