package dp

import (
	"strings"

	"github.com/biogo/biogo/align/matrix"
	"github.com/biogo/biogo/alphabet"
)

// AminoAcids are the letters that Blosum62 takes.
const AminoAcids = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*"

// eitherOfTwo holds the scores of B, J and Z against each of AminoAcids as
// NCBI's BLAST has them. biogo's matrix has older ones, and none for J.
var eitherOfTwo = map[byte][len(AminoAcids)]int8{
	'B': {-2, 4, -3, 4, 1, -3, -1, 0, -3, -3, 0, -4, -3, 4, -1, -2, 0, -1, 0, -1, -3, -3, -4, -1, -3, 0, -4},
	'J': {-1, -3, -1, -3, -3, 0, -4, -3, 3, 3, -3, 3, 2, -3, -1, -3, -2, -2, -2, -1, -1, 2, -2, -1, -1, -3, -4},
	'Z': {-1, 0, -3, 1, 4, -3, -2, 0, -3, -3, 1, -3, -1, 0, -1, -1, 4, 0, 0, -1, -3, -2, -2, -1, -2, 4, -4},
}

// Blosum62 returns the score of two AminoAcids. As in BLAST, U scores as C and O as X.
func Blosum62(x, y byte) int8 {
	if row, ok := eitherOfTwo[x]; ok {
		return row[strings.IndexByte(AminoAcids, y)]
	}
	if _, ok := eitherOfTwo[y]; ok {
		return Blosum62(y, x)
	}
	if x != '*' && y != '*' && (x == 'X' || y == 'X' || x == 'O' || y == 'O') {
		return -1
	}
	index := func(letter byte) int {
		switch letter {
		case 'U':
			letter = 'C'
		case 'O':
			letter = 'X'
		}
		return alphabet.Protein.IndexOf(alphabet.Letter(letter))
	}
	return int8(matrix.BLOSUM62[index(x)][index(y)])
}

func blosum62() *Scoring {
	s := &Scoring{Open: 11, Extend: 1, Drop: 11 + LongGap - 1, Lambda: 0.267, K: 0.041, lettersOnly: true}
	s.ambiguous['X'], s.ambiguous['*'] = true, true
	for _, x := range []byte(AminoAcids) {
		for _, y := range []byte(AminoAcids) {
			s.Pairs[x][y] = Blosum62(x, y)
			s.Best = max(s.Best, int32(s.Pairs[x][y]))
		}
	}
	return s
}
