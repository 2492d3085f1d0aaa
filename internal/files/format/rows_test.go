package format

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func TestAppendIntAgreesWithStrconv(t *testing.T) {
	for power := 1; power < 1e11; power *= 10 {
		for i := range 30_000 {
			for _, n := range []int{power - i, power + i*3331} {
				if got := string(AppendInt([]byte("x"), n)); got != "x"+strconv.Itoa(n) {
					t.Fatalf("%d: got %s", n, got)
				}
			}
		}
	}
}

func TestReverseMatchesSurviveTheSpoolFile(t *testing.T) {
	defer func(saved int) { outfile.SpoolInMemory = saved }(outfile.SpoolInMemory)
	outfile.SpoolInMemory = 40
	g := naive.Genome(t, sequence.Options{}, "ACGT", "ACGT")
	var got strings.Builder
	w := NewMummer(&got, g, sequence.Both)
	reverse := match.Match{Length: 2, Reverse: true}
	if err := w.Write(t.Context(), g, []match.Match{reverse, reverse, {RefRecord: 1, Length: 3}, reverse}); err != nil {
		t.Fatal(err)
	}
	want := "> r0\n  r1         1         1         3\n> r0 Reverse\n" + strings.Repeat("  r0         1         2         2\n", 3) + "> r1\n> r1 Reverse\n"
	if err := w.EndQuery(g); err != nil || got.String() != want {
		t.Fatalf("got\n%s\nerror %v", &got, err)
	}
}

func BenchmarkPAF(b *testing.B) {
	g := naive.Genome(b, sequence.Options{}, "ACGT")
	matches := make([]match.Match, 100_000)
	for i := range matches {
		matches[i] = match.Match{RefStart: i * 97, QueryStart: i * 89, Length: 20 + i%200}
	}
	for w := NewPAF(io.Discard, g, 1); b.Loop(); {
		_ = w.Write(b.Context(), g, matches)
	}
}
