package collection

import (
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
)

// Reaches reports whether a pair passes both thresholds.
func Reaches(l aligner.Likeness, t settings.Likeness) bool {
	return l.Aligns() && l.Identity >= t.MinIdentity.Value && l.Aligned() >= t.MinAligned.Value
}

// A Closest keeps, of the pairs that a run has aligned, the one that came nearest to the thresholds.
type Closest struct {
	settings.Likeness
	best aligner.Likeness
}

// See takes note of a pair. Identity counts only among those of which enough aligns.
func (c *Closest) See(l aligner.Likeness) {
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
