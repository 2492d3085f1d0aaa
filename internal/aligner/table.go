package aligner

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A wordTable finds the entries whose masked word may equal one in a text. Entries count from 1.
type wordTable struct {
	mask  uint64
	shift uint
	// filter has sixteen bits for each bucket, so that most absent words need no other load.
	filter []uint16
	// last has each bucket's latest entry, and before each entry the one before it there.
	last, before []uint32
}

func (t *wordTable) reset(entries int, mask uint64) {
	size := bits.Len(uint(entries))
	t.mask, t.shift = mask, uint(60-size)
	t.filter, t.last, t.before = mem.Reuse(t.filter, 1<<size), mem.Reuse(t.last, 1<<size), mem.Reuse(t.before, entries+1)[:1]
	clear(t.filter)
	clear(t.last)
}

func hashOf(masked uint64, shift uint) uint64 { return masked * 0x9e3779b97f4a7c15 >> (shift & 63) }

// add makes the next entry.
func (t *wordTable) add(word uint64) {
	h := hashOf(word&t.mask, t.shift)
	t.before = append(t.before, t.last[h>>4])
	t.last[h>>4], t.filter[h>>4] = uint32(len(t.before)-1), t.filter[h>>4]|1<<(h&15)
}

// A hit is a position of a text, and the latest entry that may have its word.
type hit struct{ pos, entry uint32 }

type hits [256]hit

// find looks at each position from one up to another, until the buffer is full. It returns the position to go on from.
// No branch depends on what it loads, so that the loads overlap.
func (t *wordTable) find(buffer *hits, text packed.Text, pos, end int) ([]hit, int) {
	n, filter, mask, shift := 0, t.filter, t.mask, t.shift
	for ; pos < end && n < len(buffer); pos++ {
		h := hashOf(text.Bases(pos)&mask, shift)
		buffer[n] = hit{uint32(pos), uint32(h >> 4)}
		n += int(filter[h>>4] >> (h & 15) & 1)
	}
	for i := range buffer[:n] {
		mem.Fetch(&t.last[buffer[i].entry])
	}
	for i := range buffer[:n] {
		buffer[i].entry = t.last[buffer[i].entry]
	}
	return buffer[:n], pos
}
