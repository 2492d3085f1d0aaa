//go:build integration

package integration

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestBasesLiftedThroughTheChainLandWhereTheMAFHasThem(t *testing.T) {
	dir, ref, query := t.TempDir(), genome(t, "hpylori_G27"), genome(t, "hpylori_Puno120")
	maf, chain := filepath.Join(dir, "a.maf"), filepath.Join(dir, "a.chain")
	run(t, "", "seqtile", "align", ref, query, "-o", maf)
	run(t, "", "seqtile", "align", ref, query, "-o", chain)
	counts, _ := run(t, "", "/usr/bin/python3", "testdata/lift.py", ref, query, maf, chain)
	var forward, reverse struct{ lifted, same int }
	if _, err := fmt.Sscan(counts, &forward.lifted, &forward.same, &reverse.lifted, &reverse.same); err != nil {
		t.Fatal(err)
	}
	// The strains are 94% identical, and differ by one large inversion.
	if forward.lifted+reverse.lifted < 1_450_000 || reverse.lifted < 50_000 || 10*forward.same < 9*forward.lifted || 10*reverse.same < 9*reverse.lifted {
		t.Errorf("forward %+v, reverse %+v", forward, reverse)
	}
}

func TestSVIMFindsAnInversionThroughTheSATag(t *testing.T) {
	dir, ref := t.TempDir(), residues(t, "ecoli_k12")[1_000_000:1_100_000]
	writeFASTA(t, dir, "ref.fa", ref)
	writeFASTA(t, dir, "query.fa", ref[:40_000]+naive.ReverseComplement(ref[40_000:45_000])+ref[45_000:])
	run(t, dir, "seqtile", "align", "ref.fa", "query.fa", "-o", "a.sam")
	run(t, dir, "samtools", "sort", "-o", "a.bam", "a.sam")
	run(t, dir, "samtools", "index", "a.bam")
	run(t, dir, "svim", "alignment", "svim", "a.bam", "ref.fa")
	var start, end int
	found := readFile(t, dir, "svim", "candidates", "candidates_inversions.bed")
	if _, err := fmt.Sscanf(found, "0\t%d\t%d", &start, &end); err != nil || strings.Count(found, "\n") != 1 || max(start-40_000, 40_000-start, end-45_000, 45_000-end) > 20 {
		t.Errorf("got %q", found)
	}
}

// All the forms hold the same residues, so the tools have nothing to report unless they misread one.
func TestAWarningComesIfAndOnlyIfTheToolsMisreadAnInput(t *testing.T) {
	const inputs = "../cmd/seqtile/testdata/inputs"
	forms, err := os.ReadDir(filepath.Join(inputs, "same"))
	if err != nil || len(forms) < 16 {
		t.Fatalf("%d forms, error %v", len(forms), err)
	}
	for _, form := range forms {
		dir := t.TempDir()
		writeFile(t, dir, "ref.fa", readFile(t, inputs, "same", form.Name()))
		writeFile(t, dir, "query.fa", readFile(t, inputs, "query.fa"))
		for output, check := range map[string]string{"a.delta": "show-snps -TH a.delta", "a.sam": "samtools calmd a.sam ref.fa >/dev/null"} {
			_, messages := run(t, dir, "seqtile", "align", "ref.fa", "query.fa", "-o", output)
			cmd := exec.CommandContext(t.Context(), "sh", "-c", check)
			cmd.Dir = dir
			complaints, err := cmd.CombinedOutput()
			if misread := err != nil || len(complaints) > 0; misread != strings.Contains(messages, "false differences") {
				t.Errorf("%s: %s says %.200q, and seqtile %q", form.Name(), check, complaints, messages)
			}
		}
	}
}
