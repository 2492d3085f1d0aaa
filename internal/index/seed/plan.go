package seed

import (
	"math"
	"math/bits"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// Tuning holds the thresholds between paths. No result depends on them; tests
// change them to reach every path with small input.
var Tuning = struct {
	// HeavyCopies times the query's step is the most copies that a light seed has in the index.
	HeavyCopies int
	// SmallBucket is the most entries in a bucket that is searched without being sorted. Its seeds are light.
	SmallBucket int
	// CrowdedCopies is the mean number of copies that a lookup meets, from which an index is crowded.
	CrowdedCopies int
	// Chunk is the number of positions in one task.
	Chunk int
	// ListedPerResidue and ListedAnyway bound the matches that a scan lists.
	ListedPerResidue, ListedAnyway int
	// Descend is the size of a pair from which search lengths descend.
	Descend int
	// Large is the size of a pair from which its steps take turns in memory.
	Large int
}{
	HeavyCopies: 24, SmallBucket: 16, CrowdedCopies: 10, Chunk: 1 << 16, ListedPerResidue: 1, ListedAnyway: 1 << 16, Descend: 1 << 16,
	Large: 1 << 27,
}

// A plan says how to sample for matches of one search length.
type plan struct {
	length             int // of the shortest match sought
	seedLength         int
	refStep, queryStep int
	strand             sequence.Strand
	// hopeless is set when chance alone would make most seeds heavy.
	hopeless bool
}

// period is the distance between sampled pairs on a diagonal.
func (p plan) period() int { return p.refStep * p.queryStep }

// Relative costs, from profiles.
const (
	costToIndex    = 6.0
	costToLookUp   = 1.0
	costOfFalseHit = 6.0
	costOfMiss     = 3.0 // for a lookup in an index far larger than the cache
	entriesInCache = 2e6
)

const (
	maxPeriod        = 4096
	maxSeedWords     = 6
	maxLongSeedWords = 16
	maxChanceCopies  = 3
)

// newPlan picks the cheapest sampling with seeds of at least shortest. It rounds the query's
// length so that queries of like size share a plan, and with it the reference's index.
func (p Pair) newPlan(ref, query Side, length, shortest int) plan {
	refs, queries := float64(ref.Length), float64(int(1)<<bits.Len(uint(query.Length)))*0.75
	uses := float64(max(1, p.Workspace.sharing.Queries))
	strands := 1.0
	if p.Strand != sequence.Forward {
		strands = 2
	}
	longest := max(shortest, maxSeedWords*ref.Genome.Forward.PerWord())
	best, lowest := plan{}, math.Inf(1)
	for k := shortest; k <= min(length, longest); k++ {
		chance := refs * strands * math.Exp2(-ref.Genome.Scheme.Entropy*float64(k))
		period := min(length-k+1, maxPeriod)
		for refStep := 1; refStep <= period; refStep++ {
			queryStep := period / refStep
			for gcd(refStep, queryStep) != 1 {
				queryStep--
			}
			copies := chance / float64(refStep)
			entries := refs / float64(refStep)
			lookUp := costToLookUp + costOfMiss*entries/(entries+entriesInCache)
			cost := entries*costToIndex/uses + queries/float64(queryStep)*(lookUp+copies*costOfFalseHit)
			if cost < lowest {
				best, lowest = plan{length, k, refStep, queryStep, p.Strand, copies > maxChanceCopies*float64(queryStep)}, cost
			}
		}
		if chance < 0.001 {
			break // a longer seed would only shorten the period
		}
	}
	return best
}

// shortestSeed is a good part of the search length, because repeats make short
// seeds heavy far more often than chance would. In a genome whose repeat
// families are small, it is cut to fewer words, which hash faster.
func shortestSeed(g *packed.Genome, length int) int {
	const largeGenome = 64 << 20
	k, perWord := (3*length+4)/5, g.Forward.PerWord()
	if g.Residues < largeGenome {
		return min(k, (length/5/perWord+1)*perWord, 3*perWord)
	}
	return min(k, maxSeedWords*perWord)
}

// longSeed is for a crowded index. Copies of a tandem repeat differ by a rare
// change here and there, and only a seed near the search length tells them apart.
func longSeed(g *packed.Genome, length int) int {
	return min(length-length/10, maxLongSeedWords*g.Forward.PerWord())
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
