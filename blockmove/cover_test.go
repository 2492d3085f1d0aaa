package blockmove_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func cover(t naive.Fataler, c naive.Case) []match.Match {
	ref, query, opts := c.Build(t)
	moves, err := blockmove.Cover(context.Background(), ref, query, opts)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return moves
}

func TestTichysExamples(t *testing.T) {
	move := func(p, q, l int) match.Match { return match.Match{RefStart: p, QueryStart: q, Length: l} }
	for _, example := range []struct {
		source, target string
		want           []match.Match
	}{
		{"abda", "abcab", []match.Match{move(0, 0, 2), move(0, 3, 2)}},
		{"uvwuvwxy", "zuvwxwu", []match.Match{move(3, 1, 4), move(2, 5, 2)}},
		{"abcdea", "cdab", []match.Match{move(2, 0, 2), move(0, 2, 2)}},
	} {
		c := naive.Case{Ref: []string{example.source}, Query: []string{example.target}, Sequence: sequence.Options{Alphabet: sequence.Text}, MinLength: 1}
		naive.Equal(t, c, cover(t, c), example.want, nil)
	}
}

func TestEveryPathGivesTheNaiveCover(t *testing.T) {
	naive.Check(t, 800, func(t *rapid.T) {
		c := naive.AnyCase(t, 150)
		naive.AnyPath(t)
		naive.Equal(t, c, cover(t, c), c.Moves(), nil)
	})
}

func TestTheTieRuleHoldsAmongAThousandEquals(t *testing.T) {
	c := naive.Case{Ref: []string{strings.Repeat("AAC", 1000)}, Query: []string{strings.Repeat("AAG", 30)}, MinLength: 2, Strand: sequence.Forward}
	naive.Equal(t, c, cover(t, c), c.Moves(), nil)
}

func TestTheScriptRebuildsTheQuery(t *testing.T) {
	naive.Check(t, 200, func(t *rapid.T) {
		c := naive.AnyCase(t, 300)
		c.Sequence.Groups = ""
		ref, query, _ := c.Build(t)
		moves := cover(t, c)
		for record := range query.Records() {
			residues, err := blockmove.Apply(ref, blockmove.Script(query, record, moves))
			built := string(residues)
			if want := string(query.AppendResidues(nil, record, 0, query.RecordLen(record))); err != nil || built != want {
				t.Fatalf("built %q, want %q", built, want)
			}
		}
	})
}

func TestShanghaiBecomesSakhalinInPlace(t *testing.T) {
	move := func(p, l int) blockmove.Edit { return blockmove.Edit{Move: match.Match{RefStart: p, Length: l}} }
	script := []blockmove.Edit{move(0, 1), move(2, 1), {Add: []byte("k")}, move(1, 2), {Add: []byte("l")}, move(7, 1), move(3, 1)}
	buffer := []byte("shanghai")
	if _, err := blockmove.ApplyInPlace(buffer, append(script, move(7, 2))); err == nil {
		t.Error("a move past the end was taken")
	}
	if got, err := blockmove.ApplyInPlace(buffer, script); err != nil || string(got) != "sakhalin" || string(buffer) != "sakhalin" {
		t.Fatalf("got %q in a buffer of %q, error %v", got, buffer, err)
	}
}

func TestInPlaceAgreesWithThePlainWayAndNeedsNoMoreRoom(t *testing.T) {
	naive.Check(t, 1000, func(t *rapid.T) {
		source := rapid.StringMatching(`[a-z]{0,40}`).Draw(t, "source")
		var script []blockmove.Edit
		for _, add := range rapid.SliceOfN(rapid.StringMatching(`|||[A-Z]{1,3}`), 0, 12).Draw(t, "adds") {
			start := rapid.IntRange(0, len(source)).Draw(t, "start")
			script = append(script, blockmove.Edit{Add: []byte(add), Move: match.Match{RefStart: start, Length: rapid.IntRange(0, len(source)-start).Draw(t, "length")}})
		}
		want, _ := blockmove.Apply(naive.Genome(t, sequence.Options{Alphabet: sequence.Text}, source), slices.Values(script))
		buffer := append(make([]byte, 0, max(len(source), len(want))), source...)
		if got, err := blockmove.ApplyInPlace(buffer, script); err != nil || string(got) != string(want) || string(buffer[:len(want)]) != string(want) {
			t.Fatalf("got %q, error %v; want %q", got, err, want)
		}
	})
}
