package seed

import (
	"github.com/seqtile/seqtile/sequence"
)

// A roller hashes every window of one length, each from the one before, by the recurrence of Karp and Rabin.
type roller struct {
	length      int
	bothStrands bool
	topPower    uint64 // multiplier to the power of length-1
}

// inverseMultiplier times multiplier is 1, modulo 2^64.
const inverseMultiplier = 0xf1de83e19937733d

func newRoller(length int, strand sequence.Strand) roller {
	r := roller{length, strand != sequence.Forward, 1}
	for base, exponent := uint64(multiplier), length-1; exponent > 0; base, exponent = base*base, exponent>>1 {
		if exponent&1 != 0 {
			r.topPower *= base
		}
	}
	return r
}

// each visits, in batches of consecutive windows, those that start from one position up to another.
func (r roller) each(side Side, from, to int, batch *[batchSize]hash, visit func(start int, hashes []hash)) {
	g := side.Genome
	mask := g.Forward.Mask(1)
	other, direction, last := g.Reverse, -1, g.Size-1
	if !r.bothStrands {
		other, direction, last = g.Forward, 1, 0 // its sum is not used
	}
	for _, span := range overlapping(side.Spans, from, to) {
		start, end := max(from, int(span.Start)), min(to, int(span.End)-r.length+1)
		// A residue comes in as the lowest digit of the forward sum, and its complement as the highest of the reverse.
		var forward, reverse uint64
		for n, pos := 0, start; start < end; pos++ {
			forward = forward*multiplier + g.Forward.Word(pos)&mask
			reverse = reverse*inverseMultiplier + other.Word(last+direction*pos)&mask*r.topPower
			first := pos + 1 - r.length
			if first < start {
				continue
			}
			lower := forward
			if r.bothStrands {
				lower = min(forward, reverse)
			}
			forward -= g.Forward.Word(first) & mask * r.topPower
			reverse -= other.Word(last+direction*first) & mask
			if batch[uint8(n)], n = scatter(lower), n+1; n == batchSize || first+1 == end {
				visit(start, batch[:n])
				start, n = first+1, 0
			}
		}
	}
}
