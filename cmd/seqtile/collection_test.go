package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// relatives returns FASTA records of a family, with repeats, some on the other strand, a copy and a stranger.
func relatives(n, length int) (records []string) {
	random := rand.New(rand.NewPCG(1, 0))
	ancestor := naive.Random(random, "ACGT", length) + strings.Repeat("AC", length/10)
	for i := range n {
		residues := naive.Substitute(random, ancestor[random.IntN(length/2):], 0.05*random.Float64())
		switch {
		case i == 2:
			_, residues, _ = strings.Cut(strings.TrimSpace(records[0]), "\n")
		case i == 3:
			residues = naive.Random(random, "ACGT", length)
		case i%2 == 1:
			residues = naive.ReverseComplement(residues) + residues[:length/5]
		}
		records = append(records, fmt.Sprintf(">g%d\n%s\n", i, residues))
	}
	return records
}

func folderOf(t *testing.T, records []string) string {
	t.Helper()
	dir := t.TempDir()
	for i, record := range records {
		write(t, filepath.Join(dir, fmt.Sprintf("g%d.fa", i)), record)
	}
	return dir
}

func TestEachPairOfAMatrixHasTheFiguresOfCompare(t *testing.T) {
	records := relatives(5, 60_000)
	dir := folderOf(t, records)
	table, _ := seqtile(t, "matrix", dir, "--ani")
	rows := strings.Split(strings.TrimSpace(table), "\n")
	if len(rows) != 11 || !strings.Contains(table, "g0\tg2\t") {
		t.Fatalf("got\n%s", table)
	}
	summary := func(ref, query string) (s map[string]any) {
		out := t.TempDir()
		seqtile(t, "compare", filepath.Join(dir, ref+".fa"), filepath.Join(dir, query+".fa"), "-o", out)
		if err := json.Unmarshal([]byte(read(t, out, "summary.json")), &s); err != nil {
			t.Fatal(err)
		}
		return s
	}
	for _, row := range rows[1:] {
		f := strings.Split(row, "\t")
		ab, ba := summary(f[0], f[1]), summary(f[1], f[0])
		for column, wants := range map[int][]any{
			4: {ab["tiles"], ba["tiles"]}, 5: {ab["covered"], ba["covered"]}, 6: {ab["similarity"], ba["similarity"]},
			7: {ba["containment"]}, 8: {ab["containment"]}, 9: {ab["identity"], ba["identity"]},
			10: {ab["ref_aligned"], ba["query_aligned"]}, 11: {ab["query_aligned"], ba["ref_aligned"]},
		} {
			got, _ := strconv.ParseFloat(f[column], 64)
			for _, want := range wants {
				if number, ok := want.(float64); ok == (f[column] == "NA") || math.Abs(got-number) > 1e-6 {
					t.Errorf("%s: column %d should be %v", row, column+1, want)
				}
			}
		}
		if f[0] == "g0" && f[1] == "g2" && !strings.HasSuffix(row, strings.Repeat("\t1.000000", 7)) {
			t.Errorf("a copy scores %s", row)
		}
	}
	for _, args := range [][]string{
		{dir, "-t", "7"}, {dir, "--max-memory", "100K"}, {"--per-record", write(t, filepath.Join(t.TempDir(), "all.fa"), strings.Join(records, ""))},
	} {
		if got, _ := seqtile(t, append([]string{"matrix", "--ani"}, args...)...); got != table {
			t.Errorf("%v gives\n%s", args, got)
		}
	}
}

func TestMergedShardsAreTheOutputOfOneRun(t *testing.T) {
	records, work := relatives(7, 900), t.TempDir()
	dir, all := folderOf(t, records), write(t, filepath.Join(work, "all.fa"), strings.Join(records, ""))
	two := write(t, filepath.Join(work, "two.fa"), records[0]+records[1])
	for _, args := range [][]string{
		{"matrix", dir, "--ani"}, {"matrix", "--preset", "genes", all, "--format", "phylip"}, {"search", all, all},
		{"tile", "--per-record", all, all, "--format", "mummer"}, {"moves", "--per-record", two, all, "--format", "script"},
		{"match", "--per-record", two, all}, {"align", "--per-record", two, all, "--format", "sam"},
	} {
		want, _ := seqtile(t, args...)
		for _, n := range []int{1, 9} {
			var shards []string
			for k := n; k > 0; k-- {
				shards = append(shards, filepath.Join(work, fmt.Sprint(k, ".shard")))
				seqtile(t, append(args, "--shard", fmt.Sprint(k, "/", n), "-t", fmt.Sprint(1+k%3), fmt.Sprint("--resume=", k%2 == 0), "-o", shards[n-k])...)
			}
			if got, _ := seqtile(t, append([]string{"merge"}, shards...)...); got != want || len(want) < 100 {
				t.Errorf("%v in %d shards:\n%.500s\nwant\n%.500s", args, n, got, want)
			}
		}
	}
}

func TestAKilledRunResumesToTheSameOutput(t *testing.T) {
	dir := t.TempDir()
	genes, out := write(t, filepath.Join(dir, "genes.fa"), strings.Join(relatives(150, 1000), "")), filepath.Join(dir, "out.tsv")
	args := []string{"matrix", "--per-record", genes, "--resume", "-o", out}
	want, _ := seqtile(t, args[:3]...)
	cmd := exec.CommandContext(t.Context(), "seqtile", append(args, "-t1")...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	waitFor(t, "kept rows", func() bool {
		kept, _ := os.ReadFile(out + ".partial")
		return strings.Contains(string(kept), "\nrows ")
	})
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	// As if the kill had come within a write.
	write(t, out+".partial", read(t, out+".partial")+"rows 5 999 00000000\ng1\t")
	if err := exec.CommandContext(t.Context(), "seqtile", append(args, "-l", "15")...).Run(); err == nil {
		t.Error("the work of other settings was taken up")
	}
	_, messages := seqtile(t, args...)
	if read(t, out) != want || strings.Contains(messages, "11,175 pairs") || slices.Contains(names(t, dir), "out.tsv.partial") {
		t.Errorf("resuming said %s and left %v", messages, names(t, dir))
	}
}
