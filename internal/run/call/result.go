// Package call finds the variants of two inputs and their effects on genes, for the commands call and compare.
package call

import (
	"context"
	"io"
	"slices"
	"sort"
	"strings"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/run"
)

// A Result gathers the variants of a job, query by query.
type Result struct {
	Variants []calling.Variant
	// Fates holds that of each gene: per record, once for each query record. It is nil without an annotation.
	Fates []genes.Fate

	job     run.Job
	warn    func(...string)
	genes   []genes.Gene
	effects [][]genes.Effect
	// queries and junctions count those so far.
	queries, junctions int
}

// Begin reads the genes of the job's reference, which must have been opened with KeepAnnotation.
func Begin(ctx context.Context, env run.Env, job run.Job, s settings.Annotation) (*Result, error) {
	a, err := s.Genes(ctx, job.Ref, job.RefPath, job.RefAnnotation())
	if err != nil {
		return nil, err
	}
	env.Status.Warn(a.Warnings...)
	r := &Result{job: job, warn: env.Status.Warn, genes: a.Genes}
	if len(a.Genes) > 0 || s.AnnotationPath != "" {
		r.Fates = []genes.Fate{}
	}
	return r, nil
}

// Add takes the calls of the next query, as run.EachQuery gives them.
func (r *Result) Add(ctx context.Context, byRef []calling.Calls) error {
	for ref := range byRef {
		calls := &byRef[ref]
		calls.Renumber(ref, r.queries, r.junctions)
		r.junctions += calls.Junctions
		r.Variants = join(r.Variants, calls.Variants)
		if len(r.genes) == 0 {
			continue
		}
		verdict, err := genes.Judge(ctx, r.job.Ref, r.job.Query, r.genesOf(ref), calls, r.job.Options.Threads)
		if err != nil {
			return err
		}
		r.effects, r.Fates = join(r.effects, verdict.Effects), append(r.Fates, verdict.Fates...)
	}
	if r.queries++; r.job.PerRecord && r.queries == r.job.Query.Records() {
		sort.Stable(inRefOrder{r})
	}
	return nil
}

// join spares the copy when there is one pair.
func join[T any](all, more []T) []T {
	if all == nil {
		return more
	}
	return append(all, more...)
}

func (r *Result) genesOf(ref int) []genes.Gene {
	if !r.job.PerRecord {
		return r.genes
	}
	first := func(record int) int {
		i, _ := slices.BinarySearchFunc(r.genes, record, func(g genes.Gene, record int) int { return g.Record - record })
		return i
	}
	return r.genes[first(ref):first(ref+1)]
}

// inRefOrder sorts the variants together with their effects.
type inRefOrder struct{ *Result }

func (r inRefOrder) Len() int           { return len(r.Variants) }
func (r inRefOrder) Less(i, j int) bool { return calling.Compare(r.Variants[i], r.Variants[j]) < 0 }
func (r inRefOrder) Swap(i, j int) {
	if r.Variants[i], r.Variants[j] = r.Variants[j], r.Variants[i]; r.effects != nil {
		r.effects[i], r.effects[j] = r.effects[j], r.effects[i]
	}
}

// Statuses counts the genes by status. It is nil without an annotation.
func (r *Result) Statuses() map[genes.Status]int {
	if r.Fates == nil {
		return nil
	}
	counts := map[genes.Status]int{}
	for _, status := range genes.Statuses {
		counts[status] = 0
	}
	for i := range r.Fates {
		counts[r.Fates[i].Status]++
	}
	return counts
}

// WriteVCF writes the variants.
func (r *Result) WriteVCF(ctx context.Context, w io.Writer) error {
	f := format.VCF{Ref: r.job.Ref, Query: r.job.Query, Sample: input.GenomeName(r.job.QueryPath), Variants: r.Variants, Effects: r.effects}
	return f.Write(ctx, w, r.job.Options.Threads, r.warn)
}

// WriteGenes writes genes.tsv.
func (r *Result) WriteGenes(w io.Writer) error {
	rows := format.Row(format.Header("gene locus_tag ref_name ref_start ref_end strand query_name query_start query_end aligned status changes product"))
	text := func(text string) {
		if text == "" {
			rows = rows.Word(format.Missing)
		} else {
			rows = rows.Name(text)
		}
	}
	for i, f := range r.Fates {
		text(f.Name)
		text(f.LocusTag)
		switch rows = rows.Name(r.job.Ref.ID(f.Record)).Ints(f.Start, f.End).Strand(f.Reverse); {
		case f.Placed:
			rows = rows.Name(r.job.Query.ID(f.Query.Record)).Ints(f.Query.Start, f.Query.End)
		case r.job.PerRecord:
			rows = rows.Name(r.job.Query.ID(i / len(r.genes))).Word(format.Missing).Word(format.Missing)
		default:
			rows = rows.Word(format.Missing).Word(format.Missing).Word(format.Missing)
		}
		rows = rows.Shares(f.Aligned).Word(string(f.Status))
		text(strings.Join(f.Changes, ","))
		text(f.Product)
		rows = rows.End()
	}
	_, err := w.Write(rows)
	return err
}
