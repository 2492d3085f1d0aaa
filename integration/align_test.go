//go:build integration

package integration

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// residues returns those of a real genome of one record.
func residues(t *testing.T, name string) string {
	t.Helper()
	_, lines, _ := strings.Cut(readFile(t, genome(t, name)), "\n")
	return strings.ReplaceAll(lines, "\n", "")
}

func writeFile(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// writeFASTA names the records 0, 1 and so on.
func writeFASTA(t *testing.T, dir, name string, records ...string) {
	t.Helper()
	var b strings.Builder
	for i, record := range records {
		fmt.Fprintf(&b, ">%d\n%s\n", i, record)
	}
	writeFile(t, dir, name, b.String())
}

func TestSamtoolsTakesTheSAMAndFindsNoNMToCorrect(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	odd := naive.Random(random, "ACGT", 300) + "RYNNKX" + naive.Random(random, "ACGT", 300)
	writeFile(t, dir, "ref.fa", readFile(t, genome(t, "hpylori_G27"))+"\n>odd\n"+odd+"\n")
	writeFile(t, dir, "query.fa", readFile(t, genome(t, "hpylori_Puno120"))+"\n>odd@é\n"+strings.Replace(odd, "RY", "RA", 1)+"\n>none\nACGTACGT\n>empty\n")
	_, warnings := run(t, dir, "seqtile", "align", "--cs", "ref.fa", "query.fa", "-o", "a.sam")
	run(t, dir, "samtools", "sort", "-o", "a.bam", "a.sam")
	run(t, dir, "samtools", "index", "a.bam")
	if _, complaints := run(t, dir, "samtools", "calmd", "a.bam", "ref.fa"); complaints != "" || strings.Count(warnings, "percent-encoded") != 1 {
		t.Errorf("calmd says %q, and seqtile %q", complaints, warnings)
	}
	for filter, want := range map[string]string{"-F0x900": "4\n", "-f4": "2\n"} {
		if got, _ := run(t, dir, "samtools", "view", "-c", filter, "a.bam"); got != want {
			t.Errorf("%s: %q lines, want %q", filter, got, want)
		}
	}
	if got, _ := run(t, dir, "samtools", "view", "a.bam", "odd"); !strings.HasPrefix(got, "odd%40%C3%A9\t0\todd\t1\t60\t300=6X300=") || !strings.Contains(got, "NM:i:4") {
		t.Errorf("got %s", got)
	}
}

func TestMummersToolsReadTheDelta(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	ref := residues(t, "ecoli_k12")[1_000_000:1_100_000]
	query, want := []byte(ref), []string{}
	for pos := 500; pos < len(ref); pos += 1000 {
		query[pos] = naive.Substitute(random, ref[pos:pos+1], 1)[0]
		want = append(want, fmt.Sprint(pos+1))
	}
	changed := string(query[:20_000]) + string(query[20_003:50_000]) + naive.ReverseComplement(string(query[50_000:70_000])+"GATCC"+string(query[70_000:80_000])) + string(query[80_000:])
	writeFASTA(t, dir, "ref.fa", ref)
	writeFASTA(t, dir, "query.fa", changed)
	run(t, dir, "seqtile", "align", "ref.fa", "query.fa", "-o", "a.delta")
	if coords, _ := run(t, dir, "show-coords", "-TH", "a.delta"); strings.Count(coords, "\t99.") != 3 {
		t.Errorf("show-coords gives\n%s", coords)
	}
	snps, _ := run(t, dir, "show-snps", "-THr", "a.delta")
	var got []string
	for line := range strings.Lines(snps) {
		if f := strings.Fields(line); f[1] != "." && f[2] != "." {
			got = append(got, f[0])
		}
	}
	if indels := strings.Count(snps, "\t.\t"); !slices.Equal(got, want) || indels != 8 {
		t.Errorf("show-snps finds %d gap columns, and substitutions at %v", indels, got)
	}
}

// The figures are dnadiff's, from its one-to-one alignments. Those leave out the least alike hundredth, and so have the higher identity.
func TestIdentityAndAlignedSharesAreCloseToDnadiffs(t *testing.T) {
	for _, c := range []struct {
		ref, query                     string
		identity, refShare, queryShare float64
	}{
		{"ecoli_k12", "ecoli_536", 97.15, 85.4, 80.2},
		{"hpylori_G27", "hpylori_Puno120", 94.45, 91.2, 92.7},
		{"saureus_COL", "saureus_N315", 98.91, 94.4, 93.9},
	} {
		s := summarize(t, genome(t, c.ref), genome(t, c.query))
		if math.Abs(100*s["identity"]-c.identity) > 0.7 || math.Abs(100*s["ref_aligned"]-c.refShare) > 3 || math.Abs(100*s["query_aligned"]-c.queryShare) > 3 {
			t.Errorf("%v: got %v", c, s)
		}
	}
	if s := summarize(t, genome(t, "virus_dwv"), genome(t, "virus_vdv1")); min(s["ref_aligned"], s["query_aligned"]) < 0.95 {
		t.Errorf("two viruses: got %v", s)
	}
}

// summarize returns the numbers at the top level of compare's summary.
func summarize(t *testing.T, ref, query string) map[string]float64 {
	t.Helper()
	dir := t.TempDir()
	run(t, dir, "seqtile", "compare", ref, query, "-o", ".")
	var summary map[string]any
	if err := json.Unmarshal([]byte(readFile(t, dir, "summary.json")), &summary); err != nil {
		t.Fatal(err)
	}
	numbers := map[string]float64{}
	for key, value := range summary {
		if n, ok := value.(float64); ok {
			numbers[key] = n
		}
	}
	return numbers
}

func calls(t *testing.T, dir string) (events []naive.Planted) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, dir, "rearrangements.tsv")), "\n")[1:] {
		var p naive.Planted
		if _, err := fmt.Sscan(line, &p.Type, &p.RefRecord, &p.RefStart, &p.RefEnd, &p.QueryRecord, &p.QueryStart, &p.QueryEnd); err != nil {
			t.Fatal(err)
		}
		events = append(events, p)
	}
	return events
}

func TestPlantedEventsAreFoundInRealGenomes(t *testing.T) {
	planted, found, called := 0, 0, 0
	for seed, names := range [][2]string{
		{"ecoli_k12", "saureus_COL"}, {"ecoli_536", "hpylori_G27"}, {"saureus_N315", "hpylori_SJM180"}, {"ecoli_dh1", "saureus_RF122"},
		{"saureus_JKD6008", "hpylori_ELS37"}, {"ecoli_k12", "hpylori_Puno120"}, {"ecoli_536", "saureus_N315"}, {"ecoli_dh1", "hpylori_Gambia94_24"},
	} {
		dir, ref := t.TempDir(), []string{residues(t, names[0]), residues(t, names[1])}
		query, events := naive.Plant(rand.New(rand.NewPCG(uint64(seed), 0)), ref, 10, 100_000)
		writeFASTA(t, dir, "ref.fa", ref...)
		writeFASTA(t, dir, "query.fa", query...)
		run(t, dir, "seqtile", "compare", "ref.fa", "query.fa", "-o", ".")
		rest := calls(t, dir)
		planted, called = planted+len(events), called+len(rest)
		for _, e := range events {
			isLoss := func(c naive.Planted) bool {
				lost := *e
				lost.Type, lost.QueryRecord, lost.QueryStart, lost.QueryEnd = "deletion", c.QueryRecord, c.QueryStart, c.QueryEnd
				return lost.Near(c)
			}
			isGain := func(c naive.Planted) bool {
				gained := *e
				gained.Type, gained.RefRecord, gained.RefStart, gained.RefEnd = "duplication", c.RefRecord, c.RefStart, c.RefEnd
				return gained.Near(c)
			}
			switch i := slices.IndexFunc(rest, e.Near); {
			case i >= 0:
				found, rest = found+1, slices.Delete(rest, i, i+1)
			case slices.ContainsFunc(rest, isLoss) && slices.ContainsFunc(rest, isGain) && isRepeat(t, dir, ref, e.RefRecord, e.RefStart, e.RefEnd):
				t.Logf("a repeat that moved is rightly one copy lost and one gained: %v", *e)
				found, called, rest = found+1, called-1, slices.DeleteFunc(slices.DeleteFunc(rest, isLoss), isGain)
			default:
				t.Logf("missed %v", *e)
			}
		}
		t.Logf("%v: false calls %v", names, rest)
	}
	if t.Logf("%d planted, %d called, %d right", planted, called, found); 100*found < 99*max(planted, called) {
		t.Fail()
	}
}

func TestDraftsAndRotationsShowNoMovedBlock(t *testing.T) {
	dir, k12 := t.TempDir(), residues(t, "ecoli_k12")
	writeFASTA(t, dir, "turned.fa", naive.ReverseComplement(k12[1_234_567:]+k12[:1_234_567]))
	complete, draft := genome(t, "ecoli_k12"), genome(t, "ecoli_k12_draft")
	for _, pair := range [][2]string{{complete, draft}, {draft, complete}, {complete, "turned.fa"}} {
		run(t, dir, "seqtile", "compare", pair[0], pair[1], "-o", ".")
		table := readFile(t, dir, "rearrangements.tsv")
		if strings.Contains(table, "inversion") || strings.Contains(table, "trans") || pair[1] == "turned.fa" && strings.Count(table, "\n") > 1 {
			t.Errorf("%v:\n%s", pair, table)
		}
	}
}
