//go:build !purego

package dp

import "golang.org/x/sys/cpu"

// useVectors is a variable so that a test can compare both ways.
var useVectors = cpu.X86.HasAVX2

func (a *Aligner) fillBlock(ref, query int) {
	if useVectors && a.Table == nil {
		// The slices check all that the assembly reads.
		refs, queries := a.padded[0][pad+ref:pad+ref+blockRows/2+lanes], a.padded[1][pad+query-blockRows/2:pad+query+lanes]
		scoreBasesAVX2(&a.block, &a.Bases, &refs[0], &queries[blockRows/2])
	} else {
		a.scoreBlock(ref, query)
	}
	if useVectors {
		fillAVX2(&a.block)
	} else {
		a.block.fill()
	}
}

func highest(scores *[lanes / 2]int16) (score, at int) {
	if useVectors {
		return highestAVX2(scores)
	}
	return highestInGo(scores)
}

//go:noescape
func scoreBasesAVX2(b *block, bases *[16]int8, ref, query *byte)

//go:noescape
func fillAVX2(b *block)

//go:noescape
func highestAVX2(scores *[16]int16) (score, at int)
