package search

import (
	"math"

	"github.com/seqtile/seqtile/internal/dp/local"
)

// A composition is the share of each code.
type composition [local.Codes]float64

func compositionOf(letters string, thousandths ...float64) (c composition) {
	for i, share := range thousandths {
		c[local.Code(letters[i])] = share / 1000
	}
	return c
}

// compositionAround returns that of a part and a little on each side, drawn towards the usual one if they are short.
func (a *alphabet) compositionAround(codes []byte, part span) (c composition) {
	const beside, prior = 10, 30
	var counts [local.Codes]int
	for _, code := range codes[max(0, part.from-beside):min(len(codes), part.to+beside)] {
		counts[code%local.Codes]++
	}
	total := 0.0
	for code, share := range a.usual {
		if share > 0 {
			c[code] = float64(counts[code]) + float64(prior*share)
			total += c[code]
		}
	}
	for code := range c {
		c[code] /= total
	}
	return c
}

// lambda returns the scale of scores without gaps between two compositions: the
// positive root of the mean of exp(lambda·score) = 1, or 0 if unrelated residues already score above 0.
func (a *alphabet) lambda(x, y *composition) float64 {
	const lowest, highest = -4, 11
	var chance [highest - lowest + 1]float64
	for i, p := range x {
		for j := 0; p > 0 && j < len(y); j++ {
			if y[j] > 0 {
				chance[a.scores.Pairs[i][j]-lowest] += float64(p * y[j])
			}
		}
	}
	low, high := 1.0, 8.0 // exp(lambda)
	for range 22 {
		base, sum := (low+high)/2, 0.0
		for i := a.scores.Best - lowest; i >= 0; i-- {
			sum = float64(sum*base) + chance[i]
		}
		if sum > base*base*base*base { // the sum's powers start at 0, not at the lowest score
			high = base
		} else {
			low = base
		}
	}
	return math.Log(low)
}

// adjusted lowers a score by as much as the compositions of its two sides make high ones likelier (Schäffer and others, 2001).
func (a *alphabet) adjusted(score int, query []byte, inQuery span, ref []byte, inRef span) float64 {
	// Even identical runs of one letter are worth something.
	const leastScale = 0.1
	// The adjustment fades for an alignment that is beyond doubt even with it. Otherwise
	// the residues beside two alleles could put the worse one first.
	const sureBits, fadingBits = 50, 300
	x, y := a.compositionAround(query, inQuery), a.compositionAround(ref, inRef)
	scale := max(leastScale, a.lambda(&x, &y)/a.usualLambda)
	scale += max(0, a.scores.Bits(scale*float64(score))-sureBits) / fadingBits
	return float64(float64(score) * min(1, scale))
}
