package sketch

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

const (
	bases      = "ACGT"
	aminoAcids = "ACDEFGHIKLMNPQRSTVWY"
)

// draft cuts a sequence into contigs on either strand, and puts an N here and there.
func draft(random *rand.Rand, dna string, contigLength int) (contigs []string) {
	for contig := range slices.Chunk([]byte(dna), contigLength) {
		contig[random.IntN(len(contig))] = 'N'
		if contigs = append(contigs, string(contig)); random.IntN(2) == 0 {
			contigs[len(contigs)-1] = naive.ReverseComplement(string(contig))
		}
	}
	return contigs
}

func TestAPairJustAtBothThresholdsIsFound(t *testing.T) {
	sampled, cases := 0, 0
	naive.Check(t, 600, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
		threshold := Threshold{pick(0.7, 0.8, 0.9, 0.95, 0.95, 0.98, 0.995, 1), pick(0.1, 0.5, 0.5, 0.9, 1)}
		length, letters, opts := int(pick(30, 200, 700, 3000, 20_000, 60_000)), bases, sequence.Options{}
		if random.IntN(5) == 0 {
			letters, opts.Alphabet = aminoAcids, sequence.Protein
		}
		common := naive.Random(random, letters, int(math.Ceil(threshold.Aligned*float64(length))))
		if random.IntN(8) == 0 {
			common = strings.Repeat(common[:min(len(common), 2+random.IntN(200))], len(common))[:len(common)]
		}
		small := []string{common + naive.Random(random, letters, length-len(common))}
		large := []string{naive.Random(random, letters, int(pick(0, 0, 100_000))+length-len(common)) + naive.Diverge(random, letters, common, 1-threshold.Identity)}
		if letters == bases && random.IntN(3) == 0 {
			large = draft(random, large[0], int(pick(150, 1000, 5000)))
		}
		if letters == bases && random.IntN(3) == 0 {
			small = draft(random, small[0], int(pick(150, 1000, 5000)))
		}
		sample := threshold.Sample(naive.Genome(t, opts, small...))
		if cases++; sample.hashes != nil {
			sampled++
		}
		if found := NewIndex([]Sample{sample}).Find(naive.Genome(t, opts, large...)); len(found) != 1 {
			t.Fatalf("%+v, %d of %s: lost with %+v and %+v", threshold, length, letters, sample.kind, sample.shared)
		}
	})
	if 3*sampled < cases {
		t.Errorf("only %d of %d cases had a sample", sampled, cases)
	}
}

func TestOnlyRelativesAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, c := range []struct {
		identity, distant float64
		length            int
	}{{0.95, 0.6, 300}, {0.95, 0.75, 5000}, {0.95, 0.83, 200_000}, {0.999, 0.96, 200_000}, {0.8, 0.5, 40_000}} {
		var genomes []*sequence.Genome
		var samples []Sample
		for range 4 {
			founder := naive.Random(random, bases, c.length)
			for _, dna := range []string{founder, naive.ReverseComplement(naive.Diverge(random, bases, founder, 1-c.identity))[1:], naive.Diverge(random, bases, founder, 1-c.distant)[2:]} {
				genomes = append(genomes, naive.Genome(t, sequence.Options{}, dna))
				samples = append(samples, Threshold{c.identity, 0.5}.Sample(genomes[len(genomes)-1]))
			}
		}
		index := NewIndex(samples)
		for i, g := range genomes {
			want := []int32{int32(i)}
			if i%3 == 0 {
				want = append(want, int32(i+1))
			}
			if got := index.Find(g); !slices.Equal(got, want) {
				t.Errorf("%+v: genome %d finds %v", c, i, got)
			}
		}
	}
}

func TestEachWordHasOneHashOnBothStrands(t *testing.T) {
	naive.Check(t, 100, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		dna := naive.Random(random, bases, random.IntN(300)) + "N" + naive.Random(random, bases, random.IntN(2*positionsPerBatch))
		k := kind{rapid.SampledFrom([]int{12, 18, 28, 56, 112}).Draw(t, "length"), rapid.IntRange(0, 4).Draw(t, "level")}
		hashes := func(dna ...string) []uint64 {
			all, _ := collect(packed.Of(naive.Genome(t, sequence.Options{}, dna...)), k)
			slices.Sort(all)
			return all
		}
		words := []string{"N"}
		for i := range len(dna) - k.wordLength + 1 {
			words = append(words, dna[i:i+k.wordLength])
		}
		got := hashes(dna)
		if !slices.Equal(got, hashes(words...)) || !slices.Equal(got, hashes(naive.ReverseComplement(dna))) {
			t.Fatalf("%+v: the words one by one, or the other strand, give other hashes", k)
		}
		if all := wordsIn(packed.Of(naive.Genome(t, sequence.Options{}, dna)), k.wordLength); math.Abs(float64(len(got)-all>>k.level)) > 5*math.Sqrt(float64(all>>k.level))+1 {
			t.Fatalf("%+v: %d of %d words are chosen", k, len(got), all)
		}
	})
}

func TestTheModelHasTheMeanAndVarianceOfASimulation(t *testing.T) {
	const columns, trials = 4000, 1500
	random := rand.New(rand.NewPCG(1, 0))
	for _, c := range []struct {
		identity, rate float64
		wordLength     int
	}{{0.95, 1, 18}, {0.95, 0.125, 18}, {0.8, 1, 12}, {0.99, 0.5, 56}} {
		threshold := Threshold{Identity: c.identity}
		var sum, squares float64
		for range trials {
			shared, run := 0.0, 0
			for _, letter := range naive.Diverge(random, "=X", strings.Repeat("=", columns), threshold.differences()) {
				if run++; letter == 'X' {
					run = 0
				} else if run >= c.wordLength && random.Float64() < c.rate {
					shared++
				}
			}
			sum, squares = sum+shared, squares+shared*shared
		}
		got := count{mean: sum / trials, variance: squares/trials - sum*sum/trials/trials}
		if want := threshold.shared(c.wordLength, columns/unbroken, c.rate); math.Abs(got.mean/want.mean-1) > 0.03 || math.Abs(got.variance/want.variance-1) > 0.15 {
			t.Errorf("%+v: simulated %+v, modelled %+v", c, got, want)
		}
	}
}
