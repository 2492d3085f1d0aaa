package aligner

import (
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// A model is a pair's scores, ready for use.
type model struct {
	dp.Scoring
	prices      [256]price // by kind
	significant int
	drop        int
}

// dropBits is the fall in score that ends a piece. It is about what 50 unrelated residues cost, so that
// the smallest event is not aligned through. Joining mends what it parts wrongly.
const dropBits = 20

// A price is the mean score of an operation, for each of its columns and once.
type price struct{ each, once int8 }

func newModel(s dp.Scores, a sequence.Alphabet) model {
	m := model{Scoring: s.Scoring(a), significant: s.Significant, drop: int(dropBits * s.PerBit())}
	for _, kind := range [...]dp.Kind{dp.Identical, dp.Different, dp.Insertion, dp.Deletion} {
		once := s.Estimate(dp.Op{Kind: kind})
		m.prices[kind] = price{int8(s.Estimate(dp.Op{Length: 1, Kind: kind}) - once), int8(once)}
	}
	return m
}

// estimate scores columns by their kinds alone, which is enough to choose between pieces.
func (m *model) estimate(columns ...dp.Op) (score int) {
	for _, op := range columns {
		price := m.prices[op.Kind]
		score += int(price.each)*int(op.Length) + int(price.once)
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
func (j *job) exactScore(m *model, s span, c dp.Cigar) (score int) {
	ref, query := &j.sides[onRef], &j.sides[onQuery]
	for at, op := range s.walk(c) {
		switch r, q, n := at[onRef], at[onQuery], int(op.Length); {
		case op.IsGap():
			score -= m.GapCost(min(n, dp.LongGap))
		case op.Kind == dp.Identical && m.Table == nil:
			score += m.SelfScore(query.Genome, q, q+n)
		default:
			for i := range n {
				score += m.Pair(ref.code(r+i), query.code(q+i))
			}
		}
	}
	return score
}
