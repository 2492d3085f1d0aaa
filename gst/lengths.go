package gst

import "github.com/seqtile/seqtile/internal/index/seed"

// Any descending series of search lengths gives the same tiles. A scan costs
// about the unmarked residues over the square root of its length, so a long
// search is nearly free, and whatever it covers is spared the dear short ones.
// In small steps, most copies of a repeat are tiled before seeds get short enough to confuse them.

func (t *tiler) firstSearchLength() int {
	switch searched := t.given.SearchedFrom(); {
	case searched >= t.MinLength:
		return searched
	case t.Small():
		return t.MinLength
	}
	return 48 * max(t.MinLength, t.chanceLength())
}

// chanceLength is about the length below which two genomes match all over by chance.
func (t *tiler) chanceLength() int {
	const bitsOfAGenomePair = 37
	return min(int(bitsOfAGenomePair/t.Ref.Scheme.Entropy), seed.Tuning.Descend)
}

// searchLengthAfter takes a small step if the last scan paid, a smaller one among crowded repeats, and else a large one.
func (t *tiler) searchLengthAfter(length int, crowded bool) int {
	next := length / 4
	if crowded {
		next = length * 3 / 4
	} else if t.covered-t.coveredBefore > t.unmarkedResidues()/200 {
		next = length * 5 / 9
	}
	chance := t.chanceLength()
	switch {
	case 2*next >= 3*max(t.MinLength, chance):
		return next
	case length > chance && 4*chance > 5*t.MinLength:
		return chance
	}
	return t.MinLength
}
