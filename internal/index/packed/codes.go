package packed

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Unknown is the code of an ambiguous residue. Other codes are as before residues are grouped.
const Unknown = 0x80

// Code returns the code at a position in a record.
func (g *Genome) Code(pos int) byte {
	if len(g.Unknown) > 0 && g.Blocked.Has(pos) && g.Unknown.Count(pos, pos+1) > 0 {
		return Unknown
	}
	return g.plain.Code(pos)
}

// AppendCodes appends the codes from start up to end, which lie in one record,
// in that order or the other. Only nucleotides have a complement.
func (g *Genome) AppendCodes(dst []byte, start, end int, backwards, complement bool) []byte {
	n := len(dst)
	dst = slices.Grow(dst, end-start+8)[:n+end-start]
	codes := dst[n:]
	if g.plain.shift == eightBits {
		if copy(codes, g.plain.data[start:end]); backwards {
			slices.Reverse(codes)
		}
	} else {
		g.plain.unpack(codes, start, backwards, complement)
	}
	for _, run := range g.Unknown.Overlapping(start, end) {
		from, to := max(start, int(run.Start))-start, min(end, int(run.End))-start
		if backwards {
			from, to = len(codes)-to, len(codes)-from
		}
		for i := from; i < to; i++ {
			codes[i] = Unknown
		}
	}
	return dst
}

// unpack gives each nucleotide a byte, eight at a time. Codes must have room for seven more.
func (t Text) unpack(codes []byte, start int, backwards, complement bool) {
	var flip uint64
	if complement {
		flip = 0x0202020202020202
	}
	spread := func(pos int) uint64 {
		w := t.Bases(pos) & 0xffff
		w = (w | w<<24) & 0x000000ff000000ff
		w = (w | w<<12) & 0x000f000f000f000f
		return (w|w<<6)&0x0303030303030303 ^ flip
	}
	for i := 0; i < len(codes); i += 8 {
		if backwards {
			binary.BigEndian.PutUint64(codes[i:i+8], spread(start+len(codes)-i-8))
		} else {
			binary.LittleEndian.PutUint64(codes[i:i+8], spread(start+i))
		}
	}
}

// LowBits has the low bit of each nucleotide in a Word. That bit is set for C and G.
const LowBits = 0x5555555555555555 & wordMask

// CountPyrimidines returns how many of the nucleotides from start up to end are C or T.
func (g *Genome) CountPyrimidines(start, end int) (n int) {
	for ; start < end; start += BasesPerWord {
		word := g.plain.Bases(start)
		n += bits.OnesCount64((word ^ word>>1) & LowBits & g.plain.Mask(min(BasesPerWord, end-start)))
	}
	return n
}

// CountGC returns how many of the nucleotides from start up to end are C or G. An ambiguous one can count as either.
func (g *Genome) CountGC(start, end int) (n int) {
	for ; start+BasesPerWord <= end; start += BasesPerWord {
		n += bits.OnesCount64(g.plain.Bases(start) & LowBits)
	}
	return n + bits.OnesCount64(g.plain.Bases(start)&LowBits&g.plain.Mask(end-start))
}
