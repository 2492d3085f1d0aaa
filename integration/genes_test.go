//go:build integration

package integration

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/calling/planted"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/genes/annotation"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

func annotated(t *testing.T, genomePath, annotationPath string) (*sequence.Genome, []genes.Gene) {
	t.Helper()
	_, g, err := input.Load(t.Context(), genomePath, input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a, err := annotation.Source{Path: annotationPath}.Load(t.Context(), g)
	if err != nil || a.Warnings != nil {
		t.Fatal(err, a)
	}
	return g, a.Genes
}

func fastaOf(g *sequence.Genome) string {
	var fasta []byte
	for record := range g.Records() {
		fasta = append(g.AppendResidues(fmt.Appendf(fasta, ">%s\n", g.ID(record)), record, 0, g.RecordLen(record)), '\n')
	}
	return string(fasta)
}

func TestEachCodingSequenceGivesItsOwnTranslation(t *testing.T) {
	path := public(t, "ecoli_k12.gbk.gz")
	var got, want []string
	g, all := annotated(t, path, path)
	for _, gene := range all {
		for _, f := range gene.Isoforms {
			got = append(got, gene.LocusTag+" "+string(f.AppendProtein(nil, f.AppendBases(nil, g, gene.Record))))
		}
	}
	tag, translation := regexp.MustCompile(`/locus_tag="(\w+)"`), regexp.MustCompile(`/translation="([^"]+)"`)
	for _, feature := range regexp.MustCompile(`\n     \w`).Split(plainText(t, path), -1) {
		if protein := translation.FindStringSubmatch(feature); protein != nil {
			want = append(want, tag.FindStringSubmatch(feature)[1]+" "+strings.Join(strings.Fields(protein[1]), "")+"*")
		}
	}
	if len(got) != 4140 || len(want) != 4140 || len(planted.Lacking(want, got)) > 0 {
		t.Errorf("got %d proteins for %d, and not %q", len(got), len(want), planted.Lacking(want, got))
	}
}

func TestKnownChangesOfSARSCoV2(t *testing.T) {
	vcf, _ := run(t, "", "seqtile", "call", "--per-record", public(t, "sars2_reference.gb"), public(t, "sars2.fa.gz"))
	for _, want := range []string{
		`23403\t.\tA\tG\t.*EFFECT=S\|missense\|D614G\t`, `14408\t.\tC\tT\t.*EFFECT=ORF1b\|missense\|P314L\t`,
		`28881\t.\tG\tA\t.*EFFECT=N\|missense\|R203K\t.*\n`, `28882\t.\tG\tA\t.*EFFECT=N\|missense\|R203K\t`, `28883\t.\tG\tC\t.*EFFECT=N\|missense\|G204R\t`,
	} {
		if !regexp.MustCompile(want).MatchString(vcf) {
			t.Errorf("no record is %s", want)
		}
	}
}

// ensemblGFF words genes as bcftools csq needs them.
func ensemblGFF(g *sequence.Genome, all []genes.Gene) string {
	var b strings.Builder
	for i, gene := range all {
		line := func(kind string, start, end int, phase any, attributes string, args ...any) {
			fmt.Fprintf(&b, "%s\t.\t%s\t%d\t%d\t.\t%s\t%v\t%s\n", g.ID(gene.Record), kind, start+1, end,
				map[bool]string{false: "+", true: "-"}[gene.Reverse], phase, fmt.Sprintf(attributes, args...))
		}
		line("gene", gene.Start, gene.End, ".", "ID=gene:G%d;biotype=protein_coding;Name=%s", i, gene.Name)
		line("mRNA", gene.Start, gene.End, ".", "ID=transcript:T%d;Parent=gene:G%[1]d;biotype=protein_coding", i)
		before := 0
		for _, e := range gene.Isoforms[0].Exons {
			line("CDS", e.Start, e.End, (3-before%3)%3, "Parent=transcript:T%d", i)
			line("exon", e.Start, e.End, ".", "Parent=transcript:T%d", i)
			before += e.End - e.Start
		}
	}
	return b.String()
}

func TestConsequencesAgreeWithBcftools(t *testing.T) {
	k12 := public(t, "ecoli_k12.gbk.gz")
	for _, c := range []struct{ ref, annotation, query string }{
		{k12, k12, genome(t, "ecoli_536")},
		{public(t, "yeast_S288C.fa.gz"), public(t, "yeast_S288C.gff.gz"), public(t, "yeast_UWOPS034614.fa.gz")},
	} {
		g, all := annotated(t, c.ref, c.annotation)
		dir := workWith(t, map[string]string{"ref.fa": fastaOf(g), "genes.gff": ensemblGFF(g, all)})
		run(t, dir, "seqtile", "call", c.ref, c.query, "--annotation", c.annotation, "-o", "v.vcf")
		// With gaps, bcftools would read the rest of a gene in the shifted frame.
		run(t, dir, "bcftools", "view", "-v", "snps", "-o", "snps.vcf", "v.vcf")
		run(t, dir, "bcftools", "csq", "-f", "ref.fa", "-g", "genes.gff", "-o", "csq.vcf", "snps.vcf")
		rows, _ := run(t, dir, "bcftools", "query", "-f", `%CHROM\t%POS\t%EFFECT\t%INFO/BCSQ\n`, "csq.vcf")
		judged, disputes := compareConsequences(rows)
		disputed := 0
		for kind, places := range disputes {
			t.Logf("%s: %d, as at %s", kind, len(places), places[0])
			disputed += len(places)
		}
		if t.Logf("%d of %d differ", disputed, judged); judged < 20_000 || 200*disputed > judged {
			t.Error("too many differ")
		}
	}
}

// compareConsequences returns the number of pairs of a substitution and a gene, and by kind those on which the two programs differ.
func compareConsequences(rows string) (judged int, disputes map[string][]string) {
	entriesAt, disputes := map[string]string{}, map[string][]string{}
	for row := range strings.Lines(rows) {
		f := strings.Fields(row)
		entriesAt[f[0]+"@"+f[1]] = f[3]
	}
	for row := range strings.Lines(rows) {
		f := strings.Fields(row)
		// bcftools names a codon's consequence at one of its records, and refers to that from the others.
		entries := f[3]
		for entry := range strings.SplitSeq(f[3], ",") {
			entries += "," + entriesAt[f[0]+entry]
		}
		theirs := map[string]string{}
		for entry := range strings.SplitSeq(entries, ",") {
			if parts := strings.Split(strings.TrimPrefix(entry, "*"), "|"); len(parts) > 4 && theirs[parts[1]] == "" {
				theirs[parts[1]] = strings.ReplaceAll(parts[0], "stop_retained", "synonymous")
			}
		}
		ours := map[string]string{}
		for gene := range theirs {
			ours[gene] = "nothing"
		}
		for entry := range strings.SplitSeq(f[2], ",") {
			if parts := strings.Split(entry, "|"); len(parts) == 3 {
				ours[parts[0]] = parts[1]
			}
		}
		for gene, consequence := range ours {
			if judged++; !slices.Contains(strings.Split(theirs[gene], "&"), consequence) {
				kind := consequence + " for " + cmp.Or(theirs[gene], "nothing")
				disputes[kind] = append(disputes[kind], row)
			}
		}
	}
	return judged, disputes
}

func TestNotesOfSARSCoV2(t *testing.T) {
	vcf, _ := run(t, "", "seqtile", "call", "--per-record", public(t, "sars2_refseq.gb.gz"), public(t, "sars2.fa.gz"))
	for _, want := range []string{
		`\t14408\t.\tC\tT\t.*EFFECT=ORF1ab\|missense\|P4715L;FEATURE=RNA-dependent%20RNA%20polymerase\|peptide\|P323L\t`,
		`\t241\t.\tC\tT\t.*;FEATURE=ORF1ab\|upstream\|C-25T\t`, `\t3037\t.\tC\tT\t.*EFFECT=ORF1ab\|synonymous\|F924F;FEATURE=nsp3\|peptide\|F106F\t`,
	} {
		if !regexp.MustCompile(want).MatchString(vcf) {
			t.Errorf("no record is %s", want)
		}
	}
}

func TestGTFGivesTheGenesOfGFF3(t *testing.T) {
	ref, query := public(t, "yeast_S288C.fa.gz"), public(t, "yeast_UWOPS034614.fa.gz")
	dir := workWith(t, map[string]string{"a.gff3": plainText(t, public(t, "yeast_S288C.gff.gz"))})
	run(t, dir, "gffread", "-T", "-F", "a.gff3", "-o", "a.gtf")
	for _, name := range []string{"gff3", "gtf"} {
		run(t, dir, "seqtile", "compare", ref, query, "--annotation", "a."+name, "-o", name)
	}
	if table := readFile(t, dir, "gtf/genes.tsv"); table != readFile(t, dir, "gff3/genes.tsv") || strings.Count(table, "\n") != 5571 {
		t.Error("the tables differ")
	}
}

// Splice sites seldom change, so a base near each edge of a spliced gene's exons is changed.
func TestSpliceSitesAgreeWithBcftools(t *testing.T) {
	annotation := public(t, "yeast_S288C.gff.gz")
	g, all := annotated(t, public(t, "yeast_S288C.fa.gz"), annotation)
	query, random := residuesOf(g), rand.New(rand.NewPCG(1, 1))
	for _, gene := range all {
		for _, e := range gene.Isoforms[0].Exons {
			for _, edge := range []int{e.Start, e.End} {
				if at := edge - 4 + random.IntN(8); len(gene.Isoforms[0].Exons) > 1 {
					query[gene.Record][at] = naive.ReverseComplement(string(query[gene.Record][at]))[0]
				}
			}
		}
	}
	dir := workWith(t, map[string]string{"ref.fa": fastaOf(g), "query.fa": ">\n" + string(bytes.Join(query, []byte("\n>\n"))), "genes.gff": ensemblGFF(g, all)})
	run(t, dir, "seqtile", "call", "ref.fa", "query.fa", "--annotation", annotation, "-o", "v.vcf")
	run(t, dir, "bcftools", "csq", "-l", "-f", "ref.fa", "-g", "genes.gff", "-o", "csq.vcf", "v.vcf")
	rows, _ := run(t, dir, "bcftools", "query", "-f", `%CHROM %POS %FEATURE %INFO/BCSQ\n`, "csq.vcf")
	for site, sign := range map[string]string{"splice_donor": `\+`, "splice_acceptor": "-"} {
		found, ours := 0, regexp.MustCompile(`\|splice\|[ACGT]\d+`+sign)
		for row := range strings.Lines(rows) {
			if ours.MatchString(row) != strings.Contains(row, site) {
				t.Errorf("%s: %s", site, row)
			}
			found += strings.Count(row, site)
		}
		if found < 30 {
			t.Errorf("only %d of %s", found, site)
		}
	}
}

func residuesOf(g *sequence.Genome) (records [][]byte) {
	for record := range g.Records() {
		records = append(records, g.AppendResidues(nil, record, 0, g.RecordLen(record)))
	}
	return records
}

func rowsOf(t *testing.T, dir, name string) (rows [][]string) {
	t.Helper()
	for line := range strings.Lines(readFile(t, dir, name)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows[1:]
}

func TestPlantedDamageDisrupts(t *testing.T) {
	k12 := public(t, "ecoli_k12.gbk.gz")
	g, all := annotated(t, k12, k12)
	random, query := rand.New(rand.NewPCG(1, 1)), residuesOf(g)[0]
	element, damaged := naive.Random(random, "ACGT", 1200), map[string]string{}
	for i := len(all) - 1; i >= 0; i -= 7 {
		gene, kind := all[i], []string{"stop", "frameshift", "element"}[i%3]
		// Within the first and the last tenth, a protein may well survive.
		codons := (gene.End - gene.Start) / 3
		at := gene.Start + 3*(codons/10+random.IntN(codons*8/10))
		switch damaged[gene.LocusTag] = kind; kind {
		case "stop":
			copy(query[at:], map[bool]string{false: "TAA", true: "TTA"}[gene.Reverse])
		case "frameshift":
			query = slices.Delete(query, at, at+1)
		default:
			query = slices.Insert(query, at+random.IntN(3), []byte(element)...)
		}
	}
	dir := workWith(t, map[string]string{"query.fa": ">q\n" + string(query)})
	run(t, dir, "seqtile", "compare", k12, "query.fa", "-o", ".")
	total, disrupted := map[string]int{}, map[string]int{}
	for _, row := range rowsOf(t, dir, "genes.tsv") {
		if total[damaged[row[1]]]++; row[10] == "disrupted" {
			disrupted[damaged[row[1]]]++
		}
	}
	for kind, n := range total {
		if t.Logf("%q: %d of %d", kind, disrupted[kind], n); kind != "" && 10*disrupted[kind] < 9*n || kind == "" && 1000*disrupted[kind] > n {
			t.Error("that is too far off")
		}
	}
}

func TestTheGenesThatK12HasBeyondSakai(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "seqtile", "compare", public(t, "ecoli_sakai.fa.gz"), public(t, "ecoli_k12.gbk.gz"), "-o", ".")
	var gained, inserted []string
	for _, row := range rowsOf(t, dir, "gained.tsv") {
		gained = append(gained, row[0])
	}
	for _, row := range rowsOf(t, dir, "rearrangements.tsv") {
		if row[0] == "insertion" {
			inserted = append(inserted, strings.Split(row[9], ",")...)
		}
	}
	// O157:H7 has no phenylacetate pathway, no ferric citrate uptake, and another O antigen.
	for name, want := range map[string]bool{"paaA": true, "fecA": true, "wbbI": true, "lacZ": false, "rpoB": false} {
		if slices.Contains(gained, name) != want || slices.Contains(inserted, name) != want {
			t.Errorf("%s: gained %v, inserted %v", name, slices.Contains(gained, name), slices.Contains(inserted, name))
		}
	}
}

func TestPlastomesKeepTheirGenes(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "seqtile", "compare", "--per-record", public(t, "repeats/plastome_amborella.gb.gz"), public(t, "repeats/plastomes.fa.gz"), "-o", ".")
	for _, row := range rowsOf(t, dir, "genes.tsv") {
		// Magnolia has ambiguity codes. In Camellia, ycf4 is a fifth shorter, and ycf15 and ycf68 have lost their frames.
		disrupted := row[6] == "NC_020019.1" && slices.Contains([]string{"ycf4", "ycf15", "ycf68"}, row[0])
		if row[10] == "missing" || row[10] == "unknown" && row[6] != "NC_020316.1" || row[6] == "NC_020019.1" && (row[10] == "disrupted") != disrupted && row[0] != "ycf15" {
			t.Errorf("%q", row[:11])
		}
	}
}
