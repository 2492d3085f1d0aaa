package main

import (
	"cmp"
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

// borderline returns FASTA records in families, whose members lie on both sides of identity 0.95 and of half aligned.
// Some are short, some lie within a large one, some are on the other strand, and many are of one length.
func borderline(seed uint64) (records []string) {
	random := rand.New(rand.NewPCG(seed, 0))
	var all []string
	for _, length := range []int{120, 700, 4000} {
		founder := naive.Random(random, "ACGT", length)
		relative := func(share, differences float64) string {
			n := int(share * float64(length))
			return naive.Diverge(random, "ACGT", founder[:n], differences) + naive.Random(random, "ACGT", length-n)
		}
		all = append(all, founder, relative(0.5, 0.05), relative(0.51, 0.045), relative(0.47, 0.01), relative(1, 0.055), relative(1, 0.002),
			naive.ReverseComplement(relative(0.9, 0.15)), naive.Random(random, "ACGT", 3*length)+naive.ReverseComplement(relative(0.52, 0.049)))
	}
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	for i, dna := range all {
		records = append(records, fmt.Sprintf(">g%d\n%s\n", i, dna))
	}
	return records
}

// A pairRow is a line of the table of matrix.
type pairRow struct {
	line, a, b               string
	identity, aligned, total float64
}

func pairRows(table string) (header string, rows []pairRow) {
	header, table, _ = strings.Cut(table, "\n")
	for line := range strings.Lines(table) {
		f := strings.Fields(line)
		number := func(column int) float64 {
			x, _ := strconv.ParseFloat(f[column], 64)
			return x
		}
		rows = append(rows, pairRow{line, f[0], f[1], number(9), max(number(10), number(11)), number(12)})
	}
	return header + "\n", rows
}

func passing(rows []pairRow, identity, aligned float64) []pairRow {
	return slices.DeleteFunc(slices.Clone(rows), func(r pairRow) bool { return r.identity == 0 || r.identity < identity || r.aligned < aligned })
}

func tableOf(header string, rows []pairRow) string {
	for _, r := range rows {
		header += r.line
	}
	return header
}

// filesOf writes each record to a file of its name, and returns the paths in the records' order.
func filesOf(t *testing.T, records []string) (paths []string) {
	t.Helper()
	dir := folderOf(t, records)
	for i := range records {
		paths = append(paths, filepath.Join(dir, fmt.Sprintf("g%d.fa", i)))
	}
	return paths
}

// wantEveryWay checks a table from sketches, from every pair, in little memory and from shards.
func wantEveryWay(t *testing.T, want string, args ...string) {
	t.Helper()
	for _, way := range [][]string{{"-t3"}, {"--exhaustive"}, {"--max-memory", "80K", "-t1"}} {
		if got, _ := seqtile(t, slices.Concat(args, way)...); got != want {
			t.Errorf("%v %v gives\n%s\nwant\n%s", args[len(args)-2:], way, got, want)
		}
	}
	const shards = 3
	dir := t.TempDir()
	for k := range shards {
		seqtile(t, append(args, "--shard", fmt.Sprint(k+1, "/", shards), fmt.Sprint("--resume=", k == 1), "-o", filepath.Join(dir, fmt.Sprint(k)))...)
	}
	if got, _ := seqtile(t, "merge", dir); got != want {
		t.Errorf("%v in shards gives\n%s\nwant\n%s", args[len(args)-2:], got, want)
	}
}

func TestAThresholdLeavesTheRowsOfTheWholeTableThatPass(t *testing.T) {
	t.Parallel()
	for seed, threshold := range [][2]float64{{0.95, 0.5}, {0.84, 0.3}, {0.99, 0.9}} {
		args := append([]string{"matrix"}, filesOf(t, borderline(uint64(seed)))...)
		whole, _ := seqtile(t, append(args, "--ani")...)
		header, rows := pairRows(whole)
		if rows = passing(rows, threshold[0], threshold[1]); len(rows) < 3 {
			t.Fatalf("only %d pairs pass %v", len(rows), threshold)
		}
		wantEveryWay(t, tableOf(header, rows), append(args, fmt.Sprint("--min-identity=", threshold[0]), fmt.Sprint("--min-aligned=", threshold[1]))...)
	}
}

func TestAgainstAndBestChooseFromTheWholeTable(t *testing.T) {
	t.Parallel()
	const inputs, best = 9, 2
	paths := filesOf(t, borderline(7))
	whole, _ := seqtile(t, append([]string{"matrix", "--ani"}, paths...)...)
	header, rows := pairRows(whole)
	isInput := func(name string) bool {
		return slices.Contains(paths[:inputs], filepath.Join(filepath.Dir(paths[0]), name+".fa"))
	}
	rows = slices.DeleteFunc(rows, func(r pairRow) bool { return !isInput(r.a) || isInput(r.b) })
	args := append([]string{"matrix"}, paths[:inputs]...)
	for _, path := range paths[inputs:] {
		args = append(args, "--against="+path)
	}
	wantEveryWay(t, tableOf(header, rows), append(args, "--ani")...)
	wantEveryWay(t, tableOf(header, passing(rows, 0.95, 0.5)), append(args, "--min-identity=95%")...)
	for _, identity := range []float64{0, 0.95} {
		var want []pairRow
		for a := range inputs {
			own := slices.DeleteFunc(passing(rows, identity, 0.5), func(r pairRow) bool { return r.a != fmt.Sprint("g", a) })
			slices.SortFunc(own, func(x, y pairRow) int {
				return cmp.Or(cmp.Compare(y.identity, x.identity), cmp.Compare(y.total, x.total), cmp.Compare(x.b, y.b))
			})
			want = append(want, own[:min(best, len(own))]...)
		}
		if len(want) < best {
			t.Fatalf("only %d pairs are the best", len(want))
		}
		wantEveryWay(t, tableOf(header, want), append(args, fmt.Sprint("--best=", best), fmt.Sprint("--min-identity=", identity))...)
	}
}

func TestASelectionResumesFromAnyKeptRow(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	all, out := write(t, filepath.Join(dir, "all.fa"), strings.Join(borderline(1), "")), filepath.Join(dir, "out.tsv")
	for _, flags := range [][]string{{"--min-identity", "0.9"}, {"--against", all, "--best", "2"}} {
		args := append([]string{"matrix", "--per-record", all}, flags...)
		want, _ := seqtile(t, args...)
		// A shard without its last frames is kept work. The first frame goes out with the first unit.
		whole, _ := seqtile(t, append(args, "--shard", "1/1")...)
		frames := strings.SplitAfterN(whole, "\nrows ", 3)
		write(t, out+".partial", frames[0]+frames[1])
		seqtile(t, append(args, "--resume", "-o", out)...)
		if got := read(t, out); got != want || len(frames) != 3 {
			t.Errorf("%v resumes from %d frames to\n%s\nwant\n%s", flags, len(frames), got, want)
		}
	}
}

// greedyClusters follows the definition, on the table of all pairs.
func greedyClusters(records []string, table string, identity float64) (lines []string) {
	_, rows := pairRows(table)
	rows, records = passing(rows, identity, 0.5), slices.Clone(records)
	name := func(record string) string { return strings.Fields(record)[0][1:] }
	slices.SortFunc(records, func(a, b string) int {
		return cmp.Or(len(strings.Fields(b)[1])-len(strings.Fields(a)[1]), cmp.Compare(name(a), name(b)))
	})
	var representatives []string
	for _, record := range records {
		genome, chosen, best := name(record), "", pairRow{}
		for _, representative := range representatives {
			for _, r := range rows {
				if (r.a == genome && r.b == representative || r.b == genome && r.a == representative) && r.identity > best.identity {
					chosen, best = representative, r
				}
			}
		}
		if chosen == "" {
			chosen, best, representatives = genome, pairRow{identity: 1, aligned: 1}, append(representatives, genome)
		}
		lines = append(lines, fmt.Sprintf("%s\t%s\t%.6f\t%.6f", genome, chosen, best.identity, best.aligned))
	}
	return lines
}

func TestClustersFollowTheirDefinitionInAnyOrder(t *testing.T) {
	t.Parallel()
	for seed, identity := range []float64{0.95, 0.99} {
		records := borderline(uint64(seed))
		paths := filesOf(t, records)
		table, _ := seqtile(t, append([]string{"matrix", "--ani"}, paths...)...)
		want := greedyClusters(records, table, identity)
		for i, way := range [][]string{{"-t1"}, {"-t5"}, {"--exhaustive"}, {"--max-memory", "80K"}} {
			rand.New(rand.NewPCG(uint64(i), 0)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
			inOrder := "genome\trepresentative\tidentity\taligned\n"
			for _, path := range paths {
				inOrder += want[slices.IndexFunc(want, func(line string) bool { return strings.Fields(line)[0]+".fa" == filepath.Base(path) })] + "\n"
			}
			if got, _ := seqtile(t, slices.Concat([]string{"cluster", "--min-identity", fmt.Sprint(identity)}, way, paths)...); got != inOrder {
				t.Errorf("at %v, %v gives\n%s\nwant\n%s", identity, way, got, inOrder)
			}
		}
	}
}

func TestPlantedFamiliesComeBack(t *testing.T) {
	t.Parallel()
	const families, members = 150, 4
	random := rand.New(rand.NewPCG(1, 0))
	var fasta []byte
	for family := range families {
		founder := naive.Random(random, "ACGT", 1000+random.IntN(500))
		for member := range members {
			fasta = fmt.Appendf(fasta, ">%d.%d\n%s\n", family, member, naive.Diverge(random, "ACGT", founder[20*member:], 0.02))
		}
	}
	path := filepath.Join(t.TempDir(), "families.fa")
	if err := os.WriteFile(path, fasta, 0o600); err != nil {
		t.Fatal(err)
	}
	table, _ := seqtile(t, "cluster", "--per-record", path, "-t1")
	lines := strings.Split(strings.TrimSpace(table), "\n")[1:]
	for i, line := range lines {
		if !strings.HasPrefix(line, fmt.Sprintf("%d.%d\t%[1]d.0\t", i/members, i%members)) || len(lines) != families*members {
			t.Fatalf("row %d of %d is %s", i, len(lines), line)
		}
	}
}
