package pairwise

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// Align is the align command.
type Align struct {
	run.PairCommand
	WithCS bool
}

// Run writes the alignments.
func (a *Align) Run(ctx context.Context, env run.Env) (string, error) {
	do := func(ctx context.Context, job run.Job, w *shard.Run) (string, error) {
		write, err := alignmentWriter(w, env, job, a.Output.Format, a.WithCS)
		if err != nil {
			return "", err
		}
		rows := 0
		err = run.WriteEachQuery(ctx, job, w, aligner.Genomes, func(query *sequence.Genome, byRef [][]aligner.Alignment) error {
			alignments := run.JoinAlignments(byRef)
			rows += len(alignments)
			return write(query, alignments)
		})
		return human.Count(rows, "alignment"), err
	}
	return a.Perform(ctx, env, run.PairWork{Name: "align", Settings: []any{a.WithCS}, Do: do})
}

func alignmentWriter(w io.Writer, env run.Env, job run.Job, name string, withCS bool) (format.AlignmentWriter, error) {
	switch alphabet := job.Ref.Alphabet(); {
	case withCS && (name == "delta" || name == "text" || alphabet == sequence.Text):
		return nil, settings.Usagef("--cs needs nucleotides or proteins, and the format paf or sam")
	case name == "paf":
		return format.NewAlignmentPAF(w, job.Ref, withCS), nil
	case name == "text":
		return format.NewText(w, job.Ref), nil
	case alphabet != sequence.DNA:
		return nil, settings.Usagef("the %s format holds only nucleotides; use paf or text", name)
	case name == "sam":
		return format.NewSAM(w, job.Ref, withCS, env.Status.Warn)
	}
	return format.NewDelta(w, job.Ref, job.RefPath, job.QueryPath, env.Status.Warn)
}
