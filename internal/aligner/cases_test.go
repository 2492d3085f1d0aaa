package aligner_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

var seeds = flag.Int("seeds", 3, "how many sequences each planted case is tried on")

// An outcome is what a pair's alignments add up to. Unaligned are the query's known residues outside them.
type outcome struct {
	dp.Counts
	alignments, unaligned, quality int
}

func (o outcome) differences() int { return o.Different + o.ShortGaps }

func unknown(n int) string { return strings.Repeat("N", n) }

// Each case makes a pair, and says what is right for it. A space parts the records of a genome.
var cases = map[string]func(g generator) (ref, query string, right func(outcome) bool){
	"a run of N is no difference": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(9000)
		return ref, ref[50:4000] + unknown(900) + ref[4900:], func(o outcome) bool { return o.alignments == 1 && o.differences()+o.unaligned == 0 }
	},
	"nor is its guessed length": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(9000)
		return ref, ref[:3000] + unknown(100) + ref[3130:6000] + unknown(700) + ref[6100:], func(o outcome) bool { return o.Different+o.Gaps+o.unaligned == 0 }
	},
	"islands between runs of N align": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(9000)
		return ref, ref[9:3000] + unknown(300) + ref[3300:3312] + unknown(88) + ref[3400:6000] + unknown(2970) + ref[8970:],
			func(o outcome) bool { return o.differences()+o.unaligned == 0 }
	},
	"a contig fills its scaffold's gap": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(9000)
		return ref, ref[:4000] + unknown(600) + ref[4600:] + " " + ref[4050:4550], func(o outcome) bool { return o.Identical == 8900 }
	},
	"scattered ambiguity codes": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(9000)
		query := []byte(ref[10:])
		for range 900 {
			query[20+g.IntN(len(query)-40)] = "NRYKMSW"[g.IntN(7)]
		}
		return ref, string(query), func(o outcome) bool { return o.differences()+o.unaligned == 0 }
	},
	"substitutions at the ends and at a run of N": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(3000)
		query := substituted(ref, 0, 2, 1498, 2997, 2998)
		return ref, query[:1500] + unknown(50) + query[1550:], func(o outcome) bool { return o.Different == 5 && o.unaligned == 0 }
	},
	"a deletion that an insertion nearly makes up for is one gap": func(g generator) (ref, query string, right func(outcome) bool) {
		const events = 150
		for range events {
			left, middle := g.dna(1500), g.dna(170)
			ref += left + g.dna(27) + middle
			query += left + middle + g.dna(70)
		}
		end := g.dna(1500)
		return ref + end, query + end, func(o outcome) bool { return o.Different == 0 && o.ShortDeleted == 27*events && o.Gaps == 2*events }
	},
	"substitutions side by side are no gaps": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(40_000)
		var sites []int
		for block := range 32 {
			for i := range 1 + block%8 {
				sites = append(sites, 1000*(block+1)+i)
			}
		}
		return ref, substituted(ref, sites...), func(o outcome) bool { return o.Different == len(sites) && o.Gaps == 0 }
	},
	"a crossover between direct repeats": func(g generator) (string, string, func(outcome) bool) {
		left, first, right := g.dna(9000), g.dna(6000), g.dna(1000)
		second := g.mutate(first, 0.01)
		return left + first + g.dna(12_000) + second + right, left + first[:2000] + second[2000:] + right,
			func(o outcome) bool { return o.differences()+o.unaligned == 0 }
	},
	"a crossover between inverted repeats": func(g generator) (string, string, func(outcome) bool) {
		left, first, middle, right := g.dna(30_000), g.dna(5000), g.dna(700), g.dna(9000)
		second, turn := g.mutate(first, 0.01), naive.ReverseComplement
		return left + first + middle + turn(second) + right, left + first[:2000] + second[2000:] + turn(middle) + turn(second[:2000]+first[2000:]) + right,
			func(o outcome) bool { return o.alignments == 3 && o.differences()+o.unaligned == 0 }
	},
	"a converted copy stays in its place": func(g generator) (string, string, func(outcome) bool) {
		a, b, c, first := g.dna(9000), g.dna(9000), g.dna(9000), g.dna(2000)
		second := g.mutate(first, 0.02)
		return a + first + b + second + c, g.mutate(a+second+b+first+c, 0.001), func(o outcome) bool { return o.alignments == 1 && o.Gaps == 0 }
	},
	"however far the copies have diverged": func(g generator) (string, string, func(outcome) bool) {
		a, b, c, first := g.dna(9000), g.dna(9000), g.dna(9000), g.dna(2000)
		second := g.mutate(first, 0.15*g.Float64())
		return a + first + b + second + c, a + second + b + first + c, func(o outcome) bool { return o.alignments == 1 && o.Gaps == o.ShortGaps }
	},
	"a bare tandem array with substitutions alone stays in register": func(g generator) (string, string, func(outcome) bool) {
		array := g.mutate(strings.Repeat(g.dna(171), 200), 0.012)
		return array, g.mutate(array, 0.02), func(o outcome) bool { return o.alignments == 1 && o.Gaps == o.ShortGaps && o.unaligned < 50 }
	},
	"a copy between two long gaps stays in its place": func(g generator) (string, string, func(outcome) bool) {
		a, b, c, first := g.dna(9000), g.dna(9000), g.dna(9000), g.dna(1300)
		second := substituted(first, 650)
		return a + first + b + second + c, a + second[200:1100] + b + first[200:1100] + c, func(o outcome) bool { return o.alignments == 1 && o.Different == 2 }
	},
	"a query midway between two copies has no place": func(g generator) (string, string, func(outcome) bool) {
		first := g.dna(2000)
		return g.dna(3000) + first + g.dna(3000) + substituted(substituted(first, 100, 900), 500, 1700) + g.dna(3000), substituted(first, 100, 900),
			func(o outcome) bool { return o.quality == 0 }
	},
	"three telling sites give it one": func(g generator) (string, string, func(outcome) bool) {
		first := g.dna(2000)
		return g.dna(3000) + first + g.dna(3000) + substituted(first, 100, 900, 1500) + g.dna(3000), first,
			func(o outcome) bool { return o.quality >= 20 && o.quality < aligner.MaxQuality }
	},
	"a long gap does not make a copy unique": func(g generator) (string, string, func(outcome) bool) {
		unit := g.dna(5000)
		return g.dna(300_000) + unit + g.dna(3000) + naive.ReverseComplement(unit) + g.dna(3000), unit[:2000] + unit[2300:4000] + g.dna(200) + unit[4000:],
			func(o outcome) bool { return o.quality <= 6 }
	},
	"unrelated genomes rich in AT": func(g generator) (string, string, func(outcome) bool) {
		return naive.Random(g.Rand, "AAAATTTTCG", 200_000), naive.Random(g.Rand, "AAAATTTTCG", 200_000), func(o outcome) bool { return o.alignments == 0 }
	},
	"unrelated genomes with islands rich in AT": func(g generator) (string, string, func(outcome) bool) {
		genome := func() string { return g.dna(150_000) + naive.Random(g.Rand, "AAAAAATTTTTTCG", 30_000) }
		return genome(), genome(), func(o outcome) bool { return o.alignments == 0 }
	},
	"unrelated genomes with the same microsatellites": func(g generator) (string, string, func(outcome) bool) {
		genome := func() string {
			return g.dna(3000) + strings.Repeat("CA", 60) + g.dna(3000) + strings.Repeat("A", 90) + g.dna(3000)
		}
		return genome(), genome(), func(o outcome) bool { return o.alignments == 0 }
	},
	"a tandem array stays in few pieces": func(g generator) (string, string, func(outcome) bool) {
		array := strings.Repeat(g.dna(171), 1000)
		return g.mutate(array, 0.01), g.mutate(array, 0.01), func(o outcome) bool { return o.alignments <= 40 && o.unaligned < 8000 }
	},
	"many identical records each find one": func(g generator) (ref, query string, right func(outcome) bool) {
		unit := g.dna(600)
		for range 100 {
			ref, query = ref+unit+" ", query+g.mutate(unit, 0.002)+" "
		}
		return ref + unit, query, func(o outcome) bool { return o.unaligned < 1500 && o.quality < aligner.SureQuality }
	},
	"spare units are not paired with the scraps of an old relative": func(g generator) (string, string, func(outcome) bool) {
		unit, middle, right := g.dna(3000), g.dna(20_000), g.dna(9000)
		relatives := g.diverge(unit[2000:], 0.15, 0.005) + g.dna(300) + g.diverge(unit[:1500], 0.15, 0.005)
		return relatives + middle + unit + unit + right, middle + strings.Repeat(unit, 7) + right, func(o outcome) bool { return o.differences() == 0 }
	},
	"a copy stays with its one flank, though another is more alike": func(g generator) (string, string, func(outcome) bool) {
		a, b, first := g.dna(9000), g.dna(9000), g.dna(2000)
		return a + first + " " + b + g.mutate(first, 0.04), b + first, func(o outcome) bool { return o.alignments == 1 && o.Different > 40 }
	},
	"70% identity": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(50_000)
		return ref, g.diverge(ref, 0.27, 0.01), func(o outcome) bool {
			identity, _ := o.Identity()
			return o.alignments == 1 && o.unaligned < 300 && identity > 0.70 && identity < 0.735
		}
	},
	"a gene at 70% needs no tile": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(1500)
		return ref, g.diverge(ref, 0.28, 0.005), func(o outcome) bool { return o.alignments == 1 && o.unaligned < 150 }
	},
	"a diverged gene aligns in its place": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(30_000)
		return ref, ref[:9000] + g.diverge(ref[9000:12_000], 0.33, 0.01) + ref[12_000:], func(o outcome) bool { return o.alignments == 1 && o.unaligned == 0 }
	},
	"a replaced gene does not": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(30_000)
		return ref, ref[:9000] + g.dna(150) + ref[9150:], func(o outcome) bool { return o.alignments == 2 && o.unaligned > 110 }
	},
	"nor does it between distant genomes": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(30_000)
		return ref, g.diverge(ref[:9000]+g.dna(1000)+ref[10_000:], 0.25, 0.01), func(o outcome) bool { return o.alignments == 2 && o.unaligned > 800 }
	},
	"a short inversion": func(g generator) (string, string, func(outcome) bool) {
		ref := g.dna(20_000)
		return ref, ref[:9000] + naive.ReverseComplement(ref[9000:9055]) + ref[9055:], func(o outcome) bool { return o.alignments == 3 && o.differences() == 0 }
	},
}

func TestPlantedDifferences(t *testing.T) {
	for name, plant := range cases {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(*seeds) {
				refs, queries, right := plant(newGenerator(seed))
				turned := strings.Fields(naive.ReverseComplement(queries))
				for _, records := range [][]string{strings.Fields(queries), turned} {
					ref, query := naive.Genome(t, sequence.Options{}, strings.Fields(refs)...), naive.Genome(t, sequence.Options{}, records...)
					alignments, err := comparison.Align(t.Context(), ref, query, match.Options{})
					o := outcome{Counts: aligner.Total(alignments), alignments: len(alignments)}
					o.unaligned = aligner.Known(query) - o.QueryAligned()
					for _, a := range alignments {
						check(t, ref, query, a)
						o.quality = max(o.quality, a.Quality)
					}
					if err != nil || !right(o) {
						t.Errorf("seed %d: %+v, error %v", seed, o, err)
					}
				}
			}
		})
	}
}

func TestARaisedMinimumLengthIsHeldByEveryAlignment(t *testing.T) {
	g := newGenerator(1)
	near, far := g.dna(2000), g.dna(2000)
	ref, query := naive.Genome(t, sequence.Options{}, near, far), naive.Genome(t, sequence.Options{}, g.mutate(far, 0.2), g.mutate(near, 0.01))
	for minLength, want := range map[int][]int{0: {1, 0}, 80: {0}, 1500: nil} {
		alignments, err := comparison.Align(t.Context(), ref, query, match.Options{MinLength: minLength})
		var got []int
		for _, a := range alignments {
			got = append(got, a.Ref.Record)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("minimum %d: records %v align, want %v; error %v", minLength, got, want, err)
		}
	}
}
