package dp

import (
	"strings"

	"github.com/biogo/biogo/align/matrix"
	"github.com/biogo/biogo/alphabet"
)

// AminoAcids are the letters that BLOSUM62 scores.
const AminoAcids = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*"

// eitherOfTwo holds the scores of B, J and Z against each of AminoAcids as
// NCBI's BLAST has them. biogo's matrix has older ones, and none for J.
var eitherOfTwo = map[byte][len(AminoAcids)]int8{
	'B': {-2, 4, -3, 4, 1, -3, -1, 0, -3, -3, 0, -4, -3, 4, -1, -2, 0, -1, 0, -1, -3, -3, -4, -1, -3, 0, -4},
	'J': {-1, -3, -1, -3, -3, 0, -4, -3, 3, 3, -3, 3, 2, -3, -1, -3, -2, -2, -2, -1, -1, 2, -2, -1, -1, -3, -4},
	'Z': {-1, 0, -3, 1, 4, -3, -2, 0, -3, -3, 1, -3, -1, 0, -1, -1, 4, 0, 0, -1, -3, -2, -2, -1, -2, 4, -4},
}

// BLOSUM62 returns the scores of all pairs of AminoAcids. As in BLAST, U scores as C and O as X.
func BLOSUM62() *[256][256]int8 {
	table := new([256][256]int8)
	for _, x := range []byte(AminoAcids) {
		for _, y := range []byte(AminoAcids) {
			table[x][y] = aminoAcidScore(x, y)
		}
	}
	return table
}

func aminoAcidScore(x, y byte) int8 {
	if row, ok := eitherOfTwo[x]; ok {
		return row[strings.IndexByte(AminoAcids, y)]
	}
	if _, ok := eitherOfTwo[y]; ok {
		return aminoAcidScore(y, x)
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
