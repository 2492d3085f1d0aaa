package run

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A PairCommand reads REF and QUERY and writes one file.
type PairCommand struct {
	Matching settings.Matching
	Output   settings.Output
	Parts    settings.Parts
}

// A PairWork is what one such command does.
type PairWork struct {
	Name string
	// Settings are the command's own, for the fingerprint of its shards.
	Settings []any
	// WholeQuery is set if the query is needed all at once, even per record.
	WholeQuery bool
	Do         func(ctx context.Context, job Job, w *shard.Run) (outcome string, err error)
}

// Perform opens the inputs and the output, has the work done, and puts the output in place.
func (p *PairCommand) Perform(ctx context.Context, env Env, work PairWork) (string, error) {
	if p.Parts.Used() && !p.Matching.PerRecord {
		return "", settings.Usagef("--shard and --resume need --per-record: one pair of genomes is one piece of work")
	}
	if err := p.Parts.Check(&p.Output); err != nil {
		return "", err
	}
	out, err := env.CreateOutput(&p.Output, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	job, err := openWhole(ctx, env, &p.Matching, p.Matching.PerRecord && !work.WholeQuery)
	if err != nil {
		return "", err
	}
	defer job.Close()
	rows, lastRows := io.Writer(out), (func() error)(nil)
	if p.Parts.Shard.N == 0 {
		rows, lastRows = FinalForm(out, p.Output.Format, nil)
	}
	w, err := beginQueries(ctx, rows, p.Parts, &p.Output, work.Name, job.Pair, p.Matching, work.Settings)
	if err != nil {
		return "", err
	}
	defer w.Close()
	outcome, err := work.Do(ctx, job, w)
	if err != nil {
		return "", err
	}
	if err := Finish(w, out, lastRows); err != nil {
		return "", err
	}
	env.Status.Warn(job.Warnings()...)
	return outcome, nil
}

// WriteEachQuery is EachQuery that tells a run when each query's rows are written.
func WriteEachQuery[Result any](
	ctx context.Context, job Job, w *shard.Run,
	find func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (Result, error),
	write func(query *sequence.Genome, byRef []Result) error,
) error {
	w.Start()
	return EachQuery(ctx, job.withRefs(), find, func(query *sequence.Genome, byRef []Result) error {
		if err := write(query, byRef); err != nil {
			return err
		}
		return w.Done(1)
	})
}
