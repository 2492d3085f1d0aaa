package packed

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/seqtile/seqtile/internal/base/mem"
)

const (
	// WordBits is how much of an unaligned load is valid at every position.
	WordBits = 56
	wordMask = 1<<WordBits - 1

	twoBits   = 1 // as a Text's shift
	eightBits = 3
)

// A Text is one strand of a genome as codes of 2 or 8 bits. Equal codes are
// equal residues, but for blocked positions, whose codes mean nothing.
type Text struct {
	data  []byte // with a word of slack after the last position
	shift uint   // log2 of the bits in a code
}

// PerWord is the number of codes in a Word.
func (t Text) PerWord() int { return WordBits >> (t.shift & 3) }

// Mask keeps the first n codes of a Word.
func (t Text) Mask(n int) uint64 { return 1<<(n<<(t.shift&3)) - 1 }

// Word returns the codes from pos on, the first in the lowest bits. Only
// PerWord of them are valid. Pos must lie in the genome: this is the innermost
// step of every search, and it checks no bounds.
func (t Text) Word(pos int) uint64 {
	bit := uint(pos) << (t.shift & 3)
	at := unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.data)), bit>>3)
	return binary.LittleEndian.Uint64((*[8]byte)(at)[:]) >> (bit & 7)
}

// Fetch starts to bring a position into the cache.
func (t Text) Fetch(pos int) {
	mem.Prefetch(unsafe.Add(unsafe.Pointer(t.Data()), uint(pos)<<(t.shift&3)>>3))
}

// Data is the first byte, for assembly that loads as Word does.
func (t Text) Data() *byte { return unsafe.SliceData(t.data) }

// BasesPerWord is PerWord for nucleotides.
const BasesPerWord = WordBits / 2

// Bases is Word for a text that is known to be nucleotides, which saves a shift.
func (t Text) Bases(pos int) uint64 {
	at := unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.data)), uint(pos)>>2)
	return binary.LittleEndian.Uint64((*[8]byte)(at)[:]) >> (uint(pos) & 3 * 2)
}

// Code returns the code at pos.
func (t Text) Code(pos int) byte {
	if t.shift == eightBits {
		return t.data[pos]
	}
	return t.data[pos>>2] >> (pos & 3 * 2) & 3
}

// CommonPrefix returns how many codes from i in t and from j in u are equal,
// up to limit, which must not reach past the end of either genome.
func (t Text) CommonPrefix(i int, u Text, j, limit int) int {
	step := t.PerWord()
	for n := 0; n < limit; n += step {
		if diff := (t.Word(i+n) ^ u.Word(j+n)) & wordMask; diff != 0 {
			return min(limit, n+bits.TrailingZeros64(diff)>>(t.shift&3))
		}
	}
	return limit
}

// CommonSuffix is CommonPrefix leftwards, for the codes before i and j. The
// limit must not reach into the Margin of either genome.
func (t Text) CommonSuffix(i int, u Text, j, limit int) int {
	step := t.PerWord()
	for n := 0; n < limit; n += step {
		if diff := (t.Word(i-n-step) ^ u.Word(j-n-step)) << (64 - WordBits); diff != 0 {
			return min(limit, n+bits.LeadingZeros64(diff)>>(t.shift&3))
		}
	}
	return limit
}

// reverseComplement returns the other strand of size nucleotides, a multiple of 32.
func (t Text) reverseComplement(size int) Text {
	const pairs, nibbles, complement = 0x3333333333333333, 0x0f0f0f0f0f0f0f0f, 0xaaaaaaaaaaaaaaaa
	other := Text{data: newData(len(t.data)), shift: twoBits}
	for i, last := 0, size/4-8; i <= last; i += 8 {
		w := binary.BigEndian.Uint64(t.data[i:])
		w = w>>4&nibbles | w&nibbles<<4
		w = w>>2&pairs | w&pairs<<2
		binary.LittleEndian.PutUint64(other.data[last-i:], w^complement)
	}
	return other
}

// translated returns t with each byte replaced through table.
func (t Text) translated(table *[256]byte) Text {
	other := Text{data: newData(len(t.data)), shift: t.shift}
	for i, b := range t.data {
		other.data[i] = table[b]
	}
	return other
}
