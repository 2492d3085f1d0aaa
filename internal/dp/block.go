package dp

import "slices"

// scoreBlock looks up the scores of a block. Its first cell pairs the residue at ref with the one at query, which counts backwards.
func (a *Aligner) scoreBlock(ref, query int) {
	for d := range a.block.rows {
		i, j := ref+d/2, query-(d+1)/2
		refs, queries := (*[lanes]byte)(a.padded[0][pad+i:]), (*[lanes]byte)(a.padded[1][pad+j:])
		scores := &a.block.scores[d]
		*scores = [lanes]int8{}
		for lane := max(0, -i, -j); lane < min(lanes, len(a.ref)-i, len(a.query)-j); lane++ {
			scores[lane] = int8(a.Pair(refs[lane], queries[lane]))
		}
	}
}

// fill computes the block's rows.
func (b *block) fill() {
	// Each has a lane of zeros at both ends.
	var state [4][lanes + 2]int16
	for k := range state {
		for lane := range lanes {
			if from := lane>>1 + b.shift; from >= 0 && from < lanes/2 {
				state[k][1+lane] = b.edge[lastOdd+4*k+2*(lane&1)][from]
			}
		}
	}
	older, newer, deleted, inserted := &state[0], &state[1], &state[2], &state[3]
	b.top = [lanes / 2]int16{}
	for d := range b.rows {
		// An odd antidiagonal lies one diagonal above the even ones.
		up := 1 - d&1
		var deletions, insertions [lanes + 2]int16
		for lane := 1; lane <= lanes; lane++ {
			opened := newer[lane] - b.open
			deletions[lane], insertions[lane] = max(deleted[lane], opened), max(inserted[lane], opened)
		}
		copy(deleted[1:lanes+1], deletions[up:])
		copy(inserted[1:lanes+1], insertions[1+up:])
		for lane := range lanes {
			best := max(older[1+lane]+int16(b.scores[d][lane])+2*b.extend, deleted[1+lane], inserted[1+lane])
			older[1+lane], b.rows[d][place(lane)] = best, best
		}
		for pair := range b.top {
			b.top[pair] = max(b.top[pair]+b.extend, older[1+2*pair], older[2+2*pair])
		}
		older, newer = newer, older
	}
	for pair := range b.last {
		b.last[pair] = max(max(older[1+2*pair], older[2+2*pair])+b.extend, newer[1+2*pair], newer[2+2*pair])
	}
	for k := range state {
		for lane := range lanes {
			b.edge[lastOdd+4*k+2*(lane&1)][lane>>1] = state[k][1+lane]
		}
	}
}

// highestInGo returns the best of some scores, and its first place.
func highestInGo(scores *[lanes / 2]int16) (score, at int) {
	top := slices.Max(scores[:])
	return int(top), slices.Index(scores[:], top)
}
