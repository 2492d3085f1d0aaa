package aligner

import (
	"iter"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
)

type linkKind uint8

const (
	noLink linkKind = iota
	shiftedLink
	// straightLink stays on its diagonal: nothing further back is a better way onto it.
	straightLink
)

// A linking says which of some things in query order may follow each other in a chain, and what that gains.
type linking struct {
	lookBack int
	weight   func(i int) int
	link     func(from, to int) (gain int, kind linkKind)
}

// chains puts each of n things in one chain, the best chains first. A chain is valid until the next.
func chains(n int, l linking) iter.Seq[[]int32] {
	const none = -1
	scores, before, order := make([]int, n), make([]int32, n), make([]int32, n)
	for i := range n {
		before[i], order[i] = none, int32(i)
		for k := i - 1; k >= max(0, i-l.lookBack); k-- {
			if gain, kind := l.link(k, i); kind != noLink && scores[k]+gain > scores[i] {
				if scores[i], before[i] = scores[k]+gain, int32(k); kind == straightLink {
					break
				}
			}
		}
		scores[i] += l.weight(i)
	}
	sorting.Radix(order, func(i *int32) uint32 { return ^uint32(min(scores[*i], math.MaxUint32)) })
	return func(yield func([]int32) bool) {
		var chain []int32
		taken := make([]bool, n)
		for _, i := range order {
			for chain = chain[:0]; i != none && !taken[i]; i = before[i] {
				chain, taken[i] = append(chain, i), true
			}
			if slices.Reverse(chain); len(chain) > 0 && !yield(chain) {
				return
			}
		}
	}
}
