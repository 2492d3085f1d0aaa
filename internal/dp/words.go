package dp

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const eachByte = 0x0101010101010101

// reverse is slices.Reverse, eight codes at a time.
func reverse(codes []byte) {
	for ; len(codes) >= 16; codes = codes[8 : len(codes)-8] {
		tail := codes[len(codes)-8:]
		first, last := binary.LittleEndian.Uint64(codes), binary.LittleEndian.Uint64(tail)
		binary.BigEndian.PutUint64(codes, last)
		binary.BigEndian.PutUint64(tail, first)
	}
	slices.Reverse(codes)
}

// identicalBefore returns how many known residues before i in the reference equal those before j in the query.
func (a *Aligner) identicalBefore(i, j int) int {
	unknown, limit := uint64(Unknown*eachByte), min(i, j)
	if a.Text {
		unknown = 0
	}
	for n := 0; n < limit; n += 8 {
		ref := binary.LittleEndian.Uint64(a.padded[0][pad+i-n-8:])
		query := binary.BigEndian.Uint64(a.padded[1][pad+len(a.query)-j+n:])
		if differ := ref ^ query | ref&unknown; differ != 0 {
			return min(limit, n+bits.LeadingZeros64(differ)/8)
		}
	}
	return limit
}
