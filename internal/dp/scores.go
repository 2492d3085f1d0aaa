package dp

import (
	"math"
	"sync"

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

	// Match and Mismatch are the mean scores of such columns.
	Match      int `json:"-"`
	Mismatch   int `json:"-"`
	Statistics `json:"-"`
}

// Nucleotides are scored in quarters of a bit. Gaps let chance reach higher, so that it takes a little more to halve its odds.
const (
	QuartersPerBit = 4
	gappedPerBit   = 4.8
	gappedK        = 0.25
)

// FixedScores do not depend on a pair. Those of nucleotides and text break even at two thirds identity, and so suit close copies.
func FixedScores(a sequence.Alphabet) Scores {
	if a == sequence.Protein {
		return Scores{Matrix: "BLOSUM62", GapOpen: 11, GapExtend: 1, Match: 5, Mismatch: -1, Statistics: BLOSUM62Statistics}
	}
	s := Scores{Matrix: "+1/-2", GapOpen: 4, GapExtend: 1, Match: 1, Mismatch: -2, Statistics: Statistics{Lambda: PlainLambda, K: gappedK}}
	if a == sequence.DNA {
		return s.Flat()
	}
	return s
}

// Flat scores all matches alike, and all mismatches, so that two places with as many differences tie.
func (s Scores) Flat() Scores {
	s.MatchAT, s.MatchGC, s.Transition, s.Transversion = s.Match, s.Match, s.Mismatch, s.Mismatch
	return s
}

// LogOdds scores each pair of nucleotides by how much likelier it is between relatives than by chance.
func LogOdds(divergence, transitions, gc float64) Scores {
	const mostSkew, likeliestChange = 0.15, 0.7 // they keep every match above and every mismatch below 0
	gc = min(max(gc, mostSkew), 1-mostSkew)
	chanceTransition := float64(gc * (1 - gc))
	transition := min(likeliestChange, divergence*transitions/chanceTransition)
	transversion := min(likeliestChange, divergence*(1-transitions)*2)
	score := func(odds float64) int { return int(math.Round(QuartersPerBit * math.Log2(odds))) }
	match := func(own float64) int { return score((2 - float64((1-own)*transition) - transversion) / own) }
	s := Scores{
		Matrix: "log-odds", MatchAT: match(1 - gc), MatchGC: match(gc), Transition: score(transition), Transversion: score(transversion),
		GapOpen: 26, GapExtend: 3, Statistics: Statistics{Lambda: math.Ln2 / gappedPerBit, K: gappedK},
	}
	const distant = 0.2 // from which gaps are common
	if divergence > distant {
		s.GapOpen, s.GapExtend = 24, 2
	}
	mean := func(a, b int, share float64) int {
		return int(math.Round(float64(share*float64(a)) + float64((1-share)*float64(b))))
	}
	s.Match, s.Mismatch = mean(s.MatchGC, s.MatchAT, gc), mean(s.Transition, s.Transversion, transitions)
	return s
}

// TransitionBits is how the codes of A and G differ, and those of C and T.
const TransitionBits = 3

// Scoring returns the scores as the kernels take them.
func (s *Scores) Scoring(a sequence.Alphabet) Scoring {
	scoring := Scoring{Open: s.GapOpen, Extend: s.GapExtend}
	switch a {
	case sequence.DNA:
		for pair := range scoring.Bases {
			score := s.Transversion
			switch ref, query := pair>>2, pair&3; {
			case ref^query == TransitionBits:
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

var proteinTable = sync.OnceValue(BLOSUM62)

var textTable = sync.OnceValue(func() *[256][256]int8 {
	table := new([256][256]int8)
	for x := range table {
		for y := range table {
			table[x][y] = -2
		}
		table[x][x] = 1
	}
	return table
})

// Estimate scores columns by their kind alone.
func (s *Scores) Estimate(op Op) int {
	switch op.Kind {
	case Identical:
		return s.Match * int(op.Length)
	case Different:
		return s.Mismatch * int(op.Length)
	case Insertion, Deletion:
		return -s.GapOpen - s.GapExtend*int(op.Length)
	default:
		return 0
	}
}
