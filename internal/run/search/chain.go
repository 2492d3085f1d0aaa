package search

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/dp/local"
)

// A chain is segments of one pair of frames, in order on both, that one alignment may join.
type chain []segment

// A chainer keeps memory between pairs of frames.
type chainer struct {
	links  []link
	order  []int
	sorted []segment
}

type link struct {
	score, previous int
	taken           bool
}

// lookBack is how many segments before it each is tried with. Only repeats have more within reach.
const lookBack = 48

// appendChains puts each segment of one pair of frames in a chain. It reorders the segments, and the chains are parts of them.
func (c *chainer) appendChains(chains []chain, a *alphabet, segments []segment) []chain {
	if len(segments) == 1 {
		return append(chains, segments)
	}
	slices.SortFunc(segments, func(x, y segment) int {
		return cmp.Or(cmp.Compare(x.ref, y.ref), cmp.Compare(x.query, y.query), cmp.Compare(x.length, y.length))
	})
	c.sorted = slices.Compact(append(c.sorted[:0], segments...))
	c.link(a)
	slices.SortFunc(c.order, func(i, j int) int { return cmp.Or(c.links[j].score-c.links[i].score, i-j) })
	for _, last := range c.order {
		n := 0
		for i := last; i >= 0 && !c.links[i].taken; i, n = c.links[i].previous, n+1 {
			segments[n], c.links[i].taken = c.sorted[i], true
		}
		if n > 0 {
			slices.Reverse(segments[:n])
			chains, segments = append(chains, segments[:n]), segments[n:]
		}
	}
	return chains
}

// link finds the best chain that ends in each segment.
func (c *chainer) link(a *alphabet) {
	c.links, c.order = c.links[:0], c.order[:0]
	for j := range c.sorted {
		next := &c.sorted[j]
		best := link{score: int(next.score), previous: -1}
		for i := j - 1; i >= max(0, j-lookBack); i-- {
			if c.links[i].score+int(next.score) <= best.score {
				continue
			}
			if gain, ok := a.gain(&c.sorted[i], next); ok && c.links[i].score+gain > best.score {
				best = link{score: c.links[i].score + gain, previous: i}
			}
		}
		c.links, c.order = append(c.links, best), append(c.order, j)
	}
}

// gain estimates what a segment adds after another. A gap is at half its cost:
// what lies between the two may pay for it, and a band that is too wide loses nothing.
func (a *alphabet) gain(previous, next *segment) (gain int, follows bool) {
	inQuery, inRef := int(next.query)-previous.inQuery().to, int(next.ref)-previous.inRef().to
	overlap, gap := max(0, -inQuery, -inRef), max(inQuery-inRef, inRef-inQuery)
	if overlap >= int(min(previous.length, next.length)) || max(inQuery, inRef, gap) > a.reach {
		return 0, false
	}
	return int(next.score)*(int(next.length)-overlap)/int(next.length) - (a.scores.Open+gap*a.scores.Extend)/2, true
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
