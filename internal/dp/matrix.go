// Package dp aligns stretches of letters with affine gap costs, by Gotoh's
// recurrences over a band of the matrix.
package dp

import (
	"math"
	"slices"
)

// An Aligner holds the memory that one thread reuses. The Cigars that it returns are valid until its next call.
type Aligner struct {
	*Scoring

	ref, query []byte
	// For each column of the latest row, the best score of all paths that end
	// there, and of those that end in an insertion. Column j follows j residues of the reference.
	best, inserted []int32
	from, to       int   // the latest row's columns
	rows           []int // column j of row i has its trace at rows[i]+j
	trace          []byte
	cigar          Cigar
	row            row
}

// slack is the room after every array of a row, which lets vector code finish with a whole block.
const slack = 8

const unreachable = math.MinInt32 / 2

// Bits of a cell's trace.
const (
	endsInserted = 1 << iota
	endsDeleted  // takes precedence
	insertionGoesOn
	deletionGoesOn
)

// start computes row 0 up to a column.
func (a *Aligner) start(ref, query []byte, to int) {
	a.ref, a.query, a.from, a.to = append(slices.Grow(a.ref[:0], len(ref)+slack), ref...), query, 0, to
	n := len(ref) + 1 + slack
	a.best, a.inserted = slices.Grow(a.best[:0], n)[:n], slices.Grow(a.inserted[:0], n)[:n]
	a.rows, a.trace = append(a.rows[:0], 0), a.trace[:0]
	for j := range to {
		a.best[j], a.inserted[j] = -int32(a.GapCost(j)), unreachable
	}
}

// A row is the columns to compute, with the best scores above-left of the first and left of it.
type row struct {
	best, inserted []int32
	trace, ref     []byte
	scores         *[256]int8
	diagonal, left int32
	open, extend   int32 // the cost of a gap's first residue, and of each further one
}

// nextRow computes the columns from one up to another, the first no lower than
// in the row before, and returns the best score among them.
func (a *Aligner) nextRow(from, to int) int32 {
	i := len(a.rows)
	for j := a.to; j < to; j++ {
		a.best[j], a.inserted[j] = unreachable, unreachable
	}
	r, first := &a.row, from
	r.diagonal, r.left = unreachable, unreachable
	if from > a.from {
		r.diagonal = a.best[from-1]
	} else if from == 0 {
		r.diagonal, r.left, first = a.best[0], -int32(a.GapCost(i)), 1
		a.best[0] = r.left
	}
	used := len(a.trace)
	a.trace = slices.Grow(a.trace, to-first+slack)[:used+to-first]
	a.rows, a.from, a.to = append(a.rows, used-first), from, to
	r.best, r.inserted, r.trace, r.ref = a.best[first:to], a.inserted[first:to], a.trace[used:], a.ref[first-1:to-1]
	r.scores, r.open, r.extend = &a.Pairs[a.query[i-1]], a.Open+a.Extend, a.Extend
	if a.lettersOnly {
		return r.fillLetters()
	}
	return r.fill()
}

// fill has no branch that depends on the letters: each bit of the trace is the sign of a difference.
func (r *row) fill() int32 {
	best := r.best
	inserted, trace, ref := r.inserted[:len(best)], r.trace[:len(best)], r.ref[:len(best)]
	diagonal, left, deleted, top := r.diagonal, r.left, int32(unreachable), r.left
	for j := range best {
		paired := diagonal + int32(r.scores[ref[j]])
		diagonal = best[j]
		opened, continued := diagonal-r.open, inserted[j]-r.extend
		bits := (opened - continued) >> 31 & insertionGoesOn
		inserted[j] = max(opened, continued)
		bits |= (paired - inserted[j]) >> 31 & endsInserted
		paired = max(paired, inserted[j])
		opened, continued = left-r.open, deleted-r.extend
		bits |= (opened - continued) >> 31 & deletionGoesOn
		deleted = max(opened, continued)
		trace[j] = byte(bits | (paired-deleted)>>31&endsDeleted)
		left = max(paired, deleted)
		best[j], top = left, max(top, left)
	}
	return top
}

// path returns the best alignment of the first i residues of the query with the first j of the reference.
func (a *Aligner) path(i, j int) Cigar {
	c := a.cigar[:0]
	for gap := Kind(0); i > 0 && j > 0; {
		bits := a.trace[a.rows[i]+j]
		switch {
		case gap == Deletion || gap == 0 && bits&endsDeleted != 0:
			if c, j, gap = c.Add(Deletion, 1), j-1, Deletion; bits&deletionGoesOn == 0 {
				gap = 0
			}
		case gap == Insertion || bits&endsInserted != 0:
			if c, i, gap = c.Add(Insertion, 1), i-1, Insertion; bits&insertionGoesOn == 0 {
				gap = 0
			}
		default:
			i, j = i-1, j-1
			c = c.Add(a.KindOf(a.ref[j], a.query[i]), 1)
		}
	}
	a.cigar = c.Add(Insertion, i).Add(Deletion, j)
	slices.Reverse(a.cigar)
	return a.cigar
}
