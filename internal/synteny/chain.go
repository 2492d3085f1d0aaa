package synteny

import "slices"

// A chain is blocks of one strand and one pair of records, in query order, that keep their order in the reference.
type chain []*block

func (c chain) weight() (total int) {
	for _, b := range c {
		total += b.weight()
	}
	return total
}

func (c chain) last() *block { return c[len(c)-1] }

// along returns a block's place in the reference, counted in the direction of its strand.
func (b *block) along() int {
	if b.reverse {
		return -b.ref.Start
	}
	return b.ref.Start
}

// heaviestChain returns the heaviest chain of either strand.
func heaviestChain(blocks []*block) chain {
	forward, reverse := heaviestRising(blocks, false, (*block).along), heaviestRising(blocks, true, (*block).along)
	if reverse.weight() > forward.weight() {
		return reverse
	}
	return forward
}

// heaviestCircularChain is heaviestChain with both records as circles. It takes the heaviest block as fixed.
func heaviestCircularChain(blocks []*block, refLength int) chain {
	fixed := slices.MaxFunc(blocks, func(a, b *block) int { return a.weight() - b.weight() })
	at := slices.Index(blocks, fixed)
	c := heaviestRising(slices.Concat(blocks[at:], blocks[:at]), fixed.reverse, func(b *block) int {
		return (b.along() - fixed.along() + refLength) % refLength
	})
	slices.SortFunc(c, func(a, b *block) int { return a.query.Start - b.query.Start })
	return c
}

// heaviestRising returns the heaviest subsequence, among the blocks of one strand, whose keys rise.
func heaviestRising(blocks []*block, reverse bool, key func(*block) int) chain {
	type end struct {
		weight int
		block  *block
		before *end
	}
	var keys []int
	for _, b := range blocks {
		keys = append(keys, key(b))
	}
	slices.Sort(keys)
	tree := make([]*end, len(keys)+1) // a Fenwick tree of the heaviest ends, by the rank of their key
	heaviestBelow := func(rank int) *end {
		best := &end{}
		for ; rank > 0; rank -= rank & -rank {
			if tree[rank] != nil && tree[rank].weight > best.weight {
				best = tree[rank]
			}
		}
		return best
	}
	for _, b := range blocks {
		if b.reverse != reverse {
			continue
		}
		rank, _ := slices.BinarySearch(keys, key(b))
		before := heaviestBelow(rank)
		e := &end{before.weight + b.weight(), b, before}
		for rank++; rank < len(tree); rank += rank & -rank {
			if tree[rank] == nil || tree[rank].weight < e.weight {
				tree[rank] = e
			}
		}
	}
	var c chain
	for e := heaviestBelow(len(keys)); e.block != nil; e = e.before {
		c = append(c, e.block)
	}
	slices.Reverse(c)
	return c
}

// wrap returns how many residues of the reference a chain skips where it passes from one end to the other, if it does.
func (c chain) wrap(refLength int) (skipped int, wraps bool) {
	for i := 1; i < len(c); i++ {
		if a, b := c[i-1], c[i]; b.along() < a.along() {
			return refLength - max(a.ref.End, b.ref.End) + min(a.ref.Start, b.ref.Start), true
		}
	}
	return 0, false
}
