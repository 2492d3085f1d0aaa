package aligner

import "github.com/seqtile/seqtile/internal/dp"

const (
	// longestJoinedGap is the longest insertion or deletion within one alignment.
	longestJoinedGap = 10_000
	// raggedEnd is how many residues may be left over on the other side of such a gap.
	raggedEnd = 4
)

// joinNeighbours joins pieces, in query order, that only a short stretch or one free gap parts.
func (c *claims) joinNeighbours(pieces []piece) []piece {
	joined := pieces[:0]
	for _, p := range pieces {
		if n := len(joined); n > 0 {
			if bridge, score, ok := c.bridge(joined[n-1].span, p.span); ok {
				c.claim(between(joined[n-1].span, p.span))
				joined[n-1].grow(bridge, score)
				joined[n-1].grow(p.cigar, p.score)
				continue
			}
		}
		joined = append(joined, p)
	}
	return joined
}

func (c *claims) bridge(first, second span) (bridge dp.Cigar, score int, ok bool) {
	refGap, queryGap, ok := second.follows(&first)
	shorter, longer := min(refGap, queryGap), max(refGap, queryGap)
	if refRoom, queryRoom := c.room(first, false); !ok || refRoom < refGap || queryRoom < queryGap || longer > longestJoinedGap {
		return nil, 0, false
	}
	ref, query := c.letters(between(first, second))
	if longer < dp.LongGap {
		bridge, score = c.aligner.Global(ref, query, maxBand)
		return bridge, score, -score <= int(c.scoring.Drop)
	}
	if shorter > raggedEnd {
		return nil, 0, false
	}
	bridge, score = c.scoring.Pair(nil, ref[:shorter], query[:shorter])
	// A long gap is one event, and costs no more for being longer.
	score -= c.scoring.GapCost(min(longer-shorter, dp.LongGap))
	return bridge.Add(dp.Deletion, refGap-shorter).Add(dp.Insertion, queryGap-shorter), score, true
}
