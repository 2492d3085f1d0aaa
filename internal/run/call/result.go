// Package call finds the variants of two inputs and their effects on genes, for the commands call and compare.
package call

import (
	"cmp"
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/internal/run"
)

// A Result gathers the findings of a job, query by query.
type Result struct {
	*comparison.Survey
	job  run.Job
	warn func(...string)
}

// Begin reads the genes of the job's genomes, which must have been opened with their annotations.
func Begin(ctx context.Context, env run.Env, job run.Job, s settings.Annotation) (*Result, error) {
	ref, err := s.Genes(ctx, job.Ref, job.RefPath, job.RefAnnotation())
	if err != nil {
		return nil, err
	}
	query, err := s.QueryGenes(ctx, job.Query, job.QueryPath, job.QueryAnnotation())
	if err != nil {
		return nil, err
	}
	env.Status.Warn(append(ref.Warnings, query.Warnings...)...)
	all := comparison.Annotations{RefGenes: ref.Genes, RefFeatures: ref.Features, QueryGenes: query.Genes}
	return &Result{comparison.NewSurvey(job.Ref, job.Query, all, job.PerRecord), job, env.Status.Warn}, nil
}

// WriteVCF writes the variants. Without a name, the sample has that of the query's file.
func (r *Result) WriteVCF(ctx context.Context, w io.Writer, sample settings.Sample) error {
	f := vcf.File{
		Ref: r.job.Ref, Query: r.job.Query, Sample: cmp.Or(string(sample), input.GenomeName(r.job.QueryPath)),
		Variants: r.Variants, Effects: r.Effects, Features: r.Features,
	}
	return f.Write(ctx, w, r.job.Options.Threads, r.warn)
}
