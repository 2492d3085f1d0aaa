//go:build integration

package integration

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

// coreDistances runs core into the folder "out", and returns its square of distances and the share of the reference that is core.
func coreDistances(t *testing.T, dir string, args ...string) (distances [][]int, core float64) {
	t.Helper()
	run(t, dir, append([]string{"seqtile", "core", "-o", "out"}, args...)...)
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, dir, "out/distances.tsv")), "\n")[1:] {
		var row []int
		for _, cell := range strings.Fields(line)[1:] {
			n, err := strconv.Atoi(cell)
			if row = append(row, n); err != nil {
				t.Fatal(err)
			}
		}
		distances = append(distances, row)
	}
	var summary struct {
		Core float64 `json:"core_length"`
		Ref  float64 `json:"ref_length"`
	}
	if err := json.Unmarshal([]byte(readFile(t, dir, "out/summary.json")), &summary); err != nil {
		t.Fatal(err)
	}
	return distances, summary.Core / summary.Ref
}

func writeContigs(t *testing.T, dir, name string, contigs ...string) string {
	t.Helper()
	var text strings.Builder
	for i, contig := range contigs {
		fmt.Fprintf(&text, ">c%d\n%s\n", i, contig)
	}
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func chromosomeOf(t *testing.T, name string) string {
	t.Helper()
	_, lines, _ := strings.Cut(readFile(t, "", genome(t, name)), "\n")
	return strings.ReplaceAll(lines, "\n", "")
}

func TestADraftIsAsFarFromItsFinishedGenomeOnAnyReference(t *testing.T) {
	for _, test := range []struct {
		ref, finished, draft string
		least, most          int
		core                 float64
	}{
		{"ecoli_dh1", "ecoli_k12", "ecoli_k12_draft", 1, 5, 0.93},
		{"ecoli_536", "ecoli_k12", "ecoli_k12_draft", 1, 5, 0.7},
		{"saureus_COL", "saureus_USA300_FPR3757", "saureus_USA300_draft", 16, 28, 0.9},
		{"saureus_N315", "saureus_USA300_FPR3757", "saureus_USA300_draft", 16, 28, 0.85},
	} {
		distances, core := coreDistances(t, t.TempDir(), genome(t, test.ref), genome(t, test.finished), genome(t, test.draft))
		if d := distances[1][2]; d < test.least || d > test.most || core < test.core {
			t.Errorf("%+v: %d SNPs, in a core of %.3f", test, d, core)
		}
	}
}

func TestAGenomeIsNoSNPsFromItselfTurnedRotatedOrCut(t *testing.T) {
	for ref, name := range map[string]string{"saureus_COL": "saureus_N315", "hpylori_G27": "hpylori_Puno120", "ecoli_536": "ecoli_k12"} {
		dir, whole := t.TempDir(), chromosomeOf(t, name)
		var contigs []string
		for random, rest := rand.New(rand.NewPCG(1, 0)), whole; rest != ""; {
			n := min(len(rest), 200+random.IntN(20_000))
			contigs, rest = append(contigs, []string{rest[:n], naive.ReverseComplement(rest[:n])}[n%2]), rest[n:]
		}
		distances, _ := coreDistances(t, dir, "--core", "0", genome(t, ref), genome(t, name), writeContigs(t, dir, "cut.fa", contigs...),
			writeContigs(t, dir, "turned.fa", naive.ReverseComplement(whole)), writeContigs(t, dir, "rotated.fa", whole[777_777:]+whole[:777_777]))
		for _, row := range distances[1:] {
			if slices.Max(row[1:]) > 0 || row[0] < 10_000 {
				t.Errorf("%s on %s: %v", name, ref, row)
			}
		}
	}
}

func TestSubstitutionsPlantedInUniqueSequenceAreCounted(t *testing.T) {
	const flank, spacing = 30, 1000
	dir, original := t.TempDir(), chromosomeOf(t, "ecoli_k12")
	// MUMmer says what is unique: a site whose surroundings share no 31 bases with another place.
	matches, _ := run(t, "", "mummer", "-maxmatch", "-n", "-b", "-l", "31", genome(t, "ecoli_k12"), genome(t, "ecoli_k12"))
	repeated := make([]bool, len(original))
	for line := range strings.Lines(matches) {
		var start, other, length int
		if _, err := fmt.Sscan(line, &start, &other, &length); err == nil && length < len(original) {
			for i := range length {
				repeated[start-1+i] = true
			}
		}
	}
	changed, planted := []byte(original), 0
	for random, at := rand.New(rand.NewPCG(1, 0)), spacing; at < len(changed)-spacing; at += 1 + random.IntN(2*spacing) {
		if !slices.Contains(repeated[at-flank:at+flank], true) {
			changed[at], planted = "CGTA"[strings.IndexByte("ACGT", changed[at])], planted+1
		}
	}
	distances, _ := coreDistances(t, dir, genome(t, "ecoli_k12"), writeContigs(t, dir, "planted.fa", string(changed)))
	if counted := distances[0][1]; counted > planted || 1000*counted < 995*planted || planted < 4000 {
		t.Errorf("%d of %d are counted", counted, planted)
	}
	t.Log(distances[0][1], "of", planted)
}

// sameTree has Biopython read the tree, and compares its paths with those of Biopython's own neighbour joining.
const sameTree = `
import itertools
from Bio import Phylo
from Bio.Phylo.TreeConstruction import DistanceMatrix, DistanceTreeConstructor
names, *rows = (line.split()[1:] for line in open("out/distances.tsv"))
theirs = DistanceTreeConstructor().nj(DistanceMatrix(names, [list(map(int, row[:i + 1])) for i, row in enumerate(rows)]))
for clade in theirs.find_clades():
    clade.branch_length = max(0, clade.branch_length or 0)
ours = Phylo.read("out/tree.nwk", "newick")
assert sorted(leaf.name for leaf in ours.get_terminals()) == sorted(names)
for a, b in itertools.combinations(names, 2):
    x, y = (tree.distance({"name": a}, {"name": b}) for tree in (ours, theirs))
    assert abs(x - y) < 1e-3, (a, b, x, y)
a, b = (clade.branch_length + max(clade.distance(leaf) for leaf in clade.get_terminals()) for clade in ours.root)
assert abs(a - b) < 1e-3, (a, b)`

func TestTheTreeIsBiopythonsAndThePageShowsAPair(t *testing.T) {
	dir := t.TempDir()
	args := []string{genome(t, "saureus_COL")}
	for _, name := range []string{"JKD6008", "N315", "RF122", "USA300_FPR3757"} {
		args = append(args, genome(t, "saureus_"+name))
	}
	const odd = "<b>&amp_draft"
	if err := os.Symlink(genome(t, "saureus_USA300_draft"), filepath.Join(dir, "<b>&amp;draft.fa")); err != nil {
		t.Fatal(err)
	}
	distances, _ := coreDistances(t, dir, append(args, "<b>&amp;draft.fa", "--threshold", "30")...)
	run(t, dir, "/usr/bin/python3", "-c", sameTree)

	v := open(t, filepath.Join(dir, "out", "report.html"))
	v.wantText("the overview", "#overview", "1 cluster with 2 of the 6 genomes")
	v.wantText("the closest pair", "#pair-title", odd)
	v.wantText("the cluster", "#clusters", odd+", saureus_USA300_FPR3757")
	if got := len(v.MustElements("#snps tbody tr")); got != distances[4][5] {
		t.Errorf("the page lists %d SNPs, not %d", got, distances[4][5])
	}
	v.wantLabels("matrix", odd, "saureus_RF122", fmt.Sprint(distances[0][2]))
	v.goTo("JKD, FPR")
	want := fmt.Sprintf("The first 500 of %d,%03d.", distances[1][4]/1000, distances[1][4]%1000)
	v.wantText("a distant pair", "#pair-count", want)
	v.load(v.address("JKD"))
	v.wantText("its address", "#pair-count", want)
	v.MustSetViewport(400, 800, 1, true)
	v.text("#overview")
	v.fits("html")
}

func TestD614GIsFoundFromAPairOfViruses(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "seqtile", "core", public(t, "sars2_refseq.gb.gz"), "--per-record", public(t, "sars2.fa.gz"), "--threshold", "2", "-o", "out")
	run(t, dir, "bcftools", "index", "out/variants.vcf.gz")
	carriers, complaints := run(t, dir, "bcftools", "query", "-i", `POS=23403 && GT="1"`, "-f", `[%SAMPLE %EFFECT\n]`, "out/variants.vcf.gz")
	if n := strings.Count(carriers, " S|missense|D614G\n"); n < 200 || complaints != "" || strings.Count(readFile(t, dir, "out/genes.tsv"), "D614G") < n {
		t.Errorf("%d genomes have D614G; bcftools says %q", n, complaints)
	}
	// The tree's first split parts the genomes with D614G from the others, so the corner of the square is such a pair.
	v := open(t, filepath.Join(dir, "out", "report.html"))
	v.hover("#matrix", v.MustElement("#matrix").MustShape().Box().Width-20, 160)
	v.Mouse.MustClick("left")
	v.wantText("a click", "#snps", "D614G")
}

func TestThePageOfAThousandGenomesGoesToAPair(t *testing.T) {
	dir := t.TempDir()
	ancestor, isolates := naive.Outbreak(rand.New(rand.NewPCG(1, 0)), 40_000, 1000)
	for _, isolate := range isolates {
		if err := os.WriteFile(filepath.Join(dir, isolate.Name+".fa"), []byte(isolate.FASTA), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(t, dir, "seqtile", "core", writeContigs(t, dir, "ref.fa", ancestor), ".", "-o", "out")
	v := open(t, filepath.Join(dir, "out", "report.html"))
	v.goTo("isolate500, isolate501")
	v.wantLabels("matrix", "isolate500", "isolate501")
	v.wantText("the pair", "#pair-figures", fmt.Sprint(len(v.MustElements("#snps tbody tr")), " SNPs"))
}
