package call

import (
	"context"
	"math"
	"sync"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Command is the call command.
type Command struct {
	Matching   settings.Matching
	Events     settings.Events
	Annotation settings.Annotation
	Sample     settings.Sample
	Output     settings.Output
}

// Run writes the VCF.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	if suffix := c.Output.Suffix(); suffix == ".bcf" || suffix == ".tsv" {
		return "", settings.Usagef("call writes VCF, not %s; name a .vcf or .vcf.gz, which bcftools view or query converts", suffix)
	}
	out, err := env.CreateOutput(&c.Output, c.Annotation.WithAnnotation(env.Args)...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	c.Matching.KeepAnnotation = c.Annotation.AnnotationPath == ""
	job, err := run.OpenJob(ctx, env, &c.Matching, false)
	if err != nil {
		return "", err
	}
	if job.Ref.Alphabet() != sequence.DNA {
		return "", settings.Usagef("VCF holds only nucleotides; for the differences of proteins, use align --cs or --format text")
	}
	env.Status.Warn(job.Warnings()...)
	var result *Result
	begin := sync.OnceValue(func() (err error) {
		result, err = Begin(ctx, env, job, c.Annotation)
		return err
	})
	find := func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (found comparison.Findings, err error) {
		pair, err := comparison.New(ref, query, comparison.Options{Options: opts, Events: c.Events.Synteny()})
		if err != nil {
			return found, err
		}
		// A large annotation takes as long to read as the variants take to find.
		calls := func(ctx context.Context) error { _, err := pair.Calls(ctx); return err }
		if err := parallel.Do(ctx, opts.Threads, func(context.Context) error { return begin() }, calls); err != nil {
			return found, err
		}
		return result.Annotate(pair).Findings(ctx)
	}
	err = run.EachQuery(ctx, job, find, func(_ *sequence.Genome, byRef []comparison.Findings) error {
		if result.Add(byRef); !job.PerRecord {
			env.Status.Warn(slightWarnings(job, byRef[0].Runs)...)
		}
		return nil
	})
	if err == nil {
		err = result.WriteVCF(ctx, out, c.Sample)
	}
	if err != nil {
		return "", err
	}
	return human.Count(len(result.Variants), "variant"), out.Commit()
}

// slightWarnings keep few variants from passing for likeness.
func slightWarnings(job run.Job, runs []calling.Run) []string {
	aligned := 0
	for i := range runs {
		runs[i].Paired(0, math.MaxInt, func(start, end int) { aligned += end - start })
	}
	switch share := human.Share(aligned, min(aligner.Known(job.Ref), aligner.Known(job.Query))); {
	case aligned == 0:
		return []string{"nothing aligns, so there are no variants; are the genomes related?"}
	case share < aligner.SlightShare:
		return []string{"only " + human.Percent(share) + " of the smaller genome aligns, so the variants do not describe the genomes"}
	}
	return nil
}
