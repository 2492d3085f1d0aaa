package cohort

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

func sampleOfContigs(t *testing.T, ref *Reference, contigs ...string) *Sample {
	t.Helper()
	pair := must(comparison.New(ref.Genome, naive.Genome(t, sequence.Options{}, contigs...), comparison.Options{}))
	return must(ref.SampleOf(t.Context(), pair, 0.5))
}

func substituted(dna string, positions ...int) string {
	changed := []byte(dna)
	for _, p := range positions {
		changed[p] = "CGTA"[strings.IndexByte("ACGT", dna[p])]
	}
	return string(changed)
}

func TestOnlyTrustedSubstitutionsCount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := func(n int) string { return naive.Random(random, "ACGT", n) }
	a, b, c, unit := dna(5000), dna(5000), dna(5000), dna(1000)
	one, two, far := a+unit+b+c, a+unit+b+unit+c, substituted(unit, 300, 600)
	for _, test := range []struct {
		name, ref        string
		contigs          []string
		snps, withRepeat int
	}{
		{"side by side", one, []string{substituted(one, 2000, 2001, 2002, 2003, 2004, 2010, 2025)}, 7, 7},
		{"at a contig's ends", one, []string{substituted(one[:8000], 99, 100, 7899, 7900), substituted(one[8000:], 50)}, 2, 2},
		{"beside a run of N", one, []string{substituted(one[:8000], 7800, 7950) + strings.Repeat("N", 50) + one[8050:]}, 1, 1},
		{"clear of a gap", one, []string{substituted(one[:8000], 7975) + one[8003:]}, 1, 1},
		{"beside a gap", one, []string{substituted(one[:8000], 7998) + one[8003:]}, 0, 0},
		{"in a homopolymer", a + "CGAGCCGAC" + b, []string{a + "CTTTTTTTT" + b}, 0, 0},
		{"in the reference's repeat", two, []string{a + far + b + unit + c}, 0, 2},
		{"in the genome's own repeat", one, []string{a + far + b + unit + c}, 0, 2},
		{"with a copy on a plasmid", one, []string{a + far + b + c, dna(3000) + naive.ReverseComplement(far) + dna(3000)}, 0, 2},
		{"in an import", one, []string{a + substituted(unit, 100, 120, 130, 135, 150, 170, 200, 230) + b + c}, 8, 8},
	} {
		for keep, want := range map[bool]int{false: test.snps, true: test.withRepeat} {
			ref := referenceOf(t, keep, test.ref)
			row, got := sampleOfContigs(t, ref, test.contigs...).Row, 0
			for _, base := range []byte(Bases) {
				got += row.count(base)
			}
			if got != want {
				t.Errorf("%s, with repeats kept %v: %d SNPs, not %d", test.name, keep, got, want)
			}
		}
	}
}

func TestAStrangerAndADoubledGenomeAreLeftOut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := naive.Random(random, "ACGT", 20_000)
	ref := referenceOf(t, false, dna)
	for want, contigs := range map[Exclusion][]string{Included: {dna[:11_000]}, Stranger: {dna[:9000]}, Doubled: {dna, naive.Substitute(random, dna, 0.01)}} {
		if got := sampleOfContigs(t, ref, contigs...).Exclusion; got != want {
			t.Errorf("got exclusion %d, want %d", got, want)
		}
	}
}
