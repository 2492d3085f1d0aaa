package dp

// WidestShift is the most by which the two lengths of a global alignment may differ.
const WidestShift = 2*lanes - 8

// Global returns the best alignment of all of ref with all of query, among those that
// keep within about 32 diagonals of the one midway between the corners.
func (a *Aligner) Global(ref, query []byte) Cigar {
	switch {
	case len(ref) == 0 || len(query) == 0:
		a.cigar = a.cigar[:0].Add(Deletion, len(ref)).Add(Insertion, len(query))
		return a.cigar
	case len(ref) == len(query) && a.bestWithoutGaps(ref, query):
		a.cigar = a.Columns(a.cigar[:0], ref, query)
		return a.cigar
	}
	a.start(ref, query, (len(ref)-len(query))/4*2-lanes)
	for rows := len(ref) + len(query); rows > 0; rows -= blockRows {
		a.fill(rows)
	}
	return a.path(len(ref), len(query))
}

// bestWithoutGaps reports whether the mismatches of two equally long stretches cost less than any pair of gaps.
func (a *Aligner) bestWithoutGaps(ref, query []byte) bool {
	budget := 2 * a.GapCost(1)
	for i, code := range ref {
		if code != query[i] {
			if budget -= a.Pair(code, code) - a.Pair(code, query[i]); budget < 0 {
				return false
			}
		}
	}
	return true
}

// followBest is extendWindow in a band that follows the best path.
func (a *Aligner) followBest(ref, query []byte, drop int) (c Cigar, score int, unfinished bool) {
	a.start(ref, query, -lanes)
	bestEnd, bestPair := 0, 0
	for b := &a.block; !unfinished; {
		a.fill(blockRows)
		done := len(a.rows)
		zero := origin + done*a.Extend
		if top, pair := highest(&b.top); top-zero > score {
			score, bestEnd, bestPair = top-zero, done, pair
		}
		last, pair := highest(&b.last)
		if last-zero < score-drop {
			break
		}
		diagonal := a.lowest[len(a.lowest)-1] + 4*pair
		unfinished = (done+diagonal)/2 > len(ref) || (done-diagonal)/2 > len(query)+2 || done >= len(ref)+len(query)
		// Among unknown residues all lanes tie, and the band has no reason to move.
		if int(b.last[middleLane/2]) < last {
			a.move(pair - middleLane/2)
		}
	}
	if score == 0 {
		return nil, 0, unfinished
	}
	return a.path(a.firstWith(score, bestEnd, bestPair)), score, unfinished
}

// firstWith returns the first cell with a score in one pair of lanes of the block that ends at an antidiagonal.
func (a *Aligner) firstWith(score, end, pair int) (i, j int) {
	for d := end - blockRows + 1; ; d++ {
		for lane := 2 * pair; lane < 2*pair+2; lane++ {
			if int(a.rows[d-1][place(lane)]) == origin+d*a.Extend+score {
				diagonal := a.lowest[(d-1)/blockRows] + 2*lane + d&1
				return (d + diagonal) / 2, (d - diagonal) / 2
			}
		}
	}
}
