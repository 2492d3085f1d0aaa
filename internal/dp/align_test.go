package dp

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

// plain returns the full matrix of Gotoh's dynamic program.
func plain(s *Scoring, ref, query []byte) [][]int {
	table := func() (t [][]int) {
		for range len(query) + 1 {
			t = append(t, slices.Repeat([]int{-1e9}, len(ref)+1))
		}
		return t
	}
	best, inserted, deleted := table(), table(), table()
	best[0][0] = 0
	for i := range best {
		for j := range best[i] {
			if i > 0 {
				inserted[i][j] = max(best[i-1][j]-s.Open, inserted[i-1][j]) - s.Extend
			}
			if j > 0 {
				deleted[i][j] = max(best[i][j-1]-s.Open, deleted[i][j-1]) - s.Extend
			}
			if i > 0 && j > 0 {
				best[i][j] = best[i-1][j-1] + s.Pair(ref[j-1], query[i-1])
			}
			best[i][j] = max(best[i][j], inserted[i][j], deleted[i][j])
		}
	}
	return best
}

// replay returns the score of c, after checking its columns against the letters.
func replay(t *rapid.T, s *Scoring, c Cigar, ref, query []byte) (score int) {
	for _, op := range c {
		r, q := op.Spans()
		if op.IsGap() {
			score -= s.GapCost(r + q)
		} else {
			pairs := s.Columns(nil, ref[:r], query[:q])
			if score += s.Sum(ref[:r], query[:q]); len(pairs) != 1 || pairs[0] != op {
				t.Fatalf("%s is untrue", c.AppendText(nil))
			}
		}
		ref, query = ref[r:], query[q:]
	}
	return score
}

var bases = Scoring{Bases: [16]int8{5, -9, -9, -4, -9, 9, -4, -9, -9, -4, 5, -9, -4, -9, -9, 9}, Open: 24, Extend: 3}

// anyPair draws up to size residues and a changed copy, whose changes add and remove at most drift residues in all.
func anyPair(t *rapid.T, size, drift int) (s *Scoring, ref, query []byte) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	s, codes := &bases, rapid.SampledFrom([]string{"\x00\x01\x02\x03", "\x00\x01", "\x00\x01\x02\x03\x80", "ACDEFGHIKLMNPQRSTVWYU\x80"}).Draw(t, "codes")
	if len(codes) > 5 {
		s = &Scoring{Table: BLOSUM62(), Open: 11, Extend: 1}
	}
	ref = []byte(naive.Random(random, codes, random.IntN(size)))
	query = slices.Clone(ref)
	for range random.IntN(len(ref)/4 + 2) {
		at := random.IntN(len(query) + 1)
		removed, added := min(1, len(query)-at), min(1, len(query)-at)
		if n := random.IntN(1<<random.IntN(5) + 1); random.IntN(4) == 0 && n <= drift {
			removed, added, drift = min(n, len(query)-at), 0, drift-n
			if random.IntN(2) == 0 {
				removed, added = 0, n
			}
		}
		query = slices.Replace(query, at, at+removed, []byte(naive.Random(random, codes, added))...)
	}
	return s, ref, query
}

func TestGlobalScoresAsThePlainProgramDoes(t *testing.T) {
	var a Aligner
	naive.Check(t, 1500, func(t *rapid.T) {
		s, ref, query := anyPair(t, 120, 24)
		a.Scoring = s
		c := a.Global(ref, query)
		r, q := c.Spans()
		if want := plain(s, ref, query)[len(query)][len(ref)]; r != len(ref) || q != len(query) || replay(t, s, c, ref, query) != want {
			t.Fatalf("%v, %v: got %s, want a score of %d", ref, query, c.AppendText(nil), want)
		}
	})
}

func TestGlobalCrossesTheWidestShiftInTheLongestStretch(t *testing.T) {
	long := []byte(naive.Random(rand.New(rand.NewPCG(1, 0)), "\x01\x03", Longest))
	short := slices.Concat(long[:500], long[500+WidestShift:])
	richest := bases
	richest.Bases[5], richest.Bases[15] = MostGain-6, MostGain-6
	a := Aligner{Scoring: &richest}
	for _, pair := range [][2][]byte{{long, short}, {short, long}} {
		if n := a.Global(pair[0], pair[1]).Counts(); n.Identical != len(short) || n.Gaps != 1 {
			t.Errorf("got %+v", n)
		}
	}
}

func TestAnExtensionIsTrueAndWithoutADropIsTheBest(t *testing.T) {
	var a Aligner
	naive.Check(t, 1000, func(t *rapid.T) {
		s, ref, query := anyPair(t, 150, 12)
		a.Scoring = s
		if c, score, _ := a.extendWindow(ref, query, rapid.IntRange(1, 100).Draw(t, "drop")); replay(t, s, c, ref, query) != score {
			t.Fatalf("%v, %v: %s does not score %d", ref, query, c.AppendText(nil), score)
		}
		// A tail that fits nothing lets the band pass every cell of the two before it reaches an end.
		tail := slices.Repeat([]byte{Unknown}, lanes)
		want := slices.Max(slices.Concat(plain(s, ref, query)...))
		if _, score, _ := a.extendWindow(slices.Concat(ref, tail), slices.Concat(query, tail), 1e6); score != want {
			t.Fatalf("%v, %v: got %d, want %d", ref, query, score, want)
		}
	})
}

// In a repeat a gap can slide, also to where the band was not.
func TestAnExtensionIsTrueWhereItsBandJumpsAmongRepeats(t *testing.T) {
	a := Aligner{Scoring: &bases}
	naive.Check(t, 500, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var ref, query []byte
		for len(ref) < Longest-300 && len(query) < Longest-300 {
			unique, unit := naive.Random(random, "\x00\x01\x02\x03", 60), naive.Random(random, "\x00\x01\x02\x03", 3+random.IntN(6))
			ref = append(append(ref, unique...), strings.Repeat(unit, 8+random.IntN(8))...)
			query = append(append(query, unique...), strings.Repeat(unit, 8+random.IntN(8))...)
		}
		if c, score, _ := a.extendWindow(ref, query, 150); replay(t, &bases, c, ref, query) != score {
			t.Fatalf("%v, %v: %s does not score %d", ref, query, c.AppendText(nil), score)
		}
	})
}

func TestTheBandFollowsAPathFarFromItsFirstDiagonal(t *testing.T) {
	ref := []byte(naive.Random(rand.New(rand.NewPCG(1, 0)), "\x00\x01\x02\x03", 1000))
	var query []byte
	for part := range slices.Chunk(ref, 100) {
		query = append(query, part[:80]...)
	}
	a := Aligner{Scoring: &bases}
	if c, _, unfinished := a.extendWindow(ref, query, 100); c.Counts().Identical != len(query) || !unfinished {
		t.Errorf("got %s", c.AppendText(nil))
	}
}

func TestProteinsScoreByBLOSUM62(t *testing.T) {
	for pair, want := range map[string]int8{"WW": 11, "AA": 4, "IV": 3, "WD": -4, "UC": 9} {
		if got := BLOSUM62()[pair[0]][pair[1]]; got != want {
			t.Errorf("%s: got %d, want %d", pair, got, want)
		}
	}
}

func BenchmarkExtension(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 0))
	ref := []byte(naive.Random(random, "\x00\x01\x02\x03", Longest))
	query, a := slices.Clone(ref), Aligner{Scoring: &bases}
	for range Longest / 5 {
		query[random.IntN(Longest)] = byte(random.IntN(4))
	}
	b.SetBytes(Longest)
	for b.Loop() {
		a.extendWindow(ref, query, 100)
	}
}
