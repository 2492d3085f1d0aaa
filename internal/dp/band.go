// Package dp aligns stretches of residues with affine gap costs, by Gotoh's
// recurrences over a band of 64 diagonals.
//
// The band is filled by antidiagonals, whose 32 cells do not depend on each
// other and so share two vectors. Antidiagonal d holds the cells that follow i
// residues of the reference and d-i of the query; such a cell lies on diagonal
// 2i-d. Every cell is raised by d times the cost of extending a gap, so that a
// gap costs nothing once it is open. Between blocks of antidiagonals the band
// can move sideways. Only the scores are kept, and the path is read from them.
package dp

import "slices"

const (
	// Longest is the most residues of either side in one call.
	Longest = 1024
	// MostGain is the most that a column may add to a raised score, which then stays within 16 bits.
	MostGain = 26
	// origin is the score of the first cell. Cells outside the band hold 0, which no path can afford to leave.
	origin = 4096

	lanes      = 32
	blockRows  = 32
	middleLane = lanes / 2
	// pad is how far the band can hang over the end of a stretch.
	pad = 2*lanes + blockRows
)

// A row is an antidiagonal. Even lanes come first and odd ones after them, so that moving by one lane moves one vector.
type row [lanes]int16

func place(lane int) int { return lane&1*(lanes/2) + lane>>1 }

// An edge is what a block of rows hands to the next. Each of its eight vectors
// lies between zeros, so that the next block can read it at an offset.
type edge [17][lanes / 2]int16

// The first vectors of an edge's four rows.
const (
	lastOdd = 1 + 4*iota
	lastEven
	inDeletion
	inInsertion
)

// A block is the work of one call of the kernel.
type block struct {
	scores [blockRows][lanes]int8 // in the order of the lanes
	edge   edge
	rows   []row // to fill; an even number
	shift  int   // how many pairs of lanes the band has moved up
	open   int16
	extend int16
	// top and last are each pair of lanes' best score in any row and in the last two, raised as in the last row.
	top, last [lanes / 2]int16
}

// An Aligner holds the memory that one thread reuses. The Cigars that it returns are valid until its next call.
type Aligner struct {
	*Scoring

	ref, query []byte
	// padded are the reference and, backwards, the query.
	padded [2][]byte
	block  block
	rows   []row // antidiagonal d is at d-1
	lowest []int // each block's first diagonal, which is even
	cigar  Cigar
	// windows and extended are those of an Extension.
	windows  [2][]byte
	extended Cigar
}

// start sets up the band from a diagonal on, which must be even and leave diagonal 0 within it.
func (a *Aligner) start(ref, query []byte, lowest int) {
	a.ref, a.query = ref, query
	a.padded[0], a.padded[1] = withPads(a.padded[0], ref), withPads(a.padded[1], query)
	reverse(a.padded[1][pad : pad+len(query)])
	a.rows, a.lowest = slices.Grow(a.rows[:0], len(ref)+len(query)+blockRows), append(a.lowest[:0], lowest)
	b := &a.block
	b.edge, b.shift, b.open, b.extend = edge{}, 0, int16(a.Open), int16(a.Extend)
	lane := -lowest / 2
	b.edge[lastEven+2*(lane&1)][lane>>1] = origin
}

var unknowns = slices.Repeat([]byte{Unknown}, pad)

func withPads(buffer, codes []byte) []byte {
	return append(append(append(buffer[:0], unknowns...), codes...), unknowns...)
}

// fill computes the next block, or its first rows, and readies the one after it on the same diagonals.
func (a *Aligner) fill(rows int) {
	done, lowest := len(a.rows), a.lowest[len(a.lowest)-1]
	rows = min(blockRows, rows+rows&1)
	a.rows, a.lowest = a.rows[:done+rows], append(a.lowest, lowest)
	a.block.rows = a.rows[done:]
	a.fillBlock((done+lowest)/2, len(a.query)-(done-lowest)/2)
	a.block.shift = 0
}

// move shifts the next block by so many pairs of lanes.
func (a *Aligner) move(pairs int) {
	a.block.shift = pairs
	a.lowest[len(a.lowest)-1] += 4 * pairs
}

// cell returns the raised score after i residues of the reference and j of the query.
func (a *Aligner) cell(i, j int) int {
	before := i + j - 1
	if before < 0 {
		return origin
	}
	lane := (i - j - a.lowest[before/blockRows]) >> 1
	if uint(lane) >= lanes {
		return 0
	}
	return int(a.rows[before][place(lane)])
}

// path returns the best alignment of the first i residues of the reference with the first j of the query.
func (a *Aligner) path(i, j int) Cigar {
	c := a.cigar[:0]
	for i > 0 && j > 0 {
		if n := a.identicalBefore(i, j); n > 0 && a.endsInRun(i, j, n) {
			c, i, j = c.Add(Identical, n), i-n, j-n
			continue
		}
		ref, query, here := a.ref[i-1], a.query[j-1], a.cell(i, j)
		if here != a.cell(i-1, j-1)+a.Pair(ref, query)+2*a.Extend {
			if gap := a.gapBefore(i, j, here+a.Open); gap.Length > 0 {
				refs, queries := gap.Spans()
				c, i, j = c.Add(gap.Kind, refs+queries), i-refs, j-queries
				continue
			}
		}
		c, i, j = c.Add(a.KindOf(ref, query), 1), i-1, j-1
	}
	a.cigar = c.Add(Insertion, j).Add(Deletion, i)
	slices.Reverse(a.cigar)
	return a.cigar
}

// endsInRun reports whether a best path to a cell ends in the n identical columns before it. In a straight band
// one always does, since a gap can slide to the run's start. Where the band has moved, that may lie outside it.
func (a *Aligner) endsInRun(i, j, n int) bool {
	const longestGap = 2 * lanes
	blocks := a.lowest[max(0, i+j-2*n-longestGap-1)/blockRows : (i+j-1)/blockRows+1]
	if !slices.ContainsFunc(blocks, func(lowest int) bool { return lowest != blocks[0] }) {
		return true
	}
	return a.cell(i, j) == a.cell(i-n, j-n)+a.Sum(a.ref[i-n:i], a.query[j-n:j])+2*n*a.Extend
}

// gapBefore returns the shortest gap that leads to a cell from one with the given score.
func (a *Aligner) gapBefore(i, j, opened int) Op {
	for n := 1; n <= max(i, j); n++ {
		if n <= i && a.cell(i-n, j) == opened {
			return Op{uint32(n), Deletion}
		}
		if n <= j && a.cell(i, j-n) == opened {
			return Op{uint32(n), Insertion}
		}
	}
	return Op{}
}
