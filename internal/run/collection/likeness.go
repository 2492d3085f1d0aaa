package collection

import (
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/run/stages"
	"github.com/seqtile/seqtile/sequence"
)

// A Likeness is what the alignments of a pair come to. All is zero if nothing aligns.
type Likeness struct {
	Identity, AAligned, BAligned, TotalIdentity float64
}

// LikenessOf sums the alignments that have a as the reference.
func LikenessOf(a, b *sequence.Genome, alignments []aligner.Alignment) Likeness {
	columns, inA, inB := aligner.Total(alignments), aligner.Known(a), aligner.Known(b)
	identity, _ := columns.Identity()
	return Likeness{identity, stages.Share(columns.RefAligned(), inA), stages.Share(columns.QueryAligned(), inB), stages.Share(2*columns.Identical, inA+inB)}
}

// Aligns reports whether anything does.
func (l Likeness) Aligns() bool { return l.Identity > 0 }

// Aligned returns the larger of the aligned shares.
func (l Likeness) Aligned() float64 { return max(l.AAligned, l.BAligned) }

// Reaches reports whether the pair passes both thresholds.
func (l Likeness) Reaches(t settings.Likeness) bool {
	return l.Aligns() && l.Identity >= t.MinIdentity.Value && l.Aligned() >= t.MinAligned.Value
}

// A Closest keeps, of the pairs that a run has aligned, the one that came nearest to the thresholds.
type Closest struct {
	settings.Likeness
	best Likeness
}

// See takes note of a pair. Identity counts only among those of which enough aligns.
func (c *Closest) See(l Likeness) {
	if enough := c.MinAligned.Value; l.Aligned() >= enough && l.Identity > c.best.Identity || c.best.Aligned() < enough && l.Aligned() > c.best.Aligned() {
		c.best = l
	}
}

// Advice says, for a run in which no pair passed, how near one came.
func (c *Closest) Advice() string {
	identity, aligned := format.AppendShare(nil, c.best.Identity), format.AppendShare(nil, c.best.Aligned())
	switch {
	case !c.best.Aligns() && c.Exhaustive:
		return "nothing aligns in any pair"
	case !c.best.Aligns():
		return fmt.Sprintf("no pair comes near --min-identity %s and --min-aligned %s; lower them, or give --exhaustive to learn the best values", &c.MinIdentity, &c.MinAligned)
	case c.best.Aligned() < c.MinAligned.Value:
		return fmt.Sprintf("no pair reaches --min-aligned %s; the highest share seen is %s, at identity %s", &c.MinAligned, aligned, identity)
	}
	return fmt.Sprintf("no pair reaches --min-identity %s; the highest seen is %s", &c.MinIdentity, identity)
}
