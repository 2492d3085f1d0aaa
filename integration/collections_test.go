//go:build integration

package integration

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

// hasClade reports whether a Newick tree of so many leaves has a branch with just the members on one side.
func hasClade(tree string, leaves int, members []string) bool {
	var open []int
	for i, c := range tree {
		switch c {
		case '(':
			open = append(open, i)
		case ')':
			subtree := tree[open[len(open)-1]:i]
			open = open[:len(open)-1]
			own := len(slices.DeleteFunc(slices.Clone(members), func(name string) bool { return !strings.Contains(subtree, name+":") }))
			// The tree has no root, so a clade is a subtree or all that is outside one.
			if all := strings.Count(subtree, ",") + 1; own == len(members) && all == own || own == 0 && all == leaves-len(members) {
				return true
			}
		}
	}
	return false
}

func TestOtherProgramsReadTheFilesOfCore(t *testing.T) {
	const isolates = 12
	ancestor, drafts := naive.Outbreak(rand.New(rand.NewPCG(1, 0)), 400_000, isolates)
	dir, names := t.TempDir(), []string{}
	files := map[string]string{"ref.fa": ">chr\n" + ancestor + "\n"}
	for _, draft := range drafts {
		files[draft.Name+".fa"], names = draft.FASTA, append(names, draft.Name)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(t, dir, "seqtile", "core", "ref.fa", ".", "--core", "1", "-o", "out")

	if want, _ := run(t, dir, "snp-sites", "-c", "out/alignment.fa"); readFile(t, dir, "out/snps.fa") != want || len(want) < 1000 {
		t.Errorf("snp-sites finds other columns:\n%s", want)
	}
	run(t, dir, "snp-sites", "-c", "-v", "-o", "theirs.vcf", "out/alignment.fa")
	const letters = `%POS %REF[ %TGT]\n`
	want, _ := run(t, dir, "bcftools", "query", "-f", letters, "theirs.vcf")
	if got, complaints := run(t, dir, "bcftools", "query", "-f", letters, "out/snps.vcf.gz"); got != want || complaints != "" {
		t.Errorf("bcftools says %q, and reads\n%.500s\nwant\n%.500s", complaints, got, want)
	}
	run(t, dir, "bcftools", "index", "out/snps.vcf.gz")
	run(t, dir, "bcftools", "norm", "--check-ref", "e", "-f", "ref.fa", "out/snps.vcf.gz")

	tree, _ := run(t, dir, "FastTree", "-nt", "out/snps.fa")
	for clades := [][]string{names[:isolates/2], names[isolates/2:]}; len(clades) > 0; clades = clades[1:] {
		if clade := clades[0]; len(clade) > 1 {
			if clades = append(clades, clade[:len(clade)/2], clade[len(clade)/2:]); !hasClade(tree, isolates+1, clade) {
				t.Errorf("%v is no clade in %s", clade, regexp.MustCompile(`:[-.0-9]+|\n`).ReplaceAllString(tree, ""))
			}
		}
	}
}

// wantRowsOfEveryPair checks that thresholds give the rows that pass when every pair is aligned.
func wantRowsOfEveryPair(t *testing.T, inputs []string, identities ...float64) {
	t.Helper()
	matrix := append([]string{"seqtile", "matrix"}, inputs...)
	all, _ := run(t, "", append(matrix, "--exhaustive", fmt.Sprint("--min-identity=", slices.Min(identities)))...)
	for _, identity := range identities {
		want := strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(all)), func(line string) bool {
			return strings.Fields(line)[9] < fmt.Sprintf("%.6f", identity)
		}), "")
		if got, _ := run(t, "", append(matrix, fmt.Sprint("--min-identity=", identity))...); got != want || strings.Count(got, "\n") < 2 {
			t.Errorf("at %v:\n%s\nwant\n%s", identity, got, want)
		}
	}
}

func TestSketchesLoseNoPairOfRealGenomes(t *testing.T) {
	t.Run("strains near 94%", func(t *testing.T) {
		dir := collection(t, "hpylori_ELS37", "hpylori_G27", "hpylori_SJM180", "hpylori_Puno120", "virus_dwv", "virus_vdv1", "virus_vdv1dwv5", "virus_vdv1dwv9")
		wantRowsOfEveryPair(t, []string{filepath.Join(dir, "my genomes")}, 0.94, 0.9)
	})
	t.Run("species near 78%", func(t *testing.T) {
		wantRowsOfEveryPair(t, []string{genome(t, "ecoli_k12"), public(t, "salmonella.fa.gz"), public(t, "raoultella.fa.gz")}, 0.78)
	})
	t.Run("phages", func(t *testing.T) {
		wantRowsOfEveryPair(t, []string{"--per-record", public(t, "phages.fa.gz")}, 0.8, 0.95)
	})
}
