package packed

// baseCodes holds the code of each upper-case base, and notABase for other bytes.
var baseCodes = func() (table [256]uint16) {
	for b := range table {
		table[b] = notABase
	}
	for _, letter := range []byte("ACGTU") {
		table[letter] = uint16(BaseCode(letter))
	}
	return table
}()

const notABase = 1 << 8

// packBases packs letters into dst four at a time, for as long as all four are
// bases once caseMask is applied. It returns the number of letters packed.
func packBases(dst, letters []byte, caseMask byte) int {
	n := packBlocks(dst, letters, caseMask)
	for ; n+4 <= len(letters); n += 4 {
		four := letters[n : n+4 : n+4]
		codes := baseCodes[four[0]&caseMask] | baseCodes[four[1]&caseMask]<<2 |
			baseCodes[four[2]&caseMask]<<4 | baseCodes[four[3]&caseMask]<<6
		if codes >= notABase {
			break
		}
		dst[n>>2] = byte(codes)
	}
	return n
}
