//go:build integration

package integration

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// blastPlaces returns the first ten columns of each line, sorted: all but the statistics.
func blastPlaces(table string) (rows []string) {
	for line := range strings.Lines(table) {
		rows = append(rows, strings.Join(strings.Fields(line)[:10], " "))
	}
	slices.Sort(rows)
	return rows
}

func TestSearchGivesBLASTsPositionsInEveryFrame(t *testing.T) {
	const (
		protein = "MKLTPKELDKLMLHYAGELAKKRKEKGIKLNYVEAVALISAHIMEEARAGKKTAAELMQEGRTLLKPDDVMDGVASMIHEVGIEAMFPDGTKLVTVHTPW"
		spacer  = "TAATTAATTAATTAATTAATTA" // a stop in each frame
	)
	var gene []byte
	for _, residue := range []byte(protein) {
		for i := range 64 {
			if codon := []byte{"ACGT"[i/16], "ACGT"[i/4%4], "ACGT"[i%4]}; genes.CodeOf(1).Residue(codon) == residue {
				gene = append(gene, codon...)
				break
			}
		}
	}
	other := slices.Clone(gene)
	packed.ReverseComplement(other)
	var contigs strings.Builder
	for i, name := range "abcdef" {
		contigs.WriteString(">" + string(name) + "\n" + spacer[i%3:] + string([][]byte{gene, other}[i/3]) + spacer[:12+i] + "\n")
	}
	dir := t.TempDir()
	for name, text := range map[string]string{"p.faa": ">p\n" + protein + "\n", "g.fna": ">g\n" + string(gene) + "\n", "contigs.fna": contigs.String()} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range [][3]string{{"tblastn", "contigs.fna", "p.faa"}, {"blastx", "p.faa", "contigs.fna"}, {"blastn", "contigs.fna", "g.fna"}} {
		want, _ := run(t, dir, c[0], "-subject", c[1], "-query", c[2], "-evalue", "1e-20", "-outfmt", "6")
		got, _ := run(t, dir, "seqtile", "search", "--format", "blast6", c[1], c[2])
		if len(blastPlaces(want)) != 6 || !slices.Equal(blastPlaces(got), blastPlaces(want)) {
			t.Errorf("%s gives\n%sand search\n%s", c[0], want, got)
		}
	}
}

func TestSearchFindsTheSeven16SGenesOfK12(t *testing.T) {
	dir, k12 := t.TempDir(), genome(t, "ecoli_k12")
	name := strings.Fields(readFile(t, k12)[1:100])[0]
	if err := os.Symlink(k12, filepath.Join(dir, "k12.fa")); err != nil {
		t.Fatal(err)
	}
	run(t, dir, "samtools", "faidx", "k12.fa", name+":223771-225312", "-o", "rrsH.fa")
	got, _ := run(t, dir, "seqtile", "search", "--format", "blast6", "--max-copies", "0", "k12.fa", "rrsH.fa")
	want, _ := run(t, dir, "blastn", "-subject", "k12.fa", "-query", "rrsH.fa", "-outfmt", "6 sstart send")
	for line := range strings.Lines(want) {
		if !strings.Contains(got, "\t"+strings.TrimSpace(line)+"\t") {
			t.Errorf("no hit at %s", line)
		}
	}
	if strings.Count(got, "\n") != 7 || strings.Count(want, "\n") != 7 {
		t.Errorf("want seven hits each:\n%s%s", got, want)
	}
}
