package stages

import "github.com/seqtile/seqtile/match"

// Covered returns the sum of the matches' lengths.
func Covered(matches []match.Match) int {
	covered := 0
	for i := range matches {
		covered += matches[i].Length
	}
	return covered
}

// Share returns part divided by whole, or 0 of nothing.
func Share(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// SlightShare is the aligned share below which an identity says little: unrelated bacteria align over their rRNA genes.
const SlightShare = 0.1
