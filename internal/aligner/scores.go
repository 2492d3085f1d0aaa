package aligner

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// The scores are those of the pair's less alike parts, where they matter: alike parts align under any.
const (
	divergenceMargin = 0.10
	mostDivergence   = 0.30
)

// chanceAlignments is how many alignments two unrelated genomes are expected to get.
const chanceAlignments = 1e-3

// chooseScores readies the job for the likeness that its anchors show.
func (j *job) chooseScores(anchors []anchor) {
	s := dp.FixedScores(j.alphabet)
	if j.alphabet == sequence.DNA {
		var transitions float64
		j.divergence, transitions = j.substitutions(anchors)
		j.gc = j.gcShare()
		s = dp.LogOdds(min(mostDivergence, j.divergence+divergenceMargin), transitions, j.gc)
	}
	s.Significant = s.BeyondChance(float64(j.sides[onRef].Known)*float64(j.sides[onQuery].Known), chanceAlignments)
	j.use(s)
}

// gcShare is that of both genomes' known residues.
func (j *job) gcShare() float64 {
	gc, known := 1, 2
	for _, s := range j.sides {
		known += s.Known
		for _, r := range s.Records {
			from := int(r.Start)
			for _, unknown := range s.Unknown.Overlapping(from, int(r.End)) {
				gc, from = gc+s.CountGC(from, int(unknown.Start)), int(unknown.End)
			}
			gc += s.CountGC(from, int(r.End))
		}
	}
	return float64(gc) / float64(known)
}

// substitutions counts what lies between neighbouring anchors on one diagonal. It returns the share of different
// columns there, and the share of transitions among those. It takes all, since a sample would depend on where records start.
func (j *job) substitutions(anchors []anchor) (divergence, transitionShare float64) {
	const longestGap = 300
	// An anchor on its own shows likeness only by what it has over this length, which distant relatives share too.
	const luckyAnchor = 40
	// The counts start from a distant pair's, which a few columns outweigh.
	columns, transitions, different := 100, 15, 30
	ref, query := &j.sides[onRef], &j.sides[onQuery]
	for i := range anchors {
		gap, ok := anchors[i].gapTo(&anchors[min(i+1, len(anchors)-1)])
		between := anchors[i].span().past(tail, gap)
		if !ok || gap.shift() != 0 || gap.shorter() < 0 || gap.longer() > longestGap || j.hasUnknown(between) {
			columns += max(0, int(anchors[i].length)-luckyAnchor)
			continue
		}
		columns += int(anchors[i].length) + gap[onRef]
		for done := 0; done < gap[onRef]; done += packed.BasesPerWord {
			differ := (ref.word(between[onRef][head]+done) ^ query.word(between[onQuery][head]+done)) & ref.Forward.Mask(min(packed.BasesPerWord, gap[onRef]-done))
			different += bits.OnesCount64((differ | differ>>1) & packed.LowBits)
			transitions += bits.OnesCount64(differ & (differ >> 1) & packed.LowBits)
		}
	}
	const fewestTransitions, mostTransitions = 1.0 / 3, 2.0 / 3
	return float64(different) / float64(columns), min(max(float64(transitions)/float64(different), fewestTransitions), mostTransitions)
}
