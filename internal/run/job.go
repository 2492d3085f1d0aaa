package run

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A Job is two inputs and how to compare them.
type Job struct {
	*input.Pair
	Options   match.Options
	PerRecord bool
	// Refs are what each query is compared with: the reference or, per record, each of its records.
	Refs []*sequence.Genome
}

// OpenJob reads the first two arguments, and settles the settings that depend on them.
func OpenJob(ctx context.Context, env Env, matching *settings.Matching, streamQuery bool) (Job, error) {
	job, err := openWhole(ctx, env, matching, streamQuery)
	return job.withRefs(), err
}

func (j Job) withRefs() Job {
	if j.PerRecord {
		j.Refs = input.Parts(j.Ref)
	}
	return j
}

// openWhole does not cut the reference into its records, which copies it.
func openWhole(ctx context.Context, env Env, matching *settings.Matching, streamQuery bool) (Job, error) {
	pair, err := input.OpenPair(ctx, env.Threads, env.Args[0], env.Args[1], matching.Input(), streamQuery)
	if err != nil {
		return Job{}, err
	}
	collectOftenIfLarge(pair.Ref.Len())
	const smallHeap = 4 << 20 // in residues; a larger reference keeps collections apart by itself
	CollectSeldomIfPerRecord(matching.PerRecord && pair.Ref.Len() < smallHeap)
	matching.Translated = pair.Ref.Alphabet() != pair.QueryAlphabet()
	opts, err := matching.Settle(pair.Ref, env.Threads)
	if err != nil {
		pair.Close()
		return Job{}, err
	}
	if !matching.PerRecord {
		env.Status.Warn(pair.Advice()...)
	}
	return Job{pair, opts, matching.PerRecord, []*sequence.Genome{pair.Ref}}, nil
}

// EachQuery runs find on the two genomes or, per record, on each query record
// with each reference record. Sink gets each query with its results, one for each reference.
func EachQuery[Result any](
	ctx context.Context, job Job,
	find func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (Result, error),
	sink func(query *sequence.Genome, byRef []Result) error,
) error {
	refs := job.Refs
	queries := func(yield func(*sequence.Genome, error) bool) { yield(job.Query, nil) }
	if job.PerRecord {
		queries = job.QueryRecords()
	}
	byRef := make([]Result, len(refs))
	return pipeline.Run(ctx, pipeline.Cross(refs, queries), job.Options, find, func(p pipeline.Pair, result Result) error {
		if byRef[p.RefIndex] = result; p.RefIndex < len(refs)-1 {
			return nil
		}
		return sink(p.Query, byRef)
	})
}

// Join returns one query's matches against all references, in query order, with the records of the whole reference.
func Join(byRef [][]match.Match) []match.Match {
	return JoinRows(byRef, func(m *match.Match) *int { return &m.RefRecord }, func(a, b match.Match) int { return cmp.Compare(a.QueryStart, b.QueryStart) })
}

// JoinAlignments is Join for alignments.
func JoinAlignments(byRef [][]aligner.Alignment) []aligner.Alignment {
	return JoinRows(byRef, func(a *aligner.Alignment) *int { return &a.Ref.Record }, aligner.ByQuery)
}

// JoinRows is Join for any kind of row.
func JoinRows[Row any](byRef [][]Row, refRecord func(*Row) *int, order func(a, b Row) int) []Row {
	if len(byRef) == 1 {
		return byRef[0]
	}
	var all []Row
	for ref, rows := range byRef {
		for _, row := range rows {
			all = append(all, row)
			*refRecord(&all[len(all)-1]) = ref
		}
	}
	slices.SortStableFunc(all, order)
	return all
}
