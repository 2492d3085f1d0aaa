// Package chaining joins anchors that keep their order on both sequences, by dynamic programming over their predecessors.
package chaining

import (
	"iter"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/sorting"
)

// A Link says whether one anchor may follow another.
type Link uint8

// The kinds of link.
const (
	None Link = iota
	Shifted
	// Straight stays on its diagonal: nothing further back is a better way onto it.
	Straight
)

// Rules score the chains of anchors that are numbered in their order on one sequence.
type Rules struct {
	// LookBack is how many anchors before it each is tried with.
	LookBack int
	Weight   func(i int) int
	Link     func(from, to int) (gain int, kind Link)
}

// A Chainer keeps memory between calls. It serves one thread.
type Chainer struct {
	scores               []int
	before, order, chain []int32
}

// Chains puts each of n anchors in one chain, the best chains first. A chain is valid until the next.
func (c *Chainer) Chains(n int, r Rules) iter.Seq[[]int32] {
	const none, taken = -1, -2
	c.scores, c.before, c.order = mem.Reuse(c.scores, n), mem.Reuse(c.before, n), mem.Reuse(c.order, n)
	scores, before, order := c.scores, c.before, c.order
	for i := range n {
		scores[i], before[i], order[i] = 0, none, int32(i)
		for k := i - 1; k >= max(0, i-r.LookBack); k-- {
			if gain, kind := r.Link(k, i); kind != None && scores[k]+gain > scores[i] {
				if scores[i], before[i] = scores[k]+gain, int32(k); kind == Straight {
					break
				}
			}
		}
		scores[i] += r.Weight(i)
	}
	sorting.Radix(order, func(i *int32) uint32 { return ^uint32(min(scores[*i], math.MaxUint32)) })
	return func(yield func([]int32) bool) {
		for _, i := range order {
			for c.chain = c.chain[:0]; i != none && before[i] != taken; {
				c.chain, before[i], i = append(c.chain, i), taken, before[i]
			}
			if slices.Reverse(c.chain); len(c.chain) > 0 && !yield(c.chain) {
				return
			}
		}
	}
}
