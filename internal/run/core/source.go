package core

import (
	"cmp"
	"context"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/store"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A source reads the genomes, each once, and compares them with the reference.
type source struct {
	*Command
	paths   []string
	threads int
	// names has the reference's, and then one for each path.
	names []string
	warn  func(...string)
	// failures are the bad files that were left out, by their number.
	failures map[int]shard.Input

	ref     *cohort.Reference
	refFile *input.File
}

func newSource(c *Command, env run.Env, paths []string) *source {
	names := input.DistinctNames(append([]string{env.Args[0]}, paths...))
	return &source{Command: c, paths: paths, threads: env.Threads, names: names, warn: env.Status.Warn, failures: map[int]shard.Input{}}
}

// A reading is what a file gave: a genome, which becomes a sample, or nothing more than words about it.
type reading struct {
	file     int
	genome   *sequence.Genome
	sample   *cohort.Sample
	warnings []string
	failure  error // of a file that is left out
}

// compareAll passes on the sample of the reference, and then that of each genome.
func (s *source) compareAll(ctx context.Context, add func(*cohort.Sample) error) error {
	ref, own := s.ref.Genome, s.ref.OwnSample()
	own.Name = s.names[0]
	opts, err := s.Settle(ref, s.threads)
	if err = cmp.Or(err, add(own)); err != nil {
		return err
	}
	const bytesPerColumn = 9 // its letter, its tally, the packed reference and the index of its repeats
	budget := collection.Budget{Free: int(s.Collection.MaxMemory) - bytesPerColumn*ref.Len(), Largest: ref.Len(), Threads: opts.Threads}
	job := pipeline.Job[reading, reading]{
		Stage: "aligning genomes", Total: len(s.paths), Tasks: s.files, MaxAtOnce: budget.AtOnce(),
		Size: func(r reading) int {
			if r.genome != nil {
				return ref.Len() + r.genome.Len()
			}
			return 2 * ref.Len()
		},
		Sink: func(_, r reading) error {
			if s.warn(r.warnings...); r.failure != nil {
				s.failures[r.file] = shard.Input{Failure: r.failure.Error()}
			}
			if r.sample == nil {
				return nil
			}
			return add(r.sample)
		},
	}
	expected := len(s.paths)
	if s.PerRecord {
		const manyRecords = 1000
		job.Tasks, job.Total, expected = func(yield func(reading, error) bool) { s.records(ctx, yield) }, 0, manyRecords
	}
	job.Do = func(ctx context.Context, r reading, opts match.Options) (_ reading, err error) {
		if !s.PerRecord {
			r, err = s.load(ctx, r.file)
		}
		if err == nil && r.genome != nil {
			r.sample, err = s.compare(ctx, r, comparison.Options{Options: opts, Plan: budget.PlanToAlign(expected)})
		}
		r.genome = nil
		return r, err
	}
	return job.Run(ctx, opts)
}

func (s *source) compare(ctx context.Context, r reading, opts comparison.Options) (*cohort.Sample, error) {
	pair, err := comparison.New(s.ref.Genome, r.genome, opts)
	if err != nil {
		return nil, err
	}
	sample, err := s.ref.SampleOf(ctx, pair, s.MinAligned)
	if err != nil {
		return nil, err
	}
	if sample.Name = s.names[1+r.file]; s.PerRecord {
		sample.Name = r.genome.ID(0)
	}
	return sample, nil
}

// files yields a reading for each file, which the thread that gets it is to load.
func (s *source) files(yield func(reading, error) bool) {
	for file := range s.paths {
		if !yield(reading{file: file}, nil) {
			return
		}
	}
}

func (s *source) load(ctx context.Context, number int) (reading, error) {
	file, g, err := input.Load(ctx, s.paths[number], s.Input())
	if err != nil {
		return s.failed(ctx, number, err)
	}
	r := reading{file: number, genome: g, warnings: file.Warnings()}
	// No assembly of the reference's species is this much longer.
	const mostTimesTheReference = 3
	if n := g.Records(); n > 1 && g.Len() > mostTimesTheReference*s.ref.Genome.Len() && 2*g.Len()/n > s.ref.Genome.Len() {
		r.warnings = append(r.warnings, fmt.Sprintf("%s is taken as one genome, though it has %s of about the reference's length or more; for a row each, use --per-record",
			textio.Name(file.Path), human.Count(n, "record")))
	}
	return r, input.Agree(s.refFile, file)
}

func (s *source) failed(ctx context.Context, number int, err error) (reading, error) {
	if s.Collection.KeepGoing && store.IsBadFile(ctx, err) {
		return reading{file: number, failure: err}, nil
	}
	return reading{}, err
}

// records yields each record of each file, and then that file's warnings.
func (s *source) records(ctx context.Context, yield func(reading, error) bool) {
	for number, path := range s.paths {
		// A row cannot be taken back, so a file that may be left out is read through first.
		if _, missing := textio.Stat(path); s.Collection.KeepGoing && (missing != nil || store.CanReadAgain(path)) {
			if err := s.readThrough(ctx, path); err != nil {
				if !yield(s.failed(ctx, number, err)) {
					return
				}
				continue
			}
		}
		if !s.recordsOf(ctx, number, yield) {
			return
		}
	}
}

func (s *source) readThrough(ctx context.Context, path string) error {
	file, err := input.Open(ctx, path, s.Input())
	if err != nil {
		return err
	}
	defer file.Close()
	for _, err := range file.Records() {
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *source) recordsOf(ctx context.Context, number int, yield func(reading, error) bool) bool {
	file, err := input.Open(ctx, s.paths[number], s.Input())
	if err != nil {
		return yield(reading{}, err)
	}
	defer file.Close()
	if err := input.Agree(s.refFile, file); err != nil {
		return yield(reading{}, err)
	}
	for g, err := range file.Records() {
		if !yield(reading{file: number, genome: g}, err) {
			return false
		}
	}
	return yield(reading{file: number, warnings: file.Warnings()}, nil)
}
