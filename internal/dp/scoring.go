package dp

import (
	"math"
	"sync"

	"github.com/seqtile/seqtile/sequence"
)

// A Scoring prices columns. A gap of n residues costs Open + n·Extend.
type Scoring struct {
	Pairs        [256][256]int8
	Open, Extend int32
	// Best is the highest score of a pair.
	Best int32
	// Match and Mismatch are the scores of all identical and all different pairs; 0 if they vary.
	Match, Mismatch int32
	// Drop is how far an extension may fall below its best score before it ends.
	Drop int32
	// Lambda and K are the parameters of Karlin and Altschul's statistics: for BLOSUM62
	// those of these gap costs, and otherwise those without gaps, which such dear gaps hardly change.
	Lambda, K float64

	ambiguous   [256]bool // identical to nothing, itself included
	lettersOnly bool      // whether all residues are upper-case letters or *
}

// For returns the scoring of an alphabet's upper-case letters.
func For(a sequence.Alphabet) *Scoring {
	switch a {
	case sequence.DNA:
		return nucleotides()
	case sequence.Protein:
		return proteins()
	default:
		return text()
	}
}

var (
	nucleotides = sync.OnceValue(func() *Scoring { return uniform("RYSWKMBDHVNX") })
	text        = sync.OnceValue(func() *Scoring { return uniform("") })
	proteins    = sync.OnceValue(blosum62)
)

// uniform gives +1 and -2, which break even at two thirds identity. An extension
// just fails to cross a LongGap, so that such gaps are placed from both their sides.
func uniform(ambiguous string) *Scoring {
	s := &Scoring{Open: 4, Extend: 1, Best: 1, Match: 1, Mismatch: -2, Drop: 4 + LongGap - 1, Lambda: 1.33, K: 0.62, lettersOnly: ambiguous != ""}
	for _, letter := range []byte(ambiguous) {
		s.ambiguous[letter] = true
	}
	for y := range s.Pairs[0] {
		s.Pairs[0][y] = int8(s.Mismatch)
	}
	for x := len(s.Pairs) - 1; x >= 0; x-- {
		if s.Pairs[x] = s.Pairs[0]; !s.ambiguous[x] {
			s.Pairs[x][x] = int8(s.Match)
		}
	}
	return s
}

// KindOf returns the kind of the column that pairs two letters.
func (s *Scoring) KindOf(ref, query byte) Kind {
	if ref == query && !s.ambiguous[ref] {
		return Identical
	}
	return Different
}

// GapCost returns the cost of a gap of n residues, which is 0 for none.
func (s *Scoring) GapCost(n int) int {
	if n == 0 {
		return 0
	}
	return int(s.Open) + n*int(s.Extend)
}

// Pair appends the columns of two stretches of one length without gaps, and returns their score.
func (s *Scoring) Pair(c Cigar, ref, query []byte) (Cigar, int) {
	score := 0
	for i, letter := range ref {
		c, score = c.Add(s.KindOf(letter, query[i]), 1), score+int(s.Pairs[query[i]][letter])
	}
	return c, score
}

// Significant returns the score that chance reaches so rarely, in a comparison of that many pairs of residues.
func (s *Scoring) Significant(pairs, expected float64) int {
	return int(math.Ceil(math.Log(s.K*max(pairs, 1)/expected) / s.Lambda))
}
