package sketch

import "math"

// Products are converted to float64 before they are added, so that no processor fuses the two steps.

const (
	// deviations below its mean, a count falls once in three million pairs.
	deviations = 5
	// unbroken is the least share of words that long gaps and the ends of alignments are taken to spare.
	unbroken = 0.85
	// fewestDifferences stands for any lower rate. The longest words gain nothing below it.
	fewestDifferences = 0.005
	// usualWhole is the share of whole words down to which a genome at the threshold is sure to hold a part of any sample.
	usualWhole = 0.98
)

// A count is a number of words that is left to chance.
type count struct {
	mean, variance float64
	// perBreak is what an ambiguous residue or the end of a contig takes from it.
	perBreak float64
}

// least returns the lowest count to be expected, if only a share of the other genome's words are whole.
// It allows for one break however whole that is: a short genome may lie just there.
func (c count) least(whole float64) float64 {
	variance := float64(whole*c.variance) + float64((1-whole)*c.mean*c.perBreak)
	return float64(whole*c.mean) - c.perBreak - float64(deviations*math.Sqrt(variance))
}

// differences returns the share of columns that differ. It is raised a little,
// because differences that favour the third base of codons break more words than scattered ones.
func (t Threshold) differences() float64 {
	d := 1 - t.Identity
	return min(max(d+d*d/3, fewestDifferences), 1)
}

// shared returns how many sampled words survive in so many aligned columns, if
// the differences that the threshold allows fall at random. Where they cluster, more do.
func (t Threshold) shared(wordLength int, columns, rate float64) count {
	d := t.differences()
	if columns <= 0 || d == 1 {
		return count{}
	}
	// The run of identical columns between two differences has a geometric length.
	run, runVariance := (1-d)/d, (1-d)/(d*d)
	reaches := 1.0 // the chance that it lacks at most one column of a word
	for range wordLength - 1 {
		reaches *= 1 - d
	}
	words := float64(reaches * run)
	wordsVariance := float64(reaches*(runVariance+float64(run*run))) - float64(words*words)
	// The number of differences is given, so the runs add up to a fixed length, which takes this much of the variance away.
	covariance := reaches * (runVariance + float64(float64(wordLength-1)*run))
	wordsVariance = max(0, wordsVariance-covariance*covariance/runVariance)

	runs := columns * d * unbroken
	return count{runs * words * rate, runs * rate * (float64(rate*wordsVariance) + float64((1-rate)*words)), float64(wordLength) * rate * reaches}
}
