package aligner

import (
	"sync"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// A model is a pair's scores, ready for use.
type model struct {
	dp.Scoring
	match, mismatch int
	significant     int
	// drop is the fall in score that ends a piece. It is about what 50 unrelated residues cost, so that
	// the smallest event is not aligned through. Joining mends what it parts wrongly.
	drop int
}

func newModel(s Scores, a sequence.Alphabet) model {
	const dropBits = 20
	return model{s.Scoring(a), s.match, s.mismatch, s.Significant, int(dropBits * s.perBit)}
}

var proteinTable = sync.OnceValue(dp.BLOSUM62)

var textTable = sync.OnceValue(func() *[256][256]int8 {
	table := new([256][256]int8)
	for x := range table {
		for y := range table {
			table[x][y] = -2
		}
		table[x][x] = 1
	}
	return table
})

// estimate scores columns by their kinds alone, which is enough to choose between pieces.
func (m *model) estimate(columns ...dp.Op) (score int) {
	for _, op := range columns {
		switch n := int(op.Length); op.Kind {
		case dp.Identical:
			score += n * m.match
		case dp.Different:
			score += n * m.mismatch
		case dp.Insertion, dp.Deletion:
			score -= m.GapCost(n)
		case dp.Undecided:
		}
	}
	return score
}

// deepestFall returns the most that the estimate falls over any stretch of the columns.
func (m *model) deepestFall(c dp.Cigar) (deepest int) {
	fall := 0
	for _, op := range c {
		fall = max(0, fall-m.estimate(op))
		deepest = max(deepest, fall)
	}
	return deepest
}

// exactScore scores columns by their residues. A long gap is one event, and costs no more for being longer.
func (w *worker) exactScore(s span, c dp.Cigar) (score int) {
	ref, query := w.sides[onRef], w.sides[onQuery]
	s = s.past(head, lengths{})
	for _, op := range c {
		s = s.past(tail, lengthsOf(op))
		switch n := int(op.Length); {
		case op.IsGap():
			score -= w.GapCost(min(n, dp.LongGap))
		case op.Kind == dp.Identical && w.Table == nil:
			f := s[onQuery].forward()
			score += n*w.scores.MatchAT + query.CountGC(f[head], f[tail])*(w.scores.MatchGC-w.scores.MatchAT)
		default:
			for i := range n {
				score += w.Pair(ref.code(s[onRef][head]+i), query.code(s[onQuery][head]+i))
			}
		}
	}
	return score
}
