package aligner

import (
	"math"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/dp"
)

// A linking says which spans may follow each other in a chain.
type linking struct {
	lookBack int // spans
	maxGap   int
	// gain returns what a link across gaps of these lengths adds to a chain, or false if there can be none.
	gain func(refGap, queryGap int) (int, bool)
}

// near links anchors whose gap can be aligned outright. The gap is presumed half
// as good as an anchor, so that one off the diagonal, as in a tandem repeat, is not worth its detour.
var near = linking{lookBack: 16, maxGap: 1000, gain: func(refGap, queryGap int) (int, bool) {
	shift := max(refGap, queryGap) - min(refGap, queryGap)
	if shift == 0 {
		return refGap / 2, true
	}
	return min(refGap, queryGap)/2 - 4 - shift, shift < dp.LongGap
}}

// far links pieces that keep their order, across whatever lies between them.
var far = linking{lookBack: 256, maxGap: 1 << 20, gain: func(refGap, queryGap int) (int, bool) {
	shorter, longer := min(refGap, queryGap), max(refGap, queryGap)
	return -30 - shorter/100 - (longer-shorter)/20, true
}}

// follows returns the gaps between two spans, and whether the second can follow the first.
func (s *span) follows(first *span) (refGap, queryGap int, ok bool) {
	refGap, queryGap = s.ref-first.refEnd, s.query-first.queryEnd
	return refGap, queryGap, refGap >= 0 && queryGap >= 0 && s.reverse == first.reverse && s.refRecord == first.refRecord && s.queryRecord == first.queryRecord
}

const noSpan = -1

// A chain is the last of its spans; each has the one before it in links.
type chain struct {
	last  int32
	score int
}

// chains puts each span, given in query order, in one chain. The best chains come first.
func (l linking) chains(spans []span) (chains []chain, links []int32) {
	scores, links := make([]int, len(spans)), make([]int32, len(spans))
	for i := range spans {
		scores[i], links[i] = l.bestLink(spans, scores, i)
	}
	order := make([]int32, len(spans))
	for i := range order {
		order[i] = int32(i)
	}
	sorting.Radix(order, func(i *int32) uint32 { return ^uint32(min(scores[*i], math.MaxUint32)) })
	taken := make([]bool, len(spans))
	for _, last := range order {
		if taken[last] {
			continue
		}
		c, first := chain{last, scores[last]}, last
		for taken[first] = true; links[first] != noSpan && !taken[links[first]]; taken[first] = true {
			first = links[first]
		}
		if links[first] != noSpan {
			c.score, links[first] = c.score-scores[first]+spans[first].score, noSpan
		}
		chains = append(chains, c)
	}
	sorting.Radix(chains, func(c *chain) uint32 { return ^uint32(min(max(c.score, 0), math.MaxUint32)) })
	return chains, links
}

func (l linking) bestLink(spans []span, scores []int, i int) (score int, link int32) {
	s, link := &spans[i], int32(noSpan)
	for k := i - 1; k >= max(0, i-l.lookBack); k-- {
		refGap, queryGap, ok := s.follows(&spans[k])
		if !ok || max(refGap, queryGap) > l.maxGap {
			continue
		}
		if gain, ok := l.gain(refGap, queryGap); ok && scores[k]+gain > score {
			if score, link = scores[k]+gain, int32(k); refGap == queryGap {
				break // nothing further back is a better way onto this diagonal
			}
		}
	}
	return score + s.score, link
}
