package heatmap

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/canvas/canvastest"
	"github.com/seqtile/seqtile/internal/files/textio"
)

func drawn(t *testing.T, table *Table, opts Options) *canvastest.Recorder {
	t.Helper()
	r := new(canvastest.Recorder)
	if err := table.cluster().draw(io.Discard, r.On(canvas.NewSVG), opts); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAFewAlignedBasesMakeNoSisters(t *testing.T) {
	table := NewTable([]string{"a", "b", "c"}, true)
	table.Set(0, 1, Pair{Identity: 0.9615, AAligned: 0.0007, BAligned: 0.0006, TotalIdentity: 0.0006})
	table.Set(2, 0, Pair{Identity: 0.78461, AAligned: 0.5, BAligned: 0.08, TotalIdentity: 0.11})
	got := strings.Join(drawn(t, table, Options{}).Texts(), " ")
	if want := "100 78.5 – 78.5 100 – 100 a a c c b b identity: 75% 100% under 10% aligns not listed"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if c := table.cluster().at(1, 0); c.aligned != [2]int32{500_000, 80_000} {
		t.Errorf("c and a have the aligned shares %v", c.aligned)
	}
}

func TestFiguresAreRoundedButOnlyAllIs100(t *testing.T) {
	for value, want := range map[int32]string{984_600: "98.5", 984_499: "98.4", 999_499: "99.9", 999_600: "99.96", 999_999: "99.9999", million: "100", 300: "0.03"} {
		if got := percent(value, 1); got != want {
			t.Errorf("%d: got %s, want %s", value, got, want)
		}
	}
}

// collection numbers n genomes in a random order. Their similarities have many ties.
func collection(n int, seed uint64) *Table {
	ids, names := rand.New(rand.NewPCG(seed, 0)).Perm(n), make([]string, n)
	for i, id := range ids {
		names[i] = fmt.Sprintf("strain/%d/%s", id, strings.Repeat("x", id%40))
	}
	table := NewTable(names, false)
	for a := range n {
		for b := range a {
			table.Set(a, b, Pair{Similarity: 0.5 + float64((ids[a]^ids[b])%5)/10})
		}
	}
	return table
}

func TestTheOrderOfTheFilesDoesNotShow(t *testing.T) {
	if a, b := drawn(t, collection(30, 1), Options{}).Texts(), drawn(t, collection(30, 2), Options{}).Texts(); !slices.Equal(a, b) {
		t.Errorf("got\n%v\n%v", a, b)
	}
}

func TestEveryGenomeIsNamedUnlessThePictureSaysOtherwise(t *testing.T) {
	for _, n := range []int{2, 19, 120, 500, 501} {
		for _, opts := range []Options{{}, {Width: 700, Title: "A title"}, {Width: 2000, Height: 500, Title: "A title"}} {
			r := drawn(t, collection(n, 1), opts)
			r.CheckLabels(t)
			named := 0
			for _, l := range r.Labels {
				if l.Upwards && (opts != Options{} || l.Size >= 8) {
					named++
				}
			}
			admits := slices.ContainsFunc(r.Texts(), func(text string) bool { return strings.HasPrefix(text, "One genome in") })
			if (named < n) != admits || admits && n <= 500 && opts == (Options{}) {
				t.Errorf("%d genomes, %+v: %d are named", n, opts, named)
			}
		}
	}
}

func TestATableThatCannotBeDrawnIsNamedByItsLine(t *testing.T) {
	const header = "a b a_length b_length similarity\n"
	for table, want := range map[string]string{
		header:                           "t.tsv: the table has no pairs",
		header + "x y 5 5 0.5\nx z 5 5":  "t.tsv:3: the header has 5 columns, but this line has 4",
		header + "x y 5 5 0,5":           `t.tsv:2: similarity is "0,5"`,
		header + "x y 5 5 98.5":          "not a number from 0 to 1",
		header + "x y 5 5 NaN":           "not a number from 0 to 1",
		header + "x x 5 5 1":             "no pairs",
		"a b a_length identity\nx y 5 1": "no column",
	} {
		if _, _, err := Read(textio.NewLines(strings.NewReader(strings.ReplaceAll(table, " ", "\t"))), "t.tsv"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", table, err, want)
		}
	}
}

func TestTheDistancesOfCoreAreDrawnAsCounts(t *testing.T) {
	const text = "genome\tfar\ta\tb\tstranger\nfar\t0\t1000000\t1000003\tNA\na\t1000000\t0\t3\tNA\nb\t1000003\t3\t0\tNA\nstranger\tNA\tNA\tNA\tNA\n"
	if !IsTable([]byte(text)) || IsTable([]byte("genome\t100\t0\t50\t+\tref\t100\t0\t50\t50\t50\t255\n")) {
		t.Error("distances are not told from PAF")
	}
	table, pairs, err := Read(textio.NewLines(strings.NewReader(text)), "d.tsv")
	if err != nil || pairs != 3 {
		t.Fatal(pairs, err)
	}
	got := strings.Join(drawn(t, table, Options{}).Texts(), " ")
	if want := "0 3 1000000 3 0 1000003 1000000 1000003 0 a a b b far far SNPs, on a log scale: 1,000,003 0"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for bad, want := range map[string]string{"\t4\t": "d.tsv:4: the distance to \"a\" is 3 here, and 4", "\t-3\t": "d.tsv:3: the distance to \"b\" is \"-3\""} {
		if _, _, err := Read(textio.NewLines(strings.NewReader(strings.Replace(text, "\t3\t", bad, 1))), "d.tsv"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
