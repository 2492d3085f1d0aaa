package core

import (
	"context"
	"fmt"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A source reads the genomes, each once, and aligns them.
type source struct {
	*Command
	ref   *reference
	paths []string
	// names has the reference's, and then one for each path.
	names []string
	warn  func(...string)
	// failures are the bad files that were left out, by their number.
	failures map[int]shard.Input
}

func newSource(c *Command, ref *reference, paths []string, warn func(...string)) *source {
	return &source{c, ref, paths, input.DistinctNames(append([]string{ref.file.Path}, paths...)), warn, map[int]shard.Input{}}
}

// A reading is what a file gave: a genome, or nothing more than words about it.
type reading struct {
	file     int
	genome   *sequence.Genome
	warnings []string
	failure  error // of a file that is left out
}

// A result is a reading whose genome has become a row.
type result struct {
	reading
	member *member
	row    cohort.Row
}

// alignAll passes on the row of the reference, and then that of each genome.
func (s *source) alignAll(ctx context.Context, opts match.Options, add func(member, cohort.Row) error) error {
	ref := s.ref.Genome
	if err := add(member{name: s.names[0], length: ref.Len(), unknown: ref.Len() - aligner.Known(ref), refAligned: 1}, s.ref.OwnRow()); err != nil {
		return err
	}
	const bytesPerColumn = 7 // its letter, its tally, and the packed reference
	budget := collection.Budget{Free: int(s.Collection.MaxMemory) - bytesPerColumn*ref.Len(), Largest: ref.Len(), Threads: opts.Threads}
	job := pipeline.Job[reading, result]{
		Stage: "aligning genomes", Total: len(s.paths), Tasks: s.files, MaxAtOnce: budget.AtOnce(),
		Size: func(r reading) int {
			if r.genome != nil {
				return ref.Len() + r.genome.Len()
			}
			return 2 * ref.Len()
		},
		Sink: func(_ reading, r result) error {
			if s.warn(r.warnings...); r.failure != nil {
				s.failures[r.file] = shard.Input{Failure: r.failure.Error()}
			}
			if r.member == nil {
				return nil
			}
			return add(*r.member, r.row)
		},
	}
	expected := len(s.paths)
	if s.Matching.PerRecord {
		const manyRecords = 1000
		job.Tasks, job.Total, expected = func(yield func(reading, error) bool) { s.records(ctx, yield) }, 0, manyRecords
	}
	job.Do = func(ctx context.Context, r reading, opts match.Options) (_ result, err error) {
		if !s.Matching.PerRecord {
			if r, err = s.load(ctx, r.file); err != nil {
				return result{}, err
			}
		}
		return s.align(ctx, r, opts, budget.PlanToAlign(expected))
	}
	return job.Run(ctx, opts)
}

func (s *source) align(ctx context.Context, r reading, opts match.Options, plan comparison.Plan) (result, error) {
	g := r.genome
	if r.genome = nil; g == nil {
		return result{reading: r}, nil
	}
	pair, err := comparison.New(s.ref.Genome, g, comparison.Options{Options: opts, Plan: plan})
	if err != nil {
		return result{}, err
	}
	alignments, err := pair.Alignments(ctx)
	m := member{name: s.names[1+r.file], length: g.Len(), unknown: g.Len() - aligner.Known(g), refAligned: aligner.LikenessOf(s.ref.Genome, g, alignments).RefAligned}
	if s.Matching.PerRecord {
		m.name = g.ID(0)
	}
	return result{r, &m, s.ref.RowOf(g, alignments)}, err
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
	file, g, err := input.Load(ctx, s.paths[number], s.Matching.Input())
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
	return r, input.Agree(s.ref.file, file)
}

func (s *source) failed(ctx context.Context, number int, err error) (reading, error) {
	if s.Collection.KeepGoing && collection.IsBadFile(ctx, err) {
		return reading{file: number, failure: err}, nil
	}
	return reading{}, err
}

// records yields each record of each file, and then that file's warnings.
func (s *source) records(ctx context.Context, yield func(reading, error) bool) {
	for number, path := range s.paths {
		// A row cannot be taken back, so a file that may be left out is read through first.
		if _, missing := textio.Stat(path); s.Collection.KeepGoing && (missing != nil || collection.CanReadAgain(path)) {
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
	file, err := input.Open(ctx, path, s.Matching.Input())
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
	file, err := input.Open(ctx, s.paths[number], s.Matching.Input())
	if err != nil {
		return yield(reading{}, err)
	}
	defer file.Close()
	if err := input.Agree(s.ref.file, file); err != nil {
		return yield(reading{}, err)
	}
	for g, err := range file.Records() {
		if !yield(reading{file: number, genome: g}, err) {
			return false
		}
	}
	return yield(reading{file: number, warnings: file.Warnings()}, nil)
}
