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
	return Read(t.Context(), path, g, genes.CodeOf(genes.Bacterial))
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

// gff takes lines of type, start, end, strand, phase and attributes.
func gff(lines ...string) string {
	text := "##gff-version 3\n"
	for _, line := range lines {
		f := strings.SplitN(line, " ", 6)
		text += strings.Join(slices.Concat([]string{"AB000001.1", "."}, f[:3], []string{"."}, f[3:]), "\t") + "\n"
	}
	return text
}

func featureLines(prefix string, lines []string) (text string) {
	for _, line := range lines {
		key := ""
		if word, rest, _ := strings.Cut(line, " "); word == "CDS" || word == "gene" {
			key, line = word, rest
		}
		text += fmt.Sprintf("%-5s%-16s%s\n", prefix, key, line)
	}
	return text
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
	{"a slip", genBank("CDS join(4..9,9..14)"), "AB000001.1:4-14|||3-14|MKMV"},
	{"partial ends", genBank("CDS <28..>33", "/gene=a", "CDS <5..15", "/codon_start=3", "/gene=b"), "b|||4-15|KW* a|||27-33|VP"},
	{"across the origin", genBank("CDS join(28..33,1..3)", "/gene=a", "CDS complement(join(31..33,1..3))", "/gene=b"), "a|||27-36|MP* b|||30-36|LG"},
	{"the file's code", genBank("CDS 5..10", "/gene=a", "/transl_table=4"), "a|||4-10|WN"},
	{"copies of one name", genBank("CDS 4..15", "/gene=a", "CDS 28..33", "/gene=a"), "a|||3-15|MKW* a|||27-33|MP"},
	{"trans-splicing", genBank("CDS join(complement(25..27),7..15)", "/gene=a"), "a|||6-27|MKW*"},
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

func TestUnusableFeaturesAreCounted(t *testing.T) {
	g := genome(t, "AB000001.1")
	for _, file := range []string{
		embl("CDS 4..15", "CDS join(J00194.1:1..3,4..9)", "CDS 30..99", "CDS 4^5", "CDS 4..15", "/transl_table=7", "CDS 4..15", "/codon_start=0"),
		gff("CDS 4 15 + 0 ID=a", "CDS 4 15 . 0 ID=b", "CDS 15 4 + 0 ID=c", "CDS 4 5 + 0 ID=d") + "other\t.\tCDS\t4\t15\t.\t+\t0\tID=e\nAB000001.1\t.\tCDS\t4",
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
		{"chr", dialects[0].file, `it has "AB000001.1", and the reference has "chr"`},
		{"AB000001.2", dialects[0].file, "none of its record names"},
		{"AB000001.1", strings.Replace(genBank(), "33 bp", "34 bp", 1), "another version"},
		{"AB000001.1", strings.TrimSuffix(genBank("CDS 4..15"), "//\n"), "cut off"},
		{"AB000001.1", gff(`CDS 4 15 + 0 gene_id "a";`), "GTF"},
		{"AB000001.1", ">a\nACGT\n", "no features"},
	} {
		if _, err := read(t, genome(t, c.id), c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzOwn(f *testing.F) {
	for _, c := range dialects {
		f.Add(c.file)
	}
	g := genome(f, "AB000001.1")
	f.Fuzz(func(t *testing.T, file string) {
		for _, gene := range Own(t.Context(), "a", []byte(file), g, genes.CodeOf(1)).Genes {
			for _, isoform := range gene.Isoforms {
				protein := isoform.AppendProtein(nil, isoform.AppendBases(nil, g, gene.Record))
				if gene.Name == "" || gene.Start >= gene.End || len(protein) == 0 {
					t.Errorf("%+v is not a usable gene", gene)
				}
			}
		}
	})
}
