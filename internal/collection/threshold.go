package collection

import (
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/index/sketch"
)

// A Threshold is what a pair must reach.
type Threshold struct {
	sketch.Threshold
	// Exhaustive has every pair aligned, whatever the sketches say.
	Exhaustive bool
}

func (t Threshold) reachedBy(l aligner.Likeness) bool {
	return l.Aligns() && l.Identity >= t.Identity && l.Aligned() >= t.Aligned
}

// Nearer returns the pair that comes nearer to the threshold. Identity counts only among those of which enough aligns.
func (t Threshold) Nearer(best, l aligner.Likeness) aligner.Likeness {
	if l.Aligned() >= t.Aligned && l.Identity > best.Identity || best.Aligned() < t.Aligned && l.Aligned() > best.Aligned() {
		return l
	}
	return best
}
