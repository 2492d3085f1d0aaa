package dp

import "math"

// Statistics are the parameters of Karlin and Altschul: unrelated sequences
// have K·exp(-Lambda·s) alignments of score s or more for each pair of residues.
type Statistics struct{ Lambda, K float64 }

// BLOSUM62Statistics hold for gaps that cost 11 + n.
var BLOSUM62Statistics = Statistics{Lambda: 0.267, K: 0.041}

// PlainLambda is that of the scores +1 and -2, for four equally common residues.
const PlainLambda = 1.33

// BeyondChance returns the score that so many unrelated pairs of residues reach only as often as expected.
func (s Statistics) BeyondChance(pairs, expected float64) int {
	return int(math.Ceil(math.Log(s.K*max(pairs, 1)/expected) / s.Lambda))
}

// PerBit returns the score that halves the odds of chance.
func (s Statistics) PerBit() float64 { return math.Ln2 / s.Lambda }

// Bits returns a bit score to a tenth, which is the same on every processor.
func (s Statistics) Bits(score float64) float64 {
	return math.Round(10*(float64(s.Lambda*score)-math.Log(s.K))/math.Ln2) / 10
}
