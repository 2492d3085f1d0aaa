package collection

import (
	"context"
	"errors"
	"slices"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/sketch"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A screen holds the samples of some of a collection's genomes.
type screen struct {
	genomes []int
	// bytes is about its memory.
	bytes int

	collection        *Set
	index             *sketch.Index
	shortest, longest int
}

// screenShare is the part of the free memory that a screen may take.
const screenShare = 3

// newScreen samples the first of the genomes: as many as fit in memory, and at least one.
func (c *Set) newScreen(ctx context.Context, t Threshold, genomes []int) (*screen, error) {
	s, room := &screen{collection: c, shortest: c.Budget.Largest}, min(c.Budget.Free/screenShare, sketch.MostBytes)
	var samples []sketch.Sample
	full := errors.New("the screen is full")
	err := eachGenome(ctx, c, "sampling", genomes, t.Sample, func(number int, sample sketch.Sample) error {
		if len(samples) > 0 && s.bytes+sample.Bytes() > room {
			return full
		}
		samples, s.bytes = append(samples, sample), s.bytes+sample.Bytes()
		s.shortest, s.longest = min(s.shortest, c.Members[number].Length), max(s.longest, c.Members[number].Length)
		return nil
	})
	if err != nil && !errors.Is(err, full) {
		return nil, err
	}
	s.genomes, s.index = genomes[:len(samples)], sketch.NewIndex(samples)
	return s, nil
}

// find passes on each of the genomes with those of the screen that are no longer
// and may reach the threshold with it, by their places in genomes. It may skip one that has none.
func (s *screen) find(ctx context.Context, genomes []int, sink func(genome int, places []int32)) error {
	c := s.collection
	genomes = slices.DeleteFunc(slices.Clone(genomes), func(i int) bool { return c.Members[i].Length < s.shortest })
	return eachGenome(ctx, c, "screening", genomes, s.index.Find, func(number int, places []int32) error {
		sink(number, places)
		return nil
	})
}

func eachGenome[Result any](ctx context.Context, c *Set, stage string, genomes []int, do func(*sequence.Genome) Result, sink func(int, Result) error) error {
	return pipeline.Job[int, Result]{
		Stage: stage, Total: len(genomes), Tasks: parallel.Count(len(genomes)), MaxAtOnce: c.Budget.AtOnce(),
		Size: func(i int) int { return c.Members[genomes[i]].Length },
		Sink: func(i int, r Result) error { return sink(genomes[i], r) },
		Do: func(ctx context.Context, i int, _ match.Options) (r Result, err error) {
			g, err := c.Load(ctx, genomes[i])
			if err != nil {
				return r, err
			}
			return do(g), nil
		},
	}.Run(ctx, match.Options{Threads: c.Budget.Threads})
}
