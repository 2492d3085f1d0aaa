package collate

import (
	"io"

	"github.com/seqtile/seqtile/internal/files/format"

	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

type oneRecord struct {
	name string
	io.Reader
}

func (r *oneRecord) Next() (name string, err error) {
	if name, r.name = r.name, ""; name == "" {
		err = io.EOF
	}
	return name, err
}

// collated returns the rows for two lists of symbols, after checking that they turn the first into the second.
func collated(t naive.Fataler, a, b []string, unit string, exact bool) (rows [][]string, warnings string) {
	separator := map[string]string{"word": " "}[unit]
	var table strings.Builder
	sink := format.NewDifferences(&table)
	sources := [2]Source{&oneRecord{"a", strings.NewReader(strings.Join(a, separator))}, &oneRecord{"b", strings.NewReader(strings.Join(b, separator))}}
	if err := Run(context.Background(), sources, Options{Unit: unit, Exact: exact, LongestToken: 100}, sink); err != nil {
		t.Fatalf("%v", err)
	}
	var built []string
	passed, removed := 0, 0
	for _, line := range strings.Split(strings.TrimSuffix(table.String(), "\n"), "\n")[1:] {
		f := strings.Split(line, "\t")
		var n [4]int
		for i, column := range []int{2, 3, 5, 6} {
			n[i], _ = strconv.Atoi(f[column])
		}
		built = append(built, a[passed:n[0]]...)
		aText, _ := strconv.Unquote(`"` + f[7] + `"`)
		bText, _ := strconv.Unquote(`"` + f[8] + `"`)
		if len(built) != n[2] || aText != strings.Join(a[n[0]:n[1]], separator) || bText != strings.Join(b[n[2]:n[3]], separator) || aText == bText ||
			(f[0] == "insertion") != (aText == "") || (f[0] == "deletion") != (bText == "") {
			t.Fatalf("the row %.200q is untrue", line)
		}
		built, passed, removed, rows = append(built, b[n[2]:n[3]]...), n[1], removed+n[1]-n[0], append(rows, f)
	}
	if !slices.Equal(append(built, a[passed:]...), b) || exact && len(a)-removed != naive.LCS(a, b) {
		t.Fatalf("the differences do not give B, or are too many:\n%.2000s", &table)
	}
	return rows, strings.Join(sink.Warnings(), "\n")
}

func symbols(random *rand.Rand, unit string, n int) (all []string) {
	for range n {
		// Like English, a few words are much of the text.
		word := fmt.Sprint("=w", random.IntN(1<<random.IntN(13)))
		all = append(all, map[string]string{"residue": naive.Random(random, "ACGT", 1), "word": word, "line": word[random.IntN(3)/2*len(word):] + "\n"}[unit])
	}
	return all
}

func TestTheDifferencesAlwaysTurnAIntoB(t *testing.T) {
	defer func(saved int) { residues.window = saved }(residues.window)
	naive.Check(t, 300, func(t *rapid.T) {
		random, unit := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), rapid.SampledFrom(Units).Draw(t, "unit")
		residues.window = []int{256, 1024, ResidueWindow}[random.IntN(3)]
		a := symbols(random, unit, random.IntN(1<<random.IntN(13)))
		b := slices.Clone(a)
		for range random.IntN(1 << random.IntN(7)) {
			at, size := random.IntN(len(b)+1), 1<<random.IntN(1+random.IntN(11))
			put := symbols(random, unit, random.IntN(size+1))
			if random.IntN(3) == 0 {
				put = slices.Clone(b[max(0, at-size):at])
			}
			b = slices.Replace(b, at, min(len(b), at+random.IntN(size+1)), put...)
		}
		collated(t, a, b, unit, len(a)+len(b) < 2000 && random.IntN(2) == 0)
	})
}

func TestALongInsertionOrDeletionIsOneDifference(t *testing.T) {
	for unit, size := range map[string]int{"residue": 50_000, "word": 10_000, "line": 10_000} {
		random := rand.New(rand.NewPCG(1, 0))
		left, extra, right := symbols(random, unit, size), symbols(random, unit, size), symbols(random, unit, 2*size)
		// A repeat that the extra stretch shares with what follows must not be taken for the place to resume.
		copy(extra[size/10:], right[size/100:size/100+size/150])
		a, b := slices.Concat(left, right), slices.Concat(left, extra, right)
		for kind, pair := range map[string][2][]string{"insertion": {a, b}, "deletion": {b, a}} {
			if rows, warnings := collated(t, pair[0], pair[1], unit, false); len(rows) != 1 || rows[0][0] != kind || warnings != "" {
				t.Errorf("%s of %ss: got %d rows, and %q", kind, unit, len(rows), warnings)
			}
		}
	}
}

func TestPastTheWindowIsOneDifferenceAndAWarning(t *testing.T) {
	defer func(saved int) { residues.window = saved }(residues.window)
	residues.window = 1024
	random := rand.New(rand.NewPCG(1, 0))
	shared := symbols(random, "residue", 6000)
	rows, warnings := collated(t, slices.Concat(symbols(random, "residue", 9000), shared), slices.Concat(symbols(random, "residue", 9000), shared), "residue", false)
	if len(rows) != 1 || !strings.Contains(warnings, "within the window of 1,024 residues") || !strings.Contains(warnings, "seqtile compare") {
		t.Fatalf("got %d rows, and %q", len(rows), warnings)
	}
}
