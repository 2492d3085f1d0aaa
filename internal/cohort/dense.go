package cohort

import "math"

// Mutations fall at random, at one rate along the core. An import brings many SNPs at once. A stretch is taken for one if its
// own rate explains it so much better than the pair's that chance would give fewer than falseStretches such in the pair.
const (
	falseStretches = 0.01
	fewestDense    = 3
	// longestLink is the most between two SNPs of a stretch, as a share of the mean between mutations.
	longestLink = 0.3
)

// dense is a choice of stretches, with the sum of their log-likelihood ratios less the bar that each had to pass.
type dense struct {
	snps, stretches int
	score           float64
}

func (d dense) plus(e dense) dense {
	return dense{d.snps + e.snps, d.stretches + e.stretches, d.score + e.score}
}

// findDense returns the dense stretches among SNPs at rising places in so many sites. What they hold is no part
// of the rate of mutation, so it looks again at the lower rate, until that stays.
func findDense(places []int, sites int) (found dense) {
	for events := len(places); len(places) >= fewestDense; {
		m := mutations{float64(events) / float64(sites), math.Log(float64(events) / falseStretches)}
		found = m.split(places, int(longestLink/m.rate)+1)
		fewer := len(places) - found.snps + found.stretches
		if fewer >= events {
			break
		}
		events = fewer
	}
	return found
}

// mutations is the model of chance: their rate for each site, and the log-likelihood ratio that a stretch must pass.
type mutations struct{ rate, bar float64 }

// split returns the best stretches among SNPs that are cut wherever two lie so far apart or more.
func (m mutations) split(places []int, apart int) (found dense) {
	for first := 0; first+fewestDense <= len(places); first++ {
		if max(places[first+1]-places[first], places[first+2]-places[first+1]) >= apart {
			continue
		}
		end := first + fewestDense
		for end < len(places) && places[end]-places[end-1] < apart {
			end++
		}
		found, first = found.plus(m.best(places[first:end])), end-1
	}
	return found
}

// best returns SNPs as one stretch, or what is found when they are cut at their widest spaces, whichever is likelier.
func (m mutations) best(places []int) dense {
	widest := 0
	for i, place := range places[1:] {
		widest = max(widest, place-places[i])
	}
	seen, expected := float64(len(places)-1), m.rate*float64(places[len(places)-1]-places[0])
	whole := dense{len(places), 1, seen*math.Log(seen/expected) - seen + expected - m.bar}
	if parts := m.split(places, widest); parts.score >= whole.score {
		return parts
	}
	return whole
}
