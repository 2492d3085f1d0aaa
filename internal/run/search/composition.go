package search

import (
	"math"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/sequence"
)

// A composition is the share of each letter, by its low five bits.
type composition [1 << letterBits]float64

// usual returns the composition that the statistics assume: even for bases, and
// for amino acids about that of Robinson and Robinson (1991), in thousandths.
func usual(a sequence.Alphabet) (c composition) {
	letters, shares := "ACGT", []float64{250, 250, 250, 250}
	if a == sequence.Protein {
		letters = "ACDEFGHIKLMNPQRSTVWY"
		shares = []float64{78, 19, 54, 63, 39, 74, 22, 51, 57, 90, 22, 45, 52, 43, 51, 71, 58, 65, 13, 33}
	}
	for i, share := range shares {
		c[letters[i]&letterMask] = share / 1000
	}
	return c
}

// compositionAround returns that of a range and a little on each side, drawn towards the usual one if they are short.
func (w *worker) compositionAround(g *sequence.Genome, r aligner.Range) (c composition) {
	const margin, prior = 10, 30
	w.residues = g.AppendResidues(w.residues[:0], r.Record, max(0, r.Start-margin), min(g.RecordLen(r.Record), r.End+margin))
	for _, letter := range w.residues {
		c[letter&letterMask]++
	}
	total := 0.0
	for i, share := range w.usual {
		if c[i] += prior * share; share == 0 {
			c[i] = 0
		}
		total += c[i]
	}
	for i := range c {
		c[i] /= total
	}
	return c
}

// lambda returns the scale of scores without gaps between two compositions: the
// positive root of the mean of exp(lambda·score) = 1, or 0 if unrelated residues already score above 0.
func (s *Searcher) lambda(a, b *composition) float64 {
	const lowest, highest = -4, 11
	var chance [highest - lowest + 1]float64
	for i, p := range a {
		for j := 0; p > 0 && j < len(b); j++ {
			chance[s.small[i][j]-lowest] += p * b[j]
		}
	}
	low, high := 0.0, 2.0
	for range 20 {
		middle, sum := (low+high)/2, 0.0
		base := math.Exp(middle)
		for i := len(chance) - 1; i >= 0; i-- {
			sum = sum*base + chance[i]
		}
		if sum > base*base*base*base { // the sum's powers start at 0, not at the lowest score
			high = middle
		} else {
			low = middle
		}
	}
	return low
}

// adjusted returns an alignment's score, scaled down by as much as the
// compositions of its two sides make high scores likelier (Schäffer and others, 2001).
func (w *worker) adjusted(query *sequence.Genome, a aligner.Alignment) float64 {
	// Even identical runs of one letter are worth something.
	const leastScale = 0.1
	ref, own := w.compositionAround(w.Database, a.Ref), w.compositionAround(query, a.Query)
	if a.Reverse {
		own['A'&letterMask], own['T'&letterMask] = own['T'&letterMask], own['A'&letterMask]
		own['C'&letterMask], own['G'&letterMask] = own['G'&letterMask], own['C'&letterMask]
	}
	return float64(a.Score) * min(1, max(leastScale, w.lambda(&own, &ref)/w.usualLambda))
}
