package cohort

import (
	"fmt"

	"github.com/seqtile/seqtile/internal/base/human"
)

// Exclusions says of each genome that has no row why.
func (c *Cohort) Exclusions() (texts []string) {
	for _, m := range c.Members {
		switch m.Exclusion {
		case Stranger:
			texts = append(texts, fmt.Sprintf("%s is left out: it aligns with only %s of the reference, as another species or an incomplete assembly would", m.Name, human.Percent(m.RefAligned)))
		case Doubled:
			texts = append(texts, m.Name+" is left out: it holds most of the reference twice, as two assemblies in one file or a mixed sample do")
		case Included:
		}
	}
	return texts
}

// Warnings says what a reader of the distances must know.
func (r *Result) Warnings() []string {
	texts := r.Exclusions()
	share := human.Share(r.Length, r.Ref.Len())
	advice := "take out the genomes that shrink it most, or ask for a lower share of genomes in a core column"
	if 2*r.Ref.Repeats() > r.Ref.Len() {
		advice = "most of the reference is repeats; does its file hold a genome twice?"
	} else if 2*(r.Ref.untrusted.count(Unknown)+r.MaskedFor(InMask)) > r.Ref.Len() {
		advice = "most of the reference is masked, ambiguous or at the ends of its records"
	}
	if r.Length == 0 {
		return append(texts, "no column is core, so the distances mean nothing: "+advice)
	} else if share < 0.5 {
		return append(texts, "only "+human.Percent(share)+" of the reference is core, so the distances are too low: "+advice)
	}
	return texts
}
