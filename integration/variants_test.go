//go:build integration

package integration

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/calling/planted"
	"github.com/seqtile/seqtile/internal/index/naive"
)

// workWith returns a new folder that holds the files. bcftools writes its index beside a reference.
func workWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func plainText(t *testing.T, path string) string {
	t.Helper()
	text, _ := run(t, "", "gzip", "-dcf", path)
	return text
}

func basesOf(fasta string) string {
	_, lines, _ := strings.Cut(fasta, "\n")
	return strings.ToUpper(strings.ReplaceAll(lines, "\n", ""))
}

// checkWithBcftools wants a file to be indexed and read without a word, and to be normalised already.
func checkWithBcftools(t *testing.T, dir, vcf string) (records []string) {
	t.Helper()
	_, indexing := run(t, dir, "bcftools", "index", "-f", vcf)
	run(t, dir, "bcftools", "view", "-Ob", "-o", "copy.bcf", vcf)
	text, reading := run(t, dir, "bcftools", "view", vcf)
	if indexing+reading != "" {
		t.Errorf("bcftools says: %s%s", indexing, reading)
	}
	normalised, _ := run(t, dir, "bcftools", "norm", "-c", "e", "-f", "ref.fa", vcf)
	if records = planted.Records(text); len(records) == 0 || !slices.Equal(records, planted.Records(normalised)) {
		t.Errorf("bcftools norm changes some of %d records: %.80q", len(records), planted.Lacking(records, planted.Records(normalised)))
	}
	return records
}

func TestBcftoolsTakesTheVariantsOfRealPairs(t *testing.T) {
	for _, pair := range [][2]string{{"hpylori_G27", "hpylori_Puno120"}, {"ecoli_k12_draft", "ecoli_536"}, {"hpylori_SJM180", "hpylori_ELS37"}} {
		dir := workWith(t, map[string]string{"ref.fa": plainText(t, genome(t, pair[0]))})
		run(t, dir, "seqtile", "compare", "ref.fa", genome(t, pair[1]), "-o", "out")
		checkWithBcftools(t, dir, "out/variants.vcf.gz")
	}
}

func TestBcftoolsTakesOddNames(t *testing.T) {
	dna := naive.Random(rand.New(rand.NewPCG(1, 1)), "ACGT", 900)
	dir := workWith(t, map[string]string{
		"ref.fa": ">#a,b<c>\n" + dna + "\n", "=my query.fa": ">x;y=1,é\n" + dna[:400] + dna[401:] + "\n",
		"ref.gff": "%23a%2Cb<c>\t.\tCDS\t301\t600\t.\t+\t0\tgene=p%3Bq%2C r|s%09\n",
	})
	run(t, dir, "seqtile", "call", "ref.fa", "=my query.fa", "--annotation", "ref.gff", "-o", "v.vcf.gz")
	run(t, dir, "bcftools", "index", "v.vcf.gz")
	got, messages := run(t, dir, "bcftools", "query", "-f", "%CHROM %QNAME [%SAMPLE] %EFFECT", "v.vcf.gz")
	if !strings.HasPrefix(got, "%23a%2Cb%3Cc%3E x%3By%3D1%2Cé %3Dmy query p%3Bq%2C%20r%7Cs|") || messages != "" {
		t.Errorf("got %s\n%s", got, messages)
	}
}

func TestConsensusRebuildsACollinearQuery(t *testing.T) {
	ref := plainText(t, genome(t, "ecoli_k12"))
	random := rand.New(rand.NewPCG(2, 2))
	fasta, _ := planted.Query(random, []byte(ref), 5000, 1)
	query := basesOf(string(fasta))
	if query[:20] != basesOf(ref)[:20] {
		query = naive.ReverseComplement(query)
	}
	// A diverged stretch, a replaced one, a tandem copy, a distant copy and a deletion too long to spell out.
	query = query[:500_000] + naive.Substitute(random, query[500_000:600_000], 0.1) + naive.Random(random, "ACGT", 3000) + query[605_000:900_000] +
		query[898_000:1_500_000] + query[10_000:12_000] + query[1_500_000:2_400_000] + query[2_520_000:]
	for _, stored := range []string{query, naive.ReverseComplement(query)} {
		dir := workWith(t, map[string]string{"ref.fa": ref, "query.fa": ">q\n" + stored + "\n"})
		run(t, dir, "seqtile", "call", "ref.fa", "query.fa", "-o", "v.vcf.gz")
		checkWithBcftools(t, dir, "v.vcf.gz")
		if rebuilt, messages := run(t, dir, "bcftools", "consensus", "-s", "query", "-f", "ref.fa", "v.vcf.gz"); basesOf(rebuilt) != query {
			t.Errorf("the consensus has %d bases, and the query %d: %s", len(basesOf(rebuilt)), len(query), messages)
		}
	}
}

func TestPlantedVariantsAreFound(t *testing.T) {
	ref := plainText(t, genome(t, "ecoli_k12"))
	query, truth := planted.Query(rand.New(rand.NewPCG(1, 1)), []byte(ref), 5000, 100)
	dir := workWith(t, map[string]string{"ref.fa": ref, "query.fa": string(query), "truth.vcf": string(truth)})
	run(t, dir, "seqtile", "call", "ref.fa", "query.fa", "-o", "v.vcf.gz")
	normalised, _ := run(t, dir, "bcftools", "norm", "-f", "ref.fa", "truth.vcf")
	got, want := checkWithBcftools(t, dir, "v.vcf.gz"), planted.Records(normalised)
	missed, wrong := planted.Lacking(want, got), planted.Lacking(got, want)
	t.Logf("missed %.30q\nwrong %.30q", missed, wrong)
	if len(want) != 5000 || 500*len(missed) > len(want) || 500*len(wrong) > len(got) {
		t.Errorf("%d of %d are missed, and %d of %d records are wrong", len(missed), len(want), len(wrong), len(got))
	}
}

func TestAmbiguityCodesAndFirstBasesGoThroughBcftools(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	dna := func(n int) string { return naive.Random(random, "ACGT", n) }
	a, b, c, d, long := dna(3000), dna(3000), dna(3000), dna(3000), dna(120_000)
	for _, pair := range []struct{ name, ref, query string }{
		{"codes", a + "CTTRGGA" + b + "Y" + c + "KAC" + d, a + b + "A" + "GATTACA" + c + "G" + d},
		{"a long deletion", long + a + b, a + b},
		{"a long insertion", a + b, long + a + b},
	} {
		dir := workWith(t, map[string]string{"ref.fa": ">r\n" + pair.ref + "\n", "query.fa": ">q\n" + pair.query + "\n"})
		run(t, dir, "seqtile", "call", "ref.fa", "query.fa", "--circular", "both", "-o", "v.vcf.gz")
		run(t, dir, "bcftools", "index", "v.vcf.gz")
		run(t, dir, "bcftools", "norm", "-c", "e", "-f", "ref.fa", "v.vcf.gz")
		rebuilt, _ := run(t, dir, "bcftools", "consensus", "-s", "query", "-f", "ref.fa", "v.vcf.gz")
		// A circle may come back opened elsewhere, and a gap may lie on either side of a code.
		got := basesOf(rebuilt)
		if len(got) != len(pair.query) || !strings.Contains(got+got, a[10:len(a)-10]) || !strings.Contains(got+got, b[10:len(b)-10]) {
			t.Errorf("%s: the consensus has %d bases, and the query %d", pair.name, len(got), len(pair.query))
		}
	}
}

func TestTheRecipesForBcftools(t *testing.T) {
	k12 := public(t, "ecoli_k12.gbk.gz")
	g, _ := annotated(t, k12, k12)
	// Sakai has junctions, and gets an inversion here.
	chromosome, _, _ := strings.Cut(plainText(t, public(t, "ecoli_sakai.fa.gz")), "\n>")
	sakai := basesOf(chromosome)
	sakai = sakai[:50_000] + naive.ReverseComplement(sakai[50_000:70_000]) + sakai[70_000:]
	dir := workWith(t, map[string]string{"ref.fa": fastaOf(g), "ref.gbk": plainText(t, k12), "sakai.fa": ">sakai\n" + sakai + "\n"})
	for name, path := range map[string]string{"sakai": "sakai.fa", "536": genome(t, "ecoli_536"), "dh1": genome(t, "ecoli_dh1")} {
		run(t, dir, "mkdir", "-p", "isolates/"+name)
		run(t, dir, "cp", path, "isolates/"+name+"/assembly.fasta")
	}
	_, recipes, _ := strings.Cut(readFile(t, "../docs", "variants.md"), "## With bcftools")
	run(t, dir, "bash", "-euo", "pipefail", "-c", shellBlock.FindStringSubmatch(recipes)[1])
	calls := plainText(t, filepath.Join(dir, "sakai.vcf.gz"))
	if !strings.Contains(calls, "\t<INV>\t") || !strings.Contains(calls, ";SVTYPE=BND") {
		t.Error("Sakai has no inversion, or no junction")
	}
	if !slices.Equal(planted.Records(calls), planted.Records(readFile(t, dir, "checked.vcf"))) {
		t.Error("norm changes the records")
	}
	if samples, _ := run(t, dir, "bcftools", "query", "-l", "merged.vcf"); samples != "536\ndh1\nsakai\n" {
		t.Errorf("the samples are %q", samples)
	}
	// Of the insertions that moved blocks bring to one site, consensus applies the first.
	if n := len(basesOf(readFile(t, dir, "consensus.fa"))); n > len(sakai) || 20*(len(sakai)-n) > len(sakai) {
		t.Errorf("the consensus has %d bases", n)
	}
	if n := strings.Count(readFile(t, dir, "csq.vcf"), "BCSQ=missense|"); n < 10_000 {
		t.Errorf("csq finds %d missense variants", n)
	}
}
