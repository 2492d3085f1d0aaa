//go:build !amd64 || purego

package dp

func (a *Aligner) fillBlock(ref, query int) {
	a.scoreBlock(ref, query)
	a.block.fill()
}

func highest(scores *[lanes / 2]int16) (score, at int) { return highestInGo(scores) }
