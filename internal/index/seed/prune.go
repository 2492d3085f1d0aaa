package seed

import (
	"math"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// All asks a search to keep every match.
const All = math.MaxInt

// A pruner drops, once matches are many, those that can be neither a move nor among the longest.
// How many it drops depends on the threads' timing; what is read from the rest does not.
type pruner struct {
	longest int // how many are wanted

	mutex    sync.Mutex
	seen     int
	byLength [1024]int // the last is for all longer ones
	pruned   bool
}

// floor counts more matches, and returns the length below which none is among the longest, or 0 while they are few.
func (p *pruner) floor(more []packed.Match) uint32 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, m := range more {
		p.byLength[min(int(m.Length), len(p.byLength)-1)]++
	}
	if p.seen += len(more); p.seen <= max(p.longest, Tuning.PruneFrom) {
		return 0
	}
	p.pruned = true
	length := len(p.byLength) - 1
	for longer := p.byLength[length]; longer <= p.longest; longer += p.byLength[length] {
		length--
	}
	return uint32(length)
}

// prune takes the matches of one chunk, which are nearly in query order. A nil pruner keeps them all.
func (p *pruner) prune(matches []packed.Match) []packed.Match {
	if p == nil || p.longest == All {
		return matches
	}
	floor := p.floor(matches)
	if floor == 0 {
		return matches
	}
	var furthest packed.Match
	return slices.DeleteFunc(matches, func(m packed.Match) bool {
		if m.QueryEnd() > furthest.QueryEnd() {
			furthest = m
		}
		return m.Length < floor && furthest.Query <= m.Query && m.QueryEnd() < furthest.QueryEnd()
	})
}
