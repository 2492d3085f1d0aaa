package cohort

import (
	"math/bits"
	"slices"
)

// A Word is one row's letters at 64 SNPs: whether each is a base, and the two bits of its code.
type Word struct{ Known, Low, High uint64 }

const (
	SNPsPerWord = 64
)

// Code returns that of the base at a SNP, or len(bases) if there is none.
func (w Word) Code(i int) int {
	if w.Known>>i&1 == 0 {
		return len(Bases)
	}
	return int(w.Low>>i&1 | w.High>>i&1<<1)
}

func Pack(words []Word, letters []byte) []Word {
	for part := range slices.Chunk(letters, SNPsPerWord) {
		var w Word
		for i, letter := range part {
			bit := uint64(BaseBits[letter])
			w.Known |= min(bit, 1) << i
			w.Low |= (bit>>1 | bit>>3) & 1 << i
			w.High |= (bit>>2 | bit>>3) & 1 << i
		}
		words = append(words, w)
	}
	return words
}

// Distance counts the SNPs at which both rows have a base, and differ.
func Distance(a, b []Word) (n int) {
	for i, y := range b[:len(a)] {
		x := &a[i]
		n += bits.OnesCount64(((x.Low ^ y.Low) | (x.High ^ y.High)) & x.Known & y.Known)
	}
	return n
}
