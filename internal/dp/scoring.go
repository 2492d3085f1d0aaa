package dp

import "github.com/seqtile/seqtile/internal/index/packed"

// Unknown is the code of an ambiguous residue. Other codes are two bits for a
// nucleotide, and the letter itself for an amino acid. Text has no unknown.
const Unknown = packed.Unknown

// A Scoring prices columns of codes. A gap of n residues costs Open + n·Extend.
type Scoring struct {
	// Bases has the score of two nucleotides at 4·ref + query. It serves if Table is nil.
	Bases [16]int8
	Table *[256][256]int8
	// Open and Extend must leave the highest score of a pair, plus twice Extend, at MostGain or less.
	Open, Extend int
	// Text is set if no code is unknown.
	Text bool
}

// Pair returns the score of a column.
func (s *Scoring) Pair(ref, query byte) int {
	switch {
	case s.Table != nil:
		return int(s.Table[ref][query])
	case (ref|query)&Unknown != 0:
		return 0
	}
	return int(s.Bases[(ref<<2|query)&15])
}

// KindOf returns the kind of a column.
func (s *Scoring) KindOf(ref, query byte) Kind {
	switch {
	case (ref|query)&Unknown != 0 && !s.Text:
		return Undecided
	case ref == query:
		return Identical
	}
	return Different
}

// GapCost returns the cost of a gap of n residues, which is 0 for none.
func (s *Scoring) GapCost(n int) int {
	if n == 0 {
		return 0
	}
	return s.Open + n*s.Extend
}

// Columns appends the columns of two stretches of one length without gaps.
func (s *Scoring) Columns(c Cigar, ref, query []byte) Cigar {
	for i := 0; i < len(ref); {
		kind, start := s.KindOf(ref[i], query[i]), i
		for i++; i < len(ref) && s.KindOf(ref[i], query[i]) == kind; {
			i++
		}
		c = c.Add(kind, i-start)
	}
	return c
}

// Sum returns the score of two stretches of one length without gaps.
func (s *Scoring) Sum(ref, query []byte) (score int) {
	for i, code := range ref {
		score += s.Pair(code, query[i])
	}
	return score
}

// Ungapped returns the score and length of the best prefix without gaps, before the score has fallen by drop.
func (s *Scoring) Ungapped(ref, query []byte, drop int) (best, length int) {
	return XDrop(min(len(ref), len(query)), drop, func(i int) int { return s.Pair(ref[i], query[i]) })
}

// XDrop is Ungapped for n columns that a function scores. It is small enough to be inlined with that function.
func XDrop(n, drop int, column func(i int) int) (best, length int) {
	for i, score := 0, 0; i < n && score > best-drop; i++ {
		if score += column(i); score > best {
			length = i + 1
		}
		best = max(best, score) // apart from the test, so that neither needs a branch
	}
	return best, length
}

// SelfScore returns the score of known nucleotides against themselves.
func (s *Scoring) SelfScore(g *packed.Genome, start, end int) int {
	const at, gc = 0, 1 // codes
	score := (end - start) * s.Pair(at, at)
	if extra := s.Pair(gc, gc) - s.Pair(at, at); extra != 0 {
		score += extra * g.CountGC(start, end)
	}
	return score
}
