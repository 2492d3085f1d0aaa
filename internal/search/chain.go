package search

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp/local"
)

// A chain is segments of one pair of frames, in order on both, that one alignment may join.
type chain []segment

// lookBack is how many segments before it each is tried with. Only repeats have more within reach.
const lookBack = 48

// appendChains puts each segment of one pair of frames in a chain. It reorders the segments, and the chains are parts of them.
func (r *ranker) appendChains(chains []chain, segments []segment) []chain {
	if len(segments) == 1 {
		return append(chains, segments)
	}
	slices.SortFunc(segments, func(x, y segment) int {
		return cmp.Or(cmp.Compare(x.ref, y.ref), cmp.Compare(x.query, y.query), cmp.Compare(x.length, y.length))
	})
	r.sorted = slices.Compact(append(r.sorted[:0], segments...))
	for members := range r.chainer.Chains(len(r.sorted), chaining.Rules{
		LookBack: lookBack,
		Weight:   func(i int) int { return int(r.sorted[i].score) },
		Link:     func(from, to int) (int, chaining.Link) { return r.alphabet.link(&r.sorted[from], &r.sorted[to]) },
	}) {
		for n, i := range members {
			segments[n] = r.sorted[i]
		}
		chains, segments = append(chains, segments[:len(members)]), segments[len(members):]
	}
	return chains
}

// link estimates what a segment loses by following another. A gap is at half its cost:
// what lies between the two may pay for it, and a band that is too wide loses nothing.
func (a *alphabet) link(previous, next *segment) (gain int, kind chaining.Link) {
	inQuery, inRef := int(next.query)-previous.inQuery().to, int(next.ref)-previous.inRef().to
	overlap, gap := max(0, -inQuery, -inRef), max(inQuery-inRef, inRef-inQuery)
	if overlap >= int(min(previous.length, next.length)) || max(inQuery, inRef, gap) > a.reach {
		return 0, chaining.None
	}
	kept := int(next.score) * (int(next.length) - overlap) / int(next.length)
	return kept - int(next.score) - (a.scores.Open+gap*a.scores.Extend)/2, chaining.Shifted
}

// appendStrips appends the band around a chain, for a reference that starts at a place in its frame.
func (c chain) appendStrips(strips []local.Strip, a *alphabet, queryLength, refStart int) []local.Strip {
	first, end := max(0, int(c[0].query)-a.reach), min(queryLength, c[len(c)-1].inQuery().to+a.reach)
	for start := first; start < end; start += a.reach {
		for c[0].inQuery().to+a.reach <= start {
			c = c[1:]
		}
		low, high := c[0].diagonal(), c[0].diagonal()
		for i := 1; i < len(c) && int(c[i].query)-a.reach < start+a.reach; i++ {
			low, high = min(low, c[i].diagonal()), max(high, c[i].diagonal())
		}
		strips = append(strips, local.Strip{Start: start, End: min(end, start+a.reach), Low: low - a.slack - refStart, High: high + a.slack - refStart})
	}
	return strips
}
