// Package local finds the best local alignment within a band, by Smith and
// Waterman's method with Gotoh's gaps.
//
// An Aligner fills one band and traces its path. A Screen only bounds the score,
// but does so for 32 bands at once. Residues are given as codes, not as letters.
package local

import (
	"math"
	"sync"

	"github.com/seqtile/seqtile/internal/dp"
)

// Codes is the number of codes: two vector shuffles look up any of them.
const Codes = 32

const (
	// Outside is the code of a position that holds no residue. No alignment pairs it.
	Outside = 0
	// Stop is the code of '*'.
	Stop = 27

	outsideScore = math.MinInt8
)

// Code returns the code of an upper-case letter or '*'.
func Code(letter byte) byte {
	if letter == '*' {
		return Stop
	}
	return letter % Codes
}

// Letter is the inverse of Code.
func Letter(code byte) byte {
	if code == Stop {
		return '*'
	}
	return 'A' - 1 + code
}

// Scores price columns. A gap of n residues costs Open + n·Extend.
type Scores struct {
	Pairs        [Codes][Codes]int8
	Open, Extend int
	// Best is the highest score of a pair.
	Best int
	dp.Statistics
	// Known are the codes that are identical to themselves.
	Known [Codes]bool
}

// Nucleotides returns +1 and -2, which break even at two thirds identity, and 0
// for an ambiguous base. Its gaps are so dear that the statistics without gaps hold.
var Nucleotides = sync.OnceValue(func() *Scores {
	s := &Scores{Open: 4, Extend: 1, Statistics: dp.Statistics{Lambda: dp.PlainLambda, K: 0.62}}
	return s.fill("ACGT", "RYSWKMBDHVNX", func(x, y byte) int8 {
		switch {
		case !s.Known[Code(x)] || !s.Known[Code(y)]:
			return 0
		case x == y:
			return 1
		}
		return -2
	})
})

// Proteins returns blastp's scores.
var Proteins = sync.OnceValue(func() *Scores {
	s, pairs := &Scores{Open: 11, Extend: 1, Statistics: dp.BLOSUM62Statistics}, dp.BLOSUM62()
	return s.fill("ABCDEFGHIJKLMNOPQRSTUVWYZ", "X*", func(x, y byte) int8 { return pairs[x][y] })
})

func (s *Scores) fill(known, ambiguous string, score func(x, y byte) int8) *Scores {
	for x := range s.Pairs {
		for y := range s.Pairs[x] {
			s.Pairs[x][y] = outsideScore
		}
	}
	for _, letter := range []byte(known) {
		s.Known[Code(letter)] = true
	}
	for _, x := range []byte(known + ambiguous) {
		for _, y := range []byte(known + ambiguous) {
			s.Pairs[Code(x)][Code(y)] = score(x, y)
			s.Best = max(s.Best, int(score(x, y)))
		}
	}
	return s
}
