package dp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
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
				inserted[i][j] = max(best[i-1][j]-int(s.Open), inserted[i-1][j]) - int(s.Extend)
			}
			if j > 0 {
				deleted[i][j] = max(best[i][j-1]-int(s.Open), deleted[i][j-1]) - int(s.Extend)
			}
			if i > 0 && j > 0 {
				best[i][j] = best[i-1][j-1] + int(s.Pairs[query[i-1]][ref[j-1]])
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
			pairs, more := s.Pair(nil, ref[:r], query[:q])
			if score += more; len(pairs) != 1 || pairs[0] != op {
				t.Fatalf("%s is untrue", c.AppendText(nil))
			}
		}
		ref, query = ref[r:], query[q:]
	}
	return score
}

func anyPair(t *rapid.T) (s *Scoring, ref, query []byte) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	s, letters := For(sequence.DNA), rapid.SampledFrom([]string{"ACGT", "AC", "ACGTN", "ACDEFGHIKLMNPQRSTVWYXU*"}).Draw(t, "letters")
	if len(letters) > 5 {
		s = For(sequence.Protein)
	}
	ref = []byte(naive.Random(random, letters, random.IntN(120)))
	query = slices.Clone(ref)
	for range random.IntN(14) {
		at := random.IntN(len(query) + 1)
		end := min(len(query), at+random.IntN(1<<random.IntN(6)+1))
		query = slices.Replace(query, at, end, []byte(naive.Random(random, letters, random.IntN(1<<random.IntN(6)+1)))...)
	}
	return s, ref, query
}

func TestGlobalScoresAsThePlainProgramDoes(t *testing.T) {
	var a Aligner
	naive.Check(t, 2000, func(t *rapid.T) {
		s, ref, query := anyPair(t)
		a.Scoring = s
		c, score := a.Global(ref, query, math.MaxInt)
		r, q := c.Spans()
		if want := plain(s, ref, query)[len(query)][len(ref)]; score != want || r != len(ref) || q != len(query) || replay(t, s, c, ref, query) != want {
			t.Fatalf("%s, %s: got %s with %d, want %d", ref, query, c.AppendText(nil), score, want)
		}
	})
}

func TestAnExtensionIsTrueAndWithoutADropIsTheBest(t *testing.T) {
	var a Aligner
	naive.Check(t, 1000, func(t *rapid.T) {
		s, ref, query := anyPair(t)
		a.Scoring = s
		if c, score, _ := a.Extension(ref, query, int32(rapid.IntRange(1, 60).Draw(t, "drop"))); replay(t, s, c, ref, query) != score {
			t.Fatalf("%s, %s: %s does not score %d", ref, query, c.AppendText(nil), score)
		}
		want := slices.Max(slices.Concat(plain(s, ref, query)...))
		if _, score, _ := a.Extension(ref, query, 1e6); score != want {
			t.Fatalf("%s, %s: got %d, want %d", ref, query, score, want)
		}
	})
}

func TestProteinsScoreByBLOSUM62(t *testing.T) {
	s := For(sequence.Protein)
	for pair, want := range map[string]int8{"WW": 11, "AA": 4, "IV": 3, "WD": -4, "UC": 9} {
		if got := s.Pairs[pair[0]][pair[1]]; got != want {
			t.Errorf("%s: got %d, want %d", pair, got, want)
		}
	}
}

func BenchmarkExtension(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 0))
	ref := naive.Random(random, "ACGT", 1000)
	query, a := naive.Substitute(random, ref, 0.1), Aligner{Scoring: For(sequence.DNA)}
	b.SetBytes(int64(len(ref)))
	for b.Loop() {
		a.Extension([]byte(ref), []byte(query), a.Drop)
	}
}

func TestTheVectorRowsGiveThePlainRowsAlignments(t *testing.T) {
	naive.Check(t, 1000, func(t *rapid.T) {
		s, ref, query := anyPair(t)
		general := *s
		general.lettersOnly = false
		var results [2]string
		for i, a := range []Aligner{{Scoring: s}, {Scoring: &general}} {
			results[i] = fmt.Sprint(a.Global(ref, query, 9))
			results[i] += fmt.Sprint(a.Extension(ref, query, 25))
		}
		if results[0] != results[1] {
			t.Fatalf("%s, %s: %v", ref, query, results)
		}
	})
}
