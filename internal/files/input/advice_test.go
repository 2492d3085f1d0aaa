package input

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func fasta(records ...string) string {
	var b strings.Builder
	for i, record := range records {
		fmt.Fprintf(&b, ">%d\n%s\n", i, record)
	}
	return b.String()
}

func TestAdviceGoesToThoseWhoNeedIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := func(n int) string { return naive.Random(random, "ACGT", n) }
	genome := dna(40_000)
	strain := func() string { return naive.Substitute(random, genome, 0.005) }
	cut := func(s string, length int) (pieces []string) {
		for piece := range slices.Chunk([]byte(s), length) {
			pieces = append(pieces, string(piece))
		}
		return pieces
	}
	reads := func(n, length int) (all []string) {
		for range n {
			start := random.IntN(len(genome) - length)
			all = append(all, genome[start:start+length])
		}
		return all
	}
	fastq := func(records []string) (text string) {
		for i, record := range records {
			text += fmt.Sprintf("@%d\n%s\n+\n%s\n", i, record, strings.Repeat("I", len(record)))
		}
		return text
	}
	whole, draft, strains := fasta(genome), fasta(cut(strain(), 1500)...), fasta(strain(), strain(), strain())
	for name, c := range map[string]struct{ ref, query, want string }{
		"short reads":          {whole, fasta(reads(200, 150)...), "looks like reads (200 records)"},
		"a few long reads":     {whole, fastq(reads(20, 2000)), "looks like reads"},
		"many long reads":      {whole, fasta(reads(200, 2000)...), "or like reads"},
		"strains":              {whole, strains, "many genomes (3 records"},
		"strains on each side": {strains, strains, "--per-record"},
		"drafts joined":        {whole, fasta(cut(strain()+strain()+strain(), 7000)...), "--per-record"},
		"a draft first":        {draft, whole, "swap them"},

		"a draft second":         {whole, draft, ""},
		"two drafts":             {draft, fasta(cut(strain(), 2500)...), ""},
		"a consensus in FASTQ":   {whole, fastq([]string{strain()}), ""},
		"two haplotypes":         {whole, fasta(strain(), strain()), ""},
		"a plasmid in a draft":   {fasta(dna(5000)), fasta(dna(5000), dna(5100), dna(4900), dna(30_000)), ""},
		"chromosomes":            {fasta(cut(genome, 3000)...), fasta(cut(strain(), 3000)...), ""},
		"a gene against a draft": {draft, fasta(genome[:5000]), ""},
	} {
		pair, err := OpenPair(t.Context(), 1, saved(t, c.ref), saved(t, c.query), Options{Guess: true}, false)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(pair.Advice(), "\n"); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
