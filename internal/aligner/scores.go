package aligner

import (
	"math"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// Scores are those of a pair's alignments. A gap of n residues costs GapOpen + n·GapExtend.
type Scores struct {
	// Matrix is "log-odds" for nucleotides, which alone have the next four scores, "BLOSUM62" for proteins and "+1/-2" for text.
	Matrix       string `json:"matrix"`
	MatchAT      int    `json:"match_at,omitempty"`
	MatchGC      int    `json:"match_gc,omitempty"`
	Transition   int    `json:"transition,omitempty"`
	Transversion int    `json:"transversion,omitempty"`
	GapOpen      int    `json:"gap_open"`
	GapExtend    int    `json:"gap_extend"`
	// Significant is the score that a piece needs if it has no collinear neighbour.
	Significant int `json:"significant"`

	// match and mismatch are the mean scores of such columns.
	match, mismatch int
	dp.Statistics   `json:"-"`
	// divergence is the share of different columns among the tiles, and gc that of C and G in the genomes.
	divergence, gc float64
}

// Nucleotides are scored in quarters of a bit. Gaps let chance reach higher, so that it takes a little more to halve its odds.
const (
	quartersPerBit = 4
	gappedPerBit   = 4.8
	gappedK        = 0.25
)

// The scores are those of the pair's less alike parts, where they matter: alike parts align under any.
const (
	divergenceMargin = 0.10
	mostDivergence   = 0.30
)

// chanceAlignments is how many alignments two unrelated genomes are expected to get.
const chanceAlignments = 1e-3

// FixedScores do not depend on a pair. Those of nucleotides and text break even at two thirds identity, and so suit close copies.
func FixedScores(a sequence.Alphabet) Scores {
	if a == sequence.Protein {
		return Scores{Matrix: "BLOSUM62", GapOpen: 11, GapExtend: 1, match: 5, mismatch: -1, Statistics: dp.BLOSUM62Statistics}
	}
	s := Scores{Matrix: "+1/-2", GapOpen: 4, GapExtend: 1, match: 1, mismatch: -2, Statistics: dp.Statistics{Lambda: dp.PlainLambda, K: gappedK}}
	if a == sequence.DNA {
		return s.flat()
	}
	return s
}

func (j *job) suitableScores(anchors []anchor) Scores {
	s := FixedScores(j.alphabet)
	if j.alphabet == sequence.DNA {
		divergence, transitions := j.substitutions(anchors)
		s = logOdds(min(mostDivergence, divergence+divergenceMargin), transitions, j.gcShare())
		s.divergence = divergence
	}
	s.Significant = s.BeyondChance(float64(j.sides[onRef].Known)*float64(j.sides[onQuery].Known), chanceAlignments)
	return s
}

// flat scores all matches alike, and all mismatches, so that two places with as many differences tie.
func (s Scores) flat() Scores {
	s.MatchAT, s.MatchGC, s.Transition, s.Transversion = s.match, s.match, s.mismatch, s.mismatch
	return s
}

// logOdds scores each pair of nucleotides by how much likelier it is between relatives than by chance.
func logOdds(divergence, transitions, gc float64) Scores {
	const mostSkew, likeliestChange = 0.15, 0.7 // they keep every match above and every mismatch below 0
	gc = min(max(gc, mostSkew), 1-mostSkew)
	chanceTransition := float64(gc * (1 - gc))
	transition := min(likeliestChange, divergence*transitions/chanceTransition)
	transversion := min(likeliestChange, divergence*(1-transitions)*2)
	score := func(odds float64) int { return int(math.Round(quartersPerBit * math.Log2(odds))) }
	match := func(own float64) int { return score((2 - float64((1-own)*transition) - transversion) / own) }
	s := Scores{
		Matrix: "log-odds", MatchAT: match(1 - gc), MatchGC: match(gc), Transition: score(transition), Transversion: score(transversion),
		GapOpen: 26, GapExtend: 3, Statistics: dp.Statistics{Lambda: math.Ln2 / gappedPerBit, K: gappedK}, gc: gc,
	}
	if divergence > (divergenceMargin+mostDivergence)/2 {
		s.GapOpen, s.GapExtend = 24, 2
	}
	mean := func(a, b int, share float64) int {
		return int(math.Round(float64(share*float64(a)) + float64((1-share)*float64(b))))
	}
	s.match, s.mismatch = mean(s.MatchGC, s.MatchAT, gc), mean(s.Transition, s.Transversion, transitions)
	return s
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

// substitutions samples what lies between neighbouring tiles on one diagonal. It returns
// the share of different columns there, and the share of transitions among those.
func (j *job) substitutions(anchors []anchor) (divergence, transitionShare float64) {
	const samples, longestGap = 2048, 300
	// A tile on its own shows likeness only by what it has over this length, which distant relatives share too.
	const luckyTile = 40
	// The counts start from a distant pair's, which a few columns outweigh.
	columns, transitions, different := 100, 15, 30
	w := j.worker(0)
	for i := 0; i < len(anchors); i += len(anchors)/samples + 1 {
		gap, ok := anchors[i].gapTo(&anchors[min(i+1, len(anchors)-1)])
		if !ok || gap.shift() != 0 || gap.longer() > longestGap {
			columns += max(0, int(anchors[i].length)-luckyTile)
			continue
		}
		columns += int(anchors[i].length)
		ref, query := w.codes(anchors[i].span().upTo(anchors[i+1].span()), head)
		for k, code := range ref {
			if (code|query[k])&packed.Unknown != 0 {
				continue
			}
			if columns++; code != query[k] {
				different++
			}
			if code^query[k] == transitionBits {
				transitions++
			}
		}
	}
	const fewestTransitions, mostTransitions = 1.0 / 3, 2.0 / 3
	return float64(different) / float64(columns), min(max(float64(transitions)/float64(different), fewestTransitions), mostTransitions)
}

// transitionBits is how the codes of A and G differ, and those of C and T.
const transitionBits = 3

// Scoring returns the scores as the kernels take them.
func (s *Scores) Scoring(a sequence.Alphabet) dp.Scoring {
	scoring := dp.Scoring{Open: s.GapOpen, Extend: s.GapExtend}
	switch a {
	case sequence.DNA:
		for pair := range scoring.Bases {
			score := s.Transversion
			switch ref, query := pair>>2, pair&3; {
			case ref^query == transitionBits:
				score = s.Transition
			case ref == query:
				score = [...]int{s.MatchAT, s.MatchGC}[ref&1]
			}
			scoring.Bases[pair] = int8(score)
		}
	case sequence.Protein:
		scoring.Table = proteinTable()
	default:
		scoring.Table, scoring.Text = textTable(), true
	}
	return scoring
}
