package dp

// Global returns the best alignment of all of ref with all of query, among those
// that stray no more than maxBand from the diagonals between the two corners.
// It widens the band only as far as a better path could lie, so its time follows the differences.
func (a *Aligner) Global(ref, query []byte, maxBand int) (Cigar, int) {
	shorter, shift := min(len(ref), len(query)), max(len(ref), len(query))-min(len(ref), len(query))
	// ceiling is the most that a path can score if it leaves a band.
	ceiling := func(band int) int {
		return int(a.Best)*(shorter-band-1) - a.GapCost(shift+band+1) - a.GapCost(band+1)
	}
	if shift == 0 {
		var score int
		if a.cigar, score = a.Pair(a.cigar[:0], ref, query); score >= ceiling(0) {
			return a.cigar, score
		}
	}
	const firstBand = 4
	band := min(firstBand, maxBand)
	score := a.fillBand(ref, query, band)
	wider := band
	for wider < min(maxBand, shorter) && ceiling(wider) > score {
		wider++
	}
	if wider > band {
		score = a.fillBand(ref, query, wider)
	}
	return a.path(len(query), len(ref)), score
}

func (a *Aligner) fillBand(ref, query []byte, band int) int {
	lowest, highest := min(0, len(ref)-len(query))-band, max(0, len(ref)-len(query))+band
	a.start(ref, query, min(len(ref), highest)+1)
	for i := 1; i <= len(query); i++ {
		a.nextRow(max(0, i+lowest), min(len(ref), i+highest)+1)
	}
	return int(a.best[len(ref)])
}

// Extension returns the best alignment of a prefix of ref with a prefix of query
// that it finds before all paths have fallen by drop (the X-drop rule).
// Unfinished says that some path was still alive at the end of either.
func (a *Aligner) Extension(ref, query []byte, drop int32) (c Cigar, score int, unfinished bool) {
	// growth is how many columns the live range may gain in a row: one along the diagonal, and more for a gap.
	const growth = 3
	from, to := 0, min(len(ref), int(max(0, drop-a.Open)/a.Extend))+1
	a.start(ref, query, to)
	var best int32
	bestRow, bestColumn := 0, 0
	for i := 1; i <= len(query); i++ {
		to = min(len(ref)+1, to+growth)
		if top := a.nextRow(from, to); top > best {
			best, bestRow, bestColumn = top, i, from
			for a.best[bestColumn] != top {
				bestColumn++
			}
		}
		for from < to && a.best[from] < best-drop {
			from++
		}
		for from < to && a.best[to-1] < best-drop {
			to--
		}
		if unfinished = unfinished || to > len(ref) && from < to; from == to {
			break
		}
		a.to = to
	}
	return a.path(bestRow, bestColumn), int(best), unfinished || from < to
}

// Ungapped returns the score and length of the best prefix without gaps, before the score has fallen by drop.
func (s *Scoring) Ungapped(ref, query []byte, drop int) (best, length int) {
	score := 0
	for i := 0; i < min(len(ref), len(query)) && score > best-drop; i++ {
		if score += int(s.Pairs[query[i]][ref[i]]); score > best {
			best, length = score, i+1
		}
	}
	return best, length
}
