package annotation

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// The record has MKW* at 4..15, and MP* on the other strand at 19..27.
const bases = "TAAATGAAATGGTAACCCTTAGGGCATGTGCCC"

func genome(t testing.TB, id string) *sequence.Genome {
	t.Helper()
	g, err := sequence.New(id, []byte(bases), sequence.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func read(t *testing.T, g *sequence.Genome, content string) (*Annotation, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Source{Path: path}.Load(t.Context(), g)
}

func describe(a *Annotation, g *sequence.Genome) string {
	var all []string
	for _, gene := range a.Genes {
		s := fmt.Sprintf("%s|%s|%s|%d-%d", gene.Name, gene.LocusTag, gene.Product, gene.Start, gene.End)
		for _, f := range gene.Isoforms {
			s += "|" + string(f.AppendProtein(nil, f.AppendBases(nil, g, gene.Record)))
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// gtf is gff without the header.
func gtf(lines ...string) string { return strings.TrimPrefix(gff(lines...), "##gff-version 3\n") }

// gff takes lines of type, start, end, strand, phase and attributes.
func gff(lines ...string) string {
	var text strings.Builder
	text.WriteString("##gff-version 3\n")
	for _, line := range lines {
		f := strings.SplitN(line, " ", 6)
		text.WriteString(strings.Join(slices.Concat([]string{"AB000001.1", "."}, f[:3], []string{"."}, f[3:]), "\t") + "\n")
	}
	return text.String()
}

func featureLines(prefix string, lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		key := ""
		if word, rest, _ := strings.Cut(line, " "); kindOf(word) != other {
			key, line = word, rest
		}
		fmt.Fprintf(&text, "%-5s%-16s%s\n", prefix, key, line)
	}
	return text.String()
}

func genBank(lines ...string) string {
	return "LOCUS       AB000001 33 bp DNA circular\nVERSION     AB000001.1\nFEATURES             Location/Qualifiers\n" + featureLines("", lines) + "//\n"
}

func embl(lines ...string) string {
	return "ID   AB000001; SV 1; linear; genomic DNA; STD; PRO; 33 BP.\nFH\n" + featureLines("FT", lines) + "SQ   Sequence 33 BP;\n     " + bases + "\n//\n"
}

var dialects = []struct{ name, file, want string }{
	{"NCBI", gff("gene 4 15 + . ID=gene-b1;Name=abc;locus_tag=b1", "CDS 4 15 + 0 ID=cds-P1;Parent=gene-b1;Name=P1;protein_id=P1;product=2%2C3-lyase%3B 5% pure"),
		"abc|b1|2,3-lyase; 5% pure|3-15|MKW*"},
	{"Prokka", gff("CDS 19 27 - 0 ID=P_1;locus_tag=P_1;product=hypothetical protein") + "##FASTA\n>AB000001.1\n" + bases, "P_1|P_1|hypothetical protein|18-27|MP*"},
	{"Bakta", gff("CDS 4 15 + 0 ID=B_1;Name=lyase;locus_tag=B_1;product=lyase", "CDS 19 27 - 0 ID=B_2;Name=pump;product=pump;pseudogene=unitary"), "B_1|B_1|lyase|3-15|MKW*"},
	{"no header, spaces, CRLF", "AB000001.1 . CDS 4 15 . + 0 ID=x; product=a b\r\n", "x||a b|3-15|MKW*"},
	{"isoforms, children first", gff("CDS 10 15 + . ID=t1.2;Parent=t1", "CDS 4 6 + . ID=t1.1;Parent=t1", "CDS 4 15 + 0 Parent=t2",
		"mRNA 4 15 + . ID=t1;Parent=g", "mRNA 4 15 + . ID=t2;Parent=g", "gene 4 15 + . ID=g"), "g|||3-15|MKW*|MW*"},
	{"two proteins of one parent", gff("CDS 4 15 + 0 Parent=g;protein_id=a", "CDS 4 9 + 0 Parent=g;protein_id=b"), "g|||3-15|MKW*|MK"},
	{"exons on the other strand", gff("CDS 19 21 - 0 ID=x", "CDS 25 27 - 0 ID=x"), "x|||18-27|M*"},
	{"a phase", gff("CDS 5 15 + 2 ID=x"), "x|||4-15|KW*"},
	{"a partial start", gff("CDS 28 33 + 0 ID=x;start_range=.,28"), "x|||27-33|VP"},
	{"beyond the end of a circle", gff("region 1 33 + . Is_circular=true", "CDS 28 36 + 0 ID=x"), "x|||27-36|MP*"},
	{"a whole gene shows the circle", gff("CDS 28 36 + 0 ID=x"), "x|||27-36|MP*"},
	{"two genes of one parent", gff("CDS 4 9 + 0 Parent=g;gene=a", "CDS 9 14 + 0 Parent=g;gene=b"), "a|||3-9|MK b|||8-14|MV"},
	{"two lines across the origin", gff("region 1 33 + . Is_circular=true", "CDS 1 3 + 0 ID=x", "CDS 28 33 + 0 ID=x"), "x|||27-36|MP*"},
	{"selenocysteine in GFF", gff("CDS 4 18 + 0 ID=x;transl_except=(pos:13..15%2Caa:Sec),(pos:7..9%2Caa:Pyl)"), "x|||3-18|MOWUP"},
	{"GenBank", genBank("gene 4..15", `/gene="abc"`, `/locus_tag="b1"`, "CDS 4..15", `/locus_tag="b1"`, `/note="not a`, `/pseudo gene"`, `/product="a ""long""`, `name"`),
		`abc|b1|a "long" name|3-15|MKW*`},
	{"EMBL", embl("CDS complement(join(19..21,", "25..27))", `/protein_id="P1"`, "CDS 4..15", "/pseudo"), "P1|||18-27|M*"},
	{"a join of complements", genBank("CDS join(complement(25..27),complement(19..21))", "/label=x"), "x|||18-27|M*"},
	{"a ribosomal slippage", genBank("CDS join(4..9,9..14)"), "AB000001.1:4-14|||3-14|MKMV"},
	{"partial ends", genBank("CDS <28..>33", "/gene=a", "CDS <5..15", "/codon_start=3", "/gene=b"), "b|||4-15|KW* a|||27-33|VP"},
	{"across the origin", genBank("CDS join(28..33,1..3)", "/gene=a", "CDS complement(join(31..33,1..3))", "/gene=b"), "a|||27-36|VP* b|||30-36|LG"},
	{"the file's code", genBank("CDS 5..10", "/gene=a", "/transl_table=4"), "a|||4-10|WN"},
	{"copies of one name", genBank("CDS 4..15", "/gene=a", "CDS 28..33", "/gene=a"), "a|||3-15|MKW* a|||27-33|VP"},
	{"trans-splicing", genBank("CDS join(complement(25..27),7..15)", "/gene=a"), "a|||6-15|MKW*"},
	{"the bacterial code", genBank("CDS join(28..33,1..3)", "/gene=a", "/transl_table=11"), "a|||27-36|MP*"},
	{"quotes", gff(`CDS 4 15 + 0 gene_name="a;b";Note=a 5" pipe;product='c'`, "CDS 19 27 - 0  gene=%22d%22"), "a;b||c|3-15|MKW* d|||18-27|MP*"},
	{"a spreadsheet's quotes", gtf(`CDS 4 15 + 0 "gene_id ""g""; transcript_id ""t""; product ""a, b"";"`), "g||a, b|3-15|MKW*"},
	{"Geneious", gff("gene 4 15 + . Name=a gene", "CDS 4 6 + . Name=a CDS;ID=x.0", "CDS 10 15 + . Name=a CDS;ID=x.0"), "a|||3-15|MW*"},
	{"Ensembl", gff("gene 4 15 + . ID=gene:G1;biotype=protein_coding;gene_id=G1;description=lyase", "mRNA 4 15 + . ID=transcript:T1;Parent=gene:G1", "CDS 4 15 + 0 ID=CDS:P1;Parent=transcript:T1"),
		"G1||lyase|3-15|MKW*"},
	{"a stop after the CDS", gff("CDS 4 12 + 0 Parent=a", "stop_codon 13 15 + 0 Parent=a", "CDS 22 27 - 0 ID=b", "stop_codon 19 21 - 0 ."), "a|||3-15|MKW* b|||18-27|MP*"},
	{"AUGUSTUS, with the stop in the CDS", gtf("gene 4 15 + . g1", "transcript 4 15 + . g1.t1", `CDS 4 15 + 0 transcript_id "g1.t1"; gene_id "g1";`, `stop_codon 13 15 + 0 transcript_id "g1.t1"; gene_id "g1";`),
		"g1|||3-15|MKW*"},
	{"an intron in the stop", gtf(`CDS 4 12 + 0 gene_id "g"; transcript_id "t"; gene_name "a"; # note`, `stop_codon 21 22 + 2 gene_id "g"; transcript_id "t";`, `stop_codon 13 13 + 0 gene_id "g"; transcript_id "t";`),
		"a|||3-22|MKW*"},
	{"one transcript_id for all", gtf(`CDS 4 9 + 0 gene_id "a"; transcript_id "unknown_transcript_1";`, `CDS 28 33 + 0 gene_id "b"; transcript_id "unknown_transcript_1";`), "a|||3-9|MK b|||27-33|MP"},
	{"no-break spaces", gtf("CDS 4 15 + 0 gene_id\u00a0\"g\";"), "g|||3-15|MKW*"},
	{"gffread", gtf(`transcript 4 15 + . transcript_id "t"; gene_id "g"; Name "a"`, `CDS 4 15 + 0 transcript_id "t"; gene_id "g";`), "a|||3-15|MKW*"},
	{"selenocysteine in GTF", gtf(`CDS 4 18 + 0 gene_id "g"; transcript_id "t";`, `Selenocysteine 13 15 + . gene_id "g"; transcript_id "t";`), "g|||3-18|MKWUP"},
	{"JGI", gtf(`CDS 4 6 + 0 name "fg.1"; proteinId 8; exonNumber 1`, `CDS 10 15 + 0 name "fg.1"; proteinId 8; exonNumber 2`, `stop_codon 13 15 + 0 name "fg.1"`), "fg.1|||3-15|MW*"},
	{"a group of GFF1", gtf("CDS 4 6 + 0 a", "CDS 10 15 + 0 a"), "a|||3-15|MW*"},
	{"two frames of one gene", gff("gene 4 15 + . ID=g;Name=P", "CDS 4 15 + 0 ID=a;Parent=g", "CDS 9 14 + 0 ID=b;Parent=g;protein_id=b;product=C"), "P|||3-15|MKW* C||C|8-14|MV"},
	{"two frames in GenBank", genBank("CDS 4..15", "/gene=P", "CDS 9..14", "/gene=P", "/product=C"), "P|||3-15|MKW* C||C|8-14|MV"},
	{"two proteins of one transcript", gff("mRNA 1 33 + . ID=t", "CDS 4 15 + 0 ID=a;Parent=t;Name=x", "CDS 28 33 + 0 ID=b;Parent=t;Name=y"), "x|||3-15|MKW* y|||27-33|MP"},
	{"two proteins without names", gff("mRNA 1 33 + . ID=t", "CDS 4 15 + 0 ID=a;Parent=t", "CDS 28 33 + 0 ID=b;Parent=t"), "t|||3-15|MKW* b|||27-33|MP"},
	{"the proteins of a polyprotein", gff("gene 4 15 + . ID=g;Name=poly", "CDS 4 9 + . ID=a;Parent=g;Name=x;product=x;locus_tag=x", "CDS 10 15 + . ID=b;Parent=g;Name=y"), "x|x|x|3-9|MK y|||9-15|W*"},
	{"children of the chromosome", gff("chromosome 1 33 . . ID=c;Name=c", "CDS 4 9 + 0 ID=a;Parent=c", "CDS 28 33 + 0 ID=b;Parent=c"), "a|||3-9|MK b|||27-33|MP"},
	{"namesakes", gff("CDS 4 15 + 0 Name=a", "CDS 19 27 - 0 Name=a"), "a|||3-15|MKW* a|||18-27|MP*"},
	{"a stated polyadenylation", genBank("CDS 4..13", "/gene=a", "/transl_except=(pos:13,aa:TERM)"), "a|||3-13|MKW*"},
	{"a partial end", genBank("CDS 4..>14", "/gene=a"), "a|||3-14|MKW"},
	{"a range on purpose", "##sequence-region AB000001.1 3 20\n" + gff("CDS 4 15 + 0 ID=a", "region 1 10 + . Note=telomere"), "a|||3-15|MKW*"},
}

func TestDialects(t *testing.T) {
	g := genome(t, "AB000001.1")
	for _, c := range dialects {
		a, err := read(t, g, c.file)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := describe(a, g); got != c.want || a.Warnings != nil {
			t.Errorf("%s: got %s, want %s; warnings %q", c.name, got, c.want, a.Warnings)
		}
	}
}

var guesses = []struct{ name, file, want, warning string }{
	{"only genes", gff("gene 4 15 + . gene_name=a", "gene 19 27 - . ID=r", "tRNA 19 27 - . Parent=r"), "a|||3-15|MKW*", "it has no CDS"},
	{"only genes in GenBank", genBank("gene 4..15", "/gene=a"), "a|||3-15|MKW*", "it has no CDS"},
	{"no strand", gff("CDS 4 15 . 0 ID=a", "CDS 19 27 ? 0 ID=b"), "a|||3-15|MKW* b|||18-27|MP*", "no strand, that of the open reading frame is taken (2 genes"},
	{"no phase", gff("CDS 1 7 + . ID=a", "CDS 11 15 + . ID=a"), "a|||0-15|NEV", "no phase"},
	{"exons by name", gff("CDS 4 7 + . gene=a", "CDS 11 15 + . gene=a"), "a|||3-15|MR*", "one name and no id"},
	{"polyadenylation", gff("CDS 4 14 + 0 ID=a", "CDS 21 27 - 0 ID=b"), "a|||3-14|MKW* b|||20-27|MP*", "polyadenylation (2 genes"},
	{"another name", strings.ReplaceAll(gff("CDS 4 15 + 0 ID=a"), "AB000001.1", "."), "a|||3-15|MKW*", `its only record, ".", is taken for the reference's "AB000001.1"`},
	{"two lengths", "##sequence-region AB000001.1 1 7000\n" + gff("region 1 33 + . ID=r", "CDS 4 15 + 0 ID=a"), "a|||3-15|MKW*", "both 7,000 bases"},
}

func TestAGuessIsSaidOnce(t *testing.T) {
	g := genome(t, "AB000001.1")
	for _, c := range guesses {
		a, err := read(t, g, c.file)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := describe(a, g); got != c.want || len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0], c.warning) {
			t.Errorf("%s: got %s, want %s; warnings %q", c.name, got, c.want, a.Warnings)
		}
	}
}

func TestWhatTheSequenceCannotDecideIsLeftOut(t *testing.T) {
	for file, want := range map[string]string{
		gff("CDS 16 18 . 0 ID=a"): "whose strand neither", gff("gene 1 15 + . ID=a"): "no reading frame", gff("gene 16 22 + . ID=a"): "no reading frame",
	} {
		if a, err := read(t, genome(t, "AB000001.1"), file); err != nil || len(a.Genes) > 0 || !strings.Contains(a.Warnings[0], want) {
			t.Errorf("got %+v, %v for\n%s", a, err, file)
		}
	}
}

var withFeatures = []string{
	gff("CDS 4 15 + 0 ID=p", "mature_protein_region_of_CDS 7 12 + . Parent=p;product=nsp2", "gene 19 27 - . ID=g;Name=trnA", "tRNA 19 27 - . ID=t;Parent=g", "exon 19 20 - . Parent=t", "exon 25 27 - . Parent=t"),
	gtf(`CDS 4 15 + 0 gene_id "p"`, `mat_peptide 7 12 + . gene_id "p"; product "nsp2"`, `transcript 19 27 - . gene_id "g"; transcript_id "t"; gene_name "trnA"; gene_biotype "tRNA"`,
		`exon 19 20 - . gene_id "g"; transcript_id "t"`, `exon 25 27 - . gene_id "g"; transcript_id "t"`),
	genBank("CDS 4..15", "mat_peptide 7..12", "/gene=p", "/product=nsp2", "tRNA complement(join(19..20,25..27))", "/gene=trnA"),
}

func TestRNAsAndPeptides(t *testing.T) {
	g := genome(t, "AB000001.1")
	for _, file := range withFeatures {
		a, err := read(t, g, file)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, f := range a.Features {
			got = append(got, f.Name, f.Type, string(f.Isoforms[0].AppendBases(nil, g, 0)))
		}
		if want := []string{"nsp2", "peptide", "AAATGG", "trnA", "tRNA", "ATGAA"}; !slices.Equal(got, want) || len(a.Genes) != 1 {
			t.Errorf("got %q and %d genes for\n%s", got, len(a.Genes), file)
		}
	}
}

func TestUnusableFeaturesAreCounted(t *testing.T) {
	g := genome(t, "AB000001.1")
	for _, file := range []string{
		embl("CDS 4..15", "CDS join(J00194.1:1..3,4..9)", "CDS 30..99", "CDS 4^5", "CDS 4..15", "/transl_table=7", "CDS 4..15", "/codon_start=0"),
		gff("CDS 4 15 + 0 ID=a", "CDS 4 15 x 0 ID=b", "CDS 15 4 + 0 ID=c", "CDS 4 5 + 0 ID=d") + "other\t.\tCDS\t4\t15\t.\t+\t0\tID=e\nAB000001.1\t.\tCDS\t4",
	} {
		a, err := read(t, g, file)
		if err != nil || len(a.Genes) != 1 || len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0], "5 features") {
			t.Errorf("got %+v, %v for\n%s", a, err, file)
		}
	}
}

func TestOtherSpellingsOfARecord(t *testing.T) {
	for _, id := range []string{"AB000001", "ENA|AB000001|AB000001.1", "gi|12|dbj|AB000001.1|"} {
		if a, err := read(t, genome(t, id), dialects[0].file); err != nil || len(a.Genes) != 1 {
			t.Errorf("%s: got %+v, %v", id, a, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ id, file, want string }{
		{"chr", dialects[0].file + "other\t.\tCDS\t4\t15\t.\t+\t0\tID=e\n", `it has "AB000001.1", and the reference has "chr"`},
		{"AB000001.2", "##sequence-region AB000001.1 1 20\n" + dialects[0].file, "they have 20 and 33 bases"},
		{"chr", gff("CDS 4 99 + 0 ID=a"), "reach base 99"},
		{"AB000001.1", "##sequence-region AB000001.1 1 34\n" + dialects[0].file, "one of 34 bases, where the reference's has 33"},
		{"AB000001.1", gff("region 1 32 + . ID=r", "CDS 4 15 + 0 ID=a"), "one of 32 bases"},
		{"AB000001.1", gff("region 1 20 + . ID=r", "CDS 1 15 + 0 ID=a"), "one of 20 bases"},
		{"AB000001.1", strings.Replace(genBank(), "33 bp", "34 bp", 1), "another version"},
		{"AB000001.1", strings.TrimSuffix(genBank("CDS 4..15"), "//\n"), "cut off"},
		{"AB000001.1", "AB000001.1\t3\t15\ta\t0\t+\n", "no features"},
		{"AB000001.1", ">a\nACGT\n", "no features"},
	} {
		if _, err := read(t, genome(t, c.id), c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// The time for a gene is to stay the same as the table grows, even if all have one name.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{5_000, 50_000} {
		g, err := sequence.New("AB000001.1", []byte(strings.Repeat(bases, n)), sequence.Options{})
		if err != nil {
			b.Fatal(err)
		}
		var rows, children, features []string
		for i := range n {
			start, end := 4+i*len(bases), 15+i*len(bases)
			rows, children = append(rows, fmt.Sprintf("CDS %d %d + 0 Name=tnp", start, end)), append(children, fmt.Sprintf("CDS %d %d + 0 ID=%d;Parent=p", start, end, i))
			features = append(features, fmt.Sprintf("CDS %d..%d", start, end), "/gene=tnp")
		}
		for name, file := range map[string]string{"namesakes": gff(rows...), "one parent": gff(children...), "GenBank": genBank(features...)} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if a, err := (Source{Own: []byte(file)}).Load(b.Context(), g); err != nil || len(a.Genes) != n {
						b.Fatal(len(a.Genes), a.Warnings, err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/gene")
			})
		}
	}
}

func FuzzGFF(f *testing.F)      { fuzz(f, "\t") }
func FuzzFlatFile(f *testing.F) { fuzz(f, "//\n") }

// fuzz starts from the files that hold a mark of their format.
func fuzz(f *testing.F, mark string) {
	files := slices.Clone(withFeatures)
	for _, c := range dialects {
		files = append(files, c.file)
	}
	for _, c := range guesses {
		files = append(files, c.file)
	}
	for _, file := range files {
		if strings.Contains(file, mark) {
			f.Add(file)
		}
	}
	g := genome(f, "AB000001.1")
	f.Fuzz(func(t *testing.T, file string) {
		a, err := Source{Own: []byte(file)}.Load(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for _, feature := range a.Features {
			if bases := feature.Isoforms[0].AppendBases(nil, g, 0); feature.Type == genes.Peptide {
				a.Genes = append(a.Genes, feature.Gene)
			} else if len(bases) == 0 {
				t.Errorf("%+v is not a usable RNA", feature)
			}
		}
		for _, gene := range a.Genes {
			for _, isoform := range gene.Isoforms {
				protein := isoform.AppendProtein(nil, isoform.AppendBases(nil, g, gene.Record))
				if gene.Name == "" || gene.Start >= gene.End || len(protein) == 0 {
					t.Errorf("%+v is not a usable gene", gene)
				}
			}
		}
	})
}
