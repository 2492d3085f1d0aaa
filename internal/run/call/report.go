package call

import (
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/genes"
)

// Genes returns those of the reference.
func (r *Result) Genes() []genes.Gene { return r.RefGenes }

// Differences returns what a report shows base by base.
func (r *Result) Differences() *report.Differences {
	return &report.Differences{Ref: r.job.Ref, Query: r.job.Query, Variants: r.Variants, Runs: r.Runs, Notes: [][][]calling.Note{r.Effects}}
}
