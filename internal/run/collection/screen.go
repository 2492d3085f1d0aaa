package collection

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/index/sketch"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// Good returns the genomes without those whose files were bad.
func (c *Collection) Good(genomes []int) []int {
	return slices.DeleteFunc(slices.Clone(genomes), func(i int) bool { return c.Members[i].Failed })
}

// A Screen holds the samples of some of a collection's genomes.
type Screen struct {
	Genomes []int
	// Bytes is about its memory.
	Bytes int

	collection        *Collection
	index             *sketch.Index
	shortest, longest int
}

// screenShare is the part of the free memory that a screen may take.
const screenShare = 3

// NewScreen samples the first of the genomes: as many as fit in memory, and at least one.
func (c *Collection) NewScreen(ctx context.Context, l settings.Likeness, genomes []int) (*Screen, error) {
	s, room := &Screen{collection: c, shortest: c.largest}, min(c.Budget().Free/screenShare, sketch.MostBytes)
	t := sketch.Threshold{Identity: l.MinIdentity.Value, Aligned: l.MinAligned.Value}
	var samples []sketch.Sample
	full := errors.New("the screen is full")
	err := eachGenome(ctx, c, "sampling", genomes, t.Sample, func(number int, sample sketch.Sample) error {
		if len(samples) > 0 && s.Bytes+sample.Bytes() > room {
			return full
		}
		samples, s.Bytes = append(samples, sample), s.Bytes+sample.Bytes()
		s.shortest, s.longest = min(s.shortest, c.Members[number].Length), max(s.longest, c.Members[number].Length)
		return nil
	})
	if err != nil && !errors.Is(err, full) {
		return nil, err
	}
	s.Genomes, s.index = genomes[:len(samples)], sketch.NewIndex(samples)
	return s, nil
}

// Find passes on each of the genomes with those of the screen that are no longer
// and may reach the threshold with it, by their places in Genomes. It may skip one that has none.
func (s *Screen) Find(ctx context.Context, genomes []int, sink func(genome int, places []int32)) error {
	c := s.collection
	genomes = slices.DeleteFunc(slices.Clone(genomes), func(i int) bool { return c.Members[i].Length < s.shortest })
	return eachGenome(ctx, c, "screening", genomes, s.index.Find, func(number int, places []int32) error {
		sink(number, places)
		return nil
	})
}

func eachGenome[Result any](ctx context.Context, c *Collection, stage string, genomes []int, do func(*sequence.Genome) Result, sink func(int, Result) error) error {
	return pipeline.Job[int, Result]{
		Stage: stage, Total: len(genomes), Tasks: Tasks(slices.Values(genomes)), MaxAtOnce: c.Budget().AtOnce(), Sink: sink,
		Size: func(number int) int { return c.Members[number].Length },
		Do: func(ctx context.Context, number int, _ match.Options) (r Result, err error) {
			g, err := c.Genome(ctx, number)
			if err != nil {
				return r, err
			}
			return do(g), nil
		},
	}.Run(ctx, match.Options{Threads: c.Threads})
}

// Tasks returns tasks that cannot fail as a job takes them.
func Tasks[Task any](tasks iter.Seq[Task]) iter.Seq2[Task, error] {
	return func(yield func(Task, error) bool) {
		for task := range tasks {
			if !yield(task, nil) {
				return
			}
		}
	}
}
