// Package call finds the variants of two inputs and their effects on genes, for the commands call and compare.
package call

import (
	"context"
	"io"
	"sort"
	"strings"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Result gathers the variants of a job, query by query.
type Result struct {
	Variants []calling.Variant
	// Effects holds those of each variant. It is nil without genes.
	Effects [][]calling.Note
	// Runs are those of all pairs, pair by pair.
	Runs []calling.Run
	// Fates holds that of each gene: per record, once for each query record. It is nil without an annotation.
	Fates []genes.Fate

	job    run.Job
	warn   func(...string)
	events synteny.Options
	genes  []genes.Gene
	// genesOf has the genes of each of the job's references, with its own numbers for their records.
	genesOf map[*sequence.Genome][]genes.Gene
	// queries and junctions count those so far.
	queries, junctions int
}

// Begin reads the genes of the job's reference, which must have been opened with KeepAnnotation.
func Begin(ctx context.Context, env run.Env, job run.Job, events settings.Events, s settings.Annotation) (*Result, error) {
	a, err := s.Genes(ctx, job.Ref, job.RefPath, job.RefAnnotation())
	if err != nil {
		return nil, err
	}
	env.Status.Warn(a.Warnings...)
	r := &Result{job: job, warn: env.Status.Warn, events: events.Synteny(), genes: a.Genes, genesOf: map[*sequence.Genome][]genes.Gene{}}
	if len(a.Genes) > 0 || s.AnnotationPath != "" {
		r.Fates = []genes.Fate{}
	}
	if !job.PerRecord {
		r.genesOf[job.Ref] = a.Genes
		return r, nil
	}
	for _, gene := range a.Genes {
		ref := job.Refs[gene.Record]
		gene.Record = 0
		r.genesOf[ref] = append(r.genesOf[ref], gene)
	}
	return r, nil
}

// Compare starts the comparison of one of the job's pairs.
func (r *Result) Compare(ref, query *sequence.Genome, opts match.Options) (*comparison.Comparison, error) {
	c, err := comparison.New(ref, query, comparison.Options{Options: opts, Events: r.events})
	if err == nil {
		c.Genes = r.genesOf[ref]
	}
	return c, err
}

// Findings are the variants of one pair, and what they do to the genes.
type Findings struct {
	calling.Calls
	genes.Verdict
}

// FindingsOf returns those of a comparison.
func FindingsOf(ctx context.Context, c *comparison.Comparison) (f Findings, err error) {
	if f.Calls, err = c.Calls(ctx); err == nil {
		f.Verdict, err = c.Verdict(ctx)
	}
	return f, err
}

// Add takes the findings of the next query, as run.EachQuery gives them.
func (r *Result) Add(byRef []Findings) {
	for ref, f := range byRef {
		f.Renumber(ref, r.queries, r.junctions)
		r.junctions += f.Junctions
		for _, run := range f.Runs {
			run.Ref.Record, run.Query.Record = run.Ref.Record+ref, run.Query.Record+r.queries
			r.Runs = append(r.Runs, run)
		}
		if r.Variants = join(r.Variants, f.Variants); len(r.genes) == 0 {
			continue
		}
		if f.Effects == nil { // this record has no genes
			f.Effects = make([][]calling.Note, len(f.Variants))
		}
		r.Effects = join(r.Effects, f.Effects)
		for _, fate := range f.Fates {
			fate.Gene, fate.Query.Record = &r.genes[len(r.Fates)%len(r.genes)], fate.Query.Record+r.queries
			r.Fates = append(r.Fates, fate)
		}
	}
	if r.queries++; r.job.PerRecord && r.queries == r.job.Query.Records() {
		sort.Stable(inRefOrder{r})
	}
}

// join spares the copy when there is one pair.
func join[T any](all, more []T) []T {
	if all == nil {
		return more
	}
	return append(all, more...)
}

// inRefOrder sorts the variants together with their effects.
type inRefOrder struct{ *Result }

func (r inRefOrder) Len() int           { return len(r.Variants) }
func (r inRefOrder) Less(i, j int) bool { return calling.Compare(r.Variants[i], r.Variants[j]) < 0 }
func (r inRefOrder) Swap(i, j int) {
	if r.Variants[i], r.Variants[j] = r.Variants[j], r.Variants[i]; r.Effects != nil {
		r.Effects[i], r.Effects[j] = r.Effects[j], r.Effects[i]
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
	f := vcf.File{Ref: r.job.Ref, Query: r.job.Query, Sample: input.GenomeName(r.job.QueryPath), Variants: r.Variants, Effects: r.Effects}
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
