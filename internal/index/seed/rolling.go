package seed

import (
	"github.com/seqtile/seqtile/internal/index/packed"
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
	for _, span := range overlapping(side.Spans, from, to) {
		start, end := max(from, int(span.Start)), min(to, int(span.End)-r.length+1)
		if start >= end {
			continue
		}
		// The sums are those of the window at start, less its last residue.
		var forward, reverse uint64
		for pos := start; pos < start+r.length-1; pos++ {
			forward, reverse = r.push(g, pos, forward, reverse)
		}
		for ; start < end; start += batchSize {
			hashes := batch[:min(batchSize, end-start)]
			for i := range hashes {
				forward, reverse = r.push(g, start+i+r.length-1, forward, reverse)
				if hashes[i] = scatter(forward); r.bothStrands {
					hashes[i] = scatter(min(forward, reverse))
					reverse -= uint64(g.Reverse.Code(g.Size - 1 - start - i))
				}
				forward -= uint64(g.Forward.Code(start+i)) * r.topPower
			}
			visit(start, hashes)
		}
	}
}

// push adds the residue at pos as the lowest digit of the forward sum, and its complement as the highest of the reverse.
func (r roller) push(g *packed.Genome, pos int, forward, reverse uint64) (uint64, uint64) {
	if r.bothStrands {
		reverse = reverse*inverseMultiplier + uint64(g.Reverse.Code(g.Size-1-pos))*r.topPower
	}
	return forward*multiplier + uint64(g.Forward.Code(pos)), reverse
}
