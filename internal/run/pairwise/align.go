package pairwise

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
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
		if err := warnOfRereading(ctx, env, job, a.Output.Format); err != nil {
			return "", err
		}
		rows := 0
		err = run.WriteEachQuery(ctx, job, w, comparison.Align, func(query *sequence.Genome, byRef [][]aligner.Alignment) error {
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
	case withCS && (name != "paf" && name != "sam" || alphabet == sequence.Text):
		return nil, settings.Usagef("--cs needs nucleotides or proteins, and the format paf or sam")
	case name == "paf":
		return format.NewAlignmentPAF(w, job.Ref, withCS), nil
	case name == "text":
		return format.NewText(w, job.Ref), nil
	case alphabet != sequence.DNA:
		return nil, settings.Usagef("the %s format holds only nucleotides; use paf or text", name)
	case name == "sam":
		return format.NewSAM(w, job.Ref, withCS, env.Status.Warn)
	case name == "chain":
		return format.NewChain(w, job.Ref), nil
	case name == "maf":
		return format.NewMAF(w, job.Ref)
	}
	return format.NewDelta(w, job.Ref, job.RefPath, job.QueryPath, env.Status.Warn)
}

// warnOfRereading warns if the programs that take this format would not find our residues in the inputs.
func warnOfRereading(ctx context.Context, env run.Env, job run.Job, name string) error {
	tool, paths, risk := input.MUMmer, []string{job.RefPath, job.QueryPath}, "show-snps and dnadiff, which open the inputs again, would fail or report false differences"
	if name == "sam" {
		tool, paths, risk = input.Samtools, paths[:1], "samtools calmd and others that open the reference again would fail or report false differences"
	} else if name != "delta" {
		return nil
	}
	var obstacles []string
	for _, path := range slices.Compact(paths) {
		obstacle, err := input.Obstacle(ctx, path, tool)
		if err != nil {
			return err
		} else if obstacle != "" {
			obstacles = append(obstacles, textio.Name(path)+" "+obstacle)
		}
	}
	if len(obstacles) > 0 {
		env.Status.Warn(strings.Join(obstacles, " and ") + ", so " + risk + "; for them, align plain FASTA files")
	}
	return nil
}
