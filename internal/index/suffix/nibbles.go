package suffix

import (
	"context"
	"encoding/binary"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
)

// nibbles are the text of a layout of nucleotides, with two symbols in a byte, the first in the upper half.
type nibbles []byte

// symbolsPerKey is what an unaligned load always holds.
const symbolsPerKey = 15

func writeNibbles(ctx context.Context, threads int, l *layout) (nibbles, error) {
	const slack = 16
	n := mem.Make[byte](l.length/2 + slack)
	// The ranges are of an even length, so that no two write to one byte.
	return n, parallel.Ranges(ctx, threads, l.length, parallelStep, func(from, to int) {
		for i := l.pieceOf(from); i < len(l.pieces) && l.pieces[i].start() < to; i++ {
			p := l.pieces[i]
			codes, first := l.codes(p)
			first -= p.start()
			for at, end := max(from, p.start()), min(to, p.end-1); at < end; at++ {
				two := byte(codes.Bases(first + at))
				if at&1 == 0 && at+1 < end {
					n[at>>1], at = (two&3<<4|two>>2&3)+0x11, at+1
				} else {
					n[at>>1] |= (two&3 + 1) << (4 &^ (at << 2 & 4))
				}
			}
		}
	})
}

func (n nibbles) symbol(offset int) byte { return n[offset>>1] >> (4 &^ (offset << 2 & 4)) & 15 }

// key returns the symbols from an offset on, the first in the highest bits.
func (n nibbles) key(offset int) uint64 {
	return binary.BigEndian.Uint64(n[offset>>1:]) << (offset & 1 * 4) &^ 15
}

// beforeSeparator returns how many symbols a key has before one, up to symbolsPerKey.
func beforeSeparator(key uint64) int {
	const lowBits = 0x1111111111111111
	return bits.LeadingZeros64(^(key|key>>1|key>>2)&lowBits) / 4
}

// shared returns how many symbols two suffixes have in common before a separator.
func (n nibbles) shared(a, b int) (length int) {
	for {
		key := n.key(a + length)
		same := min(beforeSeparator(key), bits.LeadingZeros64(key^n.key(b+length))/4)
		if length += same; same < symbolsPerKey {
			return length
		}
	}
}

// before reports whether one suffix sorts before another. It reads on past separators, as the sorting does.
func (n nibbles) before(a, b int) bool {
	for n.key(a) == n.key(b) {
		a, b = a+symbolsPerKey, b+symbolsPerKey
	}
	return n.key(a) < n.key(b)
}
