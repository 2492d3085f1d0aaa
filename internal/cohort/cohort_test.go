package cohort

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

type memorySpool struct{ bytes.Buffer }

func (s *memorySpool) Reader() (io.ReaderAt, error) { return bytes.NewReader(s.Bytes()), nil }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func referenceOf(t *testing.T, keepRepeats bool, records ...string) *Reference {
	t.Helper()
	return must(NewReference(t.Context(), naive.Genome(t, sequence.Options{}, records...), keepRepeats, 1))
}

func (r *Reference) text(row Row) string { return string(r.AppendLetters(nil, row, 0, r.Len())) }

// randomRow has a few other bases, and ranges without one.
func randomRow(random *rand.Rand, ref *Reference) (row Row) {
	for column := random.IntN(200); column < ref.Len(); column += 1 + random.IntN([]int{2, 200}[random.IntN(2)]) {
		if random.IntN(8) == 0 {
			end := min(ref.Len(), column+1+random.IntN(80))
			row, column = row.with(column, end, "N-R"[random.IntN(3)]), end
		} else if base := Bases[random.IntN(4)]; ref.letters[column] != Unknown && ref.letters[column] != base {
			row = row.with(column, column+1, base)
		}
	}
	return row
}

func TestAnOverlayIsOneRowWrittenOverAnother(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	ref := referenceOf(t, false, naive.Random(random, "ACGT", 3000))
	for range 200 {
		below, top := randomRow(random, ref), randomRow(random, ref)
		want := []byte(ref.text(below))
		if top.fill(want, 0); ref.text(below.overlay(top)) != string(want) {
			t.Fatalf("%v under %v gives %v", below, top, below.overlay(top))
		}
	}
}

const firstRecord = 2000

// naiveCore returns the core columns of an alignment, and the SNPs among them.
func naiveCore(rows []string, share float64, mask locus.Range) (core, snps []int) {
	for column := range rows[0] {
		var present []byte
		for _, row := range rows {
			if baseBits[row[column]] != 0 {
				present = append(present, row[column])
			}
		}
		if len(present) > 0 && float64(len(present))/float64(len(rows)) >= share && (column < mask.Start || column >= mask.End) {
			if core = append(core, column); slices.Min(present) != slices.Max(present) {
				snps = append(snps, column)
			}
		}
	}
	return core, snps
}

// naivePair returns the places of two rows' SNPs, as findDense takes them.
func naivePair(a, b string, core []int) (places []int, sites int) {
	for i, column := range core {
		if baseBits[a[column]] != 0 && baseBits[b[column]] != 0 {
			if sites++; a[column] != b[column] {
				places = append(places, i+column/firstRecord*betweenRecords)
			}
		}
	}
	return places, sites
}

// randomResult returns a cohort in which most rows descend from an earlier one, and its alignment.
func randomResult(t *testing.T, random *rand.Rand, opts Options) (*Result, []string) {
	t.Helper()
	ref := referenceOf(t, false, naive.Random(random, "ACGT", firstRecord), naive.Random(random, "ACGT", 1000))
	ref.Mask = []locus.Range{{Start: 50, End: 300}}
	c, rows, texts := New(ref, new(memorySpool)), []Row{nil}, []string(nil)
	for i := range 2 + random.IntN(30) {
		more := randomRow(random, ref)
		if i > 0 {
			rows = append(rows, rows[random.IntN(i)].overlay(more[random.IntN(len(more)):]))
		}
		if texts = append(texts, ref.text(rows[i])); c.Add(&Sample{Member: Member{Name: fmt.Sprint(random.IntN(1000))}, Row: rows[i]}) != nil {
			t.Fatal("the spool failed")
		}
	}
	return must(c.Finish(t.Context(), opts)), texts
}

func TestDistancesPairsAndClustersAreThoseOfTheAlignment(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		opts := Options{Core: []float64{0, 0.6, 1}[seed%3], Threshold: 5 + random.IntN(20), Threads: 2}
		r, rows := randomResult(t, random, opts)
		core, snps := naiveCore(rows, opts.Core, r.Ref.Mask[0])
		if masked := r.MaskedFor(InMask) + r.MaskedFor(Repeat) + r.MaskedFor(Missing); r.Length != len(core) || masked+r.Length != r.Ref.Len() || len(r.SNPs) != len(snps) {
			t.Fatalf("seed %d: %d core columns, %d others and %d SNPs; want %d and %d SNPs", seed, r.Length, masked, len(r.SNPs), len(core), len(snps))
		}
		var want []Pair
		for _, a := range r.byName {
			for _, b := range r.byName {
				places, sites := naivePair(rows[a], rows[b], core)
				n, d := len(places), findDense(places, sites)
				if got := r.Distances.At(a, b); int(got) != n {
					t.Fatalf("seed %d: rows %d and %d are %d apart, not %d", seed, a, b, got, n)
				}
				if n <= opts.Threshold && r.Included[a].Name < r.Included[b].Name {
					want = append(want, Pair{uint32(a), uint32(b), uint32(n), uint32(d.snps), uint32(n - d.snps + d.stretches), uint32(sites)})
				}
			}
		}
		wantPairs(t, r, want)
	}
}

func wantPairs(t *testing.T, r *Result, want []Pair) {
	t.Helper()
	linked := make([]int, len(r.Included)) // the lowest row that each is linked with
	for i := range linked {
		linked[i] = i
	}
	for range linked {
		for _, p := range want {
			lowest := min(linked[p.A], linked[p.B])
			linked[p.A], linked[p.B] = lowest, lowest
		}
	}
	for i, a := range r.Included {
		for j, b := range r.Included {
			if (a.Cluster == b.Cluster) != (linked[i] == linked[j]) {
				t.Fatalf("rows %d and %d are in clusters %d and %d", i, j, a.Cluster, b.Cluster)
			}
		}
	}
	if len(r.Pairs) != len(want) || slices.ContainsFunc(r.Pairs, func(p Pair) bool { return !slices.Contains(want, p) }) ||
		!slices.IsSortedFunc(r.Pairs, func(a, b Pair) int { return cmp.Compare(a.Distance, b.Distance) }) {
		t.Fatalf("the pairs are %v, want %v", r.Pairs, want)
	}
}

func TestChangesAndCallsGiveBackTheRows(t *testing.T) {
	r, rows := randomResult(t, rand.New(rand.NewPCG(2, 0)), Options{Core: 0.5})
	byChanges, byCalls := make([]byte, len(r.SNPs)), make([][]byte, len(rows))
	for i, s := range r.SNPs {
		byChanges[i] = s.Ref
	}
	err := r.EachSNP(t.Context(), func(_ SNP, usual byte, others []Call) error {
		for row := range byCalls {
			byCalls[row] = append(byCalls[row], usual)
		}
		for _, c := range others {
			byCalls[c.Row][len(byCalls[c.Row])-1] = c.Letter
		}
		return nil
	})
	for i, row := range rows {
		var want strings.Builder
		for _, s := range r.SNPs {
			want.WriteString(strings.ReplaceAll(row[s.Column:][:1], "-", "N"))
		}
		r.EachChange(max(0, i-1), i, func(snp int, letter byte) { byChanges[snp] = letter })
		if err != nil || string(byChanges) != want.String() || string(byCalls[i]) != want.String() || len(r.SNPs) < 2*snpsPerWord {
			t.Fatalf("row %d is\n%s, not\n%s and\n%s (%v)", i, &want, byChanges, byCalls[i], err)
		}
	}
}

func scattered(random *rand.Rand, n, from, length int) (places []int) {
	for range n {
		places = append(places, from+random.IntN(length))
	}
	return places
}

func TestChanceSeldomGivesADenseStretchAndAnImportGivesOne(t *testing.T) {
	const sites, trials = 3_000_000, 300
	random, byChance, wrong := rand.New(rand.NewPCG(1, 0)), 0, 0
	for trial := range trials {
		mutations := scattered(random, []int{3, 20, 200, 1000}[trial%4], 0, sites)
		slices.Sort(mutations)
		byChance += findDense(slices.Compact(mutations), sites).stretches
		places := slices.Concat(mutations, scattered(random, 100, 500_000, 8000), scattered(random, 30, 2_000_000, 1000))
		slices.Sort(places)
		if found := findDense(slices.Compact(places), sites); found.stretches != 2 || found.snps < 120 || found.snps > 132+len(mutations)/100 {
			wrong++
		}
	}
	if byChance > trials/50 || wrong > trials/20 {
		t.Errorf("in %d trials, chance gave %d stretches, and two imports were misjudged %d times", trials, byChance, wrong)
	}
}
