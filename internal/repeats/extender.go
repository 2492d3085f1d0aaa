package repeats

import (
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// An Extender measures how far two copies stay alike. It serves one thread.
type Extender struct {
	scores  dp.Scores
	aligner dp.Aligner
}

// NewExtender returns one that aligns under the given scores.
func NewExtender(scores dp.Scores, a sequence.Alphabet) *Extender {
	return &Extender{scores, dp.Aligner{Scoring: new(scores.Scoring(a))}}
}

// An Extension is the residues of each flank that are alike.
type Extension struct {
	Lengths [2]int
	Counts  dp.Counts
	Score   int
}

// Extend aligns the starts of two flanks, across gaps that are no event.
func (x *Extender) Extend(a, b dp.Flank) (e Extension) {
	columns, score, _ := x.aligner.Extension(a, b, x.aligner.GapCost(dp.LongGap-1))
	e.Lengths[0], e.Lengths[1] = columns.Spans()
	e.Counts, e.Score = columns.Counts(), score
	return e
}

// Within returns the lengths of Extend up to a gap that would take it more than drift off its first diagonal.
// They end where it scored best: chance columns can lead up to a gap that only pays beyond.
func (x *Extender) Within(a, b dp.Flank, drift int) (lengths [2]int) {
	columns, _, _ := x.aligner.Extension(a, b, x.aligner.GapCost(dp.LongGap-1))
	score, best := 0, 0
	for s := range columns.Steps() {
		inA, inB := s.Spans()
		if shift := s.Ref + inA - s.Query - inB; max(shift, -shift) > drift {
			return lengths
		}
		if score += x.scores.Estimate(s.Op); score > best {
			best, lengths = score, [2]int{s.Ref + inA, s.Query + inB}
		}
	}
	return lengths
}
