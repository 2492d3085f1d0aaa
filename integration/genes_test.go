//go:build integration

package integration

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/calling/planted"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/genes/annotation"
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
		var fasta []byte
		for record := range g.Records() {
			fasta = append(g.AppendResidues(fmt.Appendf(fasta, ">%s\n", g.ID(record)), record, 0, g.RecordLen(record)), '\n')
		}
		dir := workWith(t, map[string]string{"ref.fa": string(fasta), "genes.gff": ensemblGFF(g, all)})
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
