package dp

import (
	"github.com/biogo/biogo/align/matrix"
	"github.com/biogo/biogo/alphabet"
)

func blosum62() *Scoring {
	s := &Scoring{Open: 11, Extend: 1, Drop: 11 + LongGap - 1, Lambda: 0.267, K: 0.041, lettersOnly: true}
	s.ambiguous['X'], s.ambiguous['*'] = true, true
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*"
	// The matrix lacks U and O, and holds only zeros for J. Each scores as the amino acid that it is most like.
	standIn := map[byte]byte{'U': 'C', 'O': 'K', 'J': 'L'}
	index := func(letter byte) int {
		if other, ok := standIn[letter]; ok {
			letter = other
		}
		return alphabet.Protein.IndexOf(alphabet.Letter(letter))
	}
	for _, x := range []byte(letters) {
		for _, y := range []byte(letters) {
			s.Pairs[x][y] = int8(matrix.BLOSUM62[index(x)][index(y)])
			s.Best = max(s.Best, int32(s.Pairs[x][y]))
		}
	}
	return s
}
