// Package matrix compares the genomes of a collection with each other, or with those of another.
//
// Pairs go row by row, so a thread keeps one genome's index for a whole row. One
// search of a pair gives its tiles and its moves in both directions. With a
// threshold, sketches choose the pairs first; what is then done to a pair is the same.
package matrix

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// Settings are what a matrix depends on besides the matching.
type Settings struct {
	ANI           bool
	MinSimilarity float64
	Thresholds    settings.Likeness
	Best          int
	// Selects is whether a pair must reach the thresholds of likeness.
	Selects bool
	// Distances asks for the rows that a Square reads, in place of the table.
	Distances bool
}

// A matrix is one run's comparisons.
type matrix struct {
	*collection.Collection
	Settings
	grid
	opts  match.Options
	table *table
}

// fill writes the rows of the pairs from one up to another.
func (m *matrix) fill(ctx context.Context, from, to int) (err error) {
	switch {
	case m.Best > 0:
		err = m.fillBest(ctx, m.Good(m.rowsOf(from, to)))
	case m.Selects && !m.Thresholds.Exhaustive:
		err = m.fillRelated(ctx, from, to)
	default:
		err = m.compareAll(ctx, m.everyPair(from, to), to-from, m.table.add)
	}
	if err != nil {
		return err
	}
	return m.table.reach(to)
}

func (m *matrix) fillRelated(ctx context.Context, from, to int) error {
	return m.eachRelated(ctx, m.Thresholds, m.Good(m.rowsOf(from, to)), func(rows []collection.Row) error {
		for i, row := range rows {
			rows[i].Partners = slices.DeleteFunc(row.Partners, func(b int32) bool {
				number := m.number(row.Genome, int(b))
				return number < from || number >= to
			})
		}
		if err := m.compareRows(ctx, rows, m.table.add); err != nil {
			return err
		}
		return m.table.reach(min(to, m.rowStart(rows[len(rows)-1].Genome+1)))
	})
}

// eachRelated passes on the rows of some genomes, as many at a time as fit in memory, with the partners that may reach the thresholds.
func (m *matrix) eachRelated(ctx context.Context, l settings.Likeness, genomes []int, use func([]collection.Row) error) error {
	for len(genomes) > 0 {
		rows, err := m.Related(ctx, l, genomes, m.Good(m.columnsFrom(genomes[0])))
		if err != nil {
			return err
		}
		if err := use(rows); err != nil {
			return err
		}
		genomes = genomes[len(rows):]
	}
	return nil
}

type task struct {
	a, b int
	// left counts this pair and the later ones of its row.
	left  int
	first func() (*sequence.Genome, error) // shared by a row, so that its index is too
}

func (m *matrix) everyPair(from, to int) iter.Seq[task] {
	return func(yield func(task) bool) {
		a, b := m.pairAt(from)
		for range to - from {
			if !yield(task{a: a, b: b, left: m.genomes - b}) {
				return
			}
			if b++; b == m.genomes {
				a, b = a+1, m.firstColumn(a+1)
			}
		}
	}
}

func (m *matrix) compareRows(ctx context.Context, rows []collection.Row, sink func(task, figures) error) error {
	total := 0
	for _, row := range rows {
		total += len(row.Partners)
	}
	return m.compareAll(ctx, func(yield func(task) bool) {
		for _, row := range rows {
			for i, b := range row.Partners {
				if !yield(task{a: row.Genome, b: int(b), left: len(row.Partners) - i}) {
					return
				}
			}
		}
	}, total, sink)
}

func (m *matrix) compareAll(ctx context.Context, pairs iter.Seq[task], total int, sink func(task, figures) error) error {
	tasks := func(yield func(task, error) bool) {
		var last task
		for t := range pairs {
			if t.first = last.first; t.first == nil || t.a != last.a {
				a := t.a
				t.first = sync.OnceValues(func() (*sequence.Genome, error) { return m.Genome(ctx, a) })
			}
			if last = t; !yield(t, nil) {
				return
			}
		}
	}
	return pipeline.Job[task, figures]{
		Stage: "comparing pairs", Total: total, Tasks: tasks, MaxAtOnce: m.Budget().AtOnce(), Do: m.compare, Sink: sink,
		Size: func(t task) int { return m.Members[t.a].Length + m.Members[t.b].Length },
	}.Run(ctx, m.opts)
}

// figures are those of compare with a as the reference. A pair that does not pass has only those that showed it.
type figures struct {
	passes                 bool
	tiles, covered         int
	similarity, aInB, bInA float64
	aligner.Likeness
}

func (m *matrix) compare(ctx context.Context, t task, opts match.Options) (f figures, err error) {
	if m.Members[t.a].Failed || m.Members[t.b].Failed {
		return f, nil
	}
	a, err := t.first()
	if err != nil {
		return f, err
	}
	b, err := m.Genome(ctx, t.b)
	if err != nil {
		return f, err
	}
	inA, inB := a.Tileable(opts.MinLength), b.Tileable(opts.MinLength)
	if human.Share(2*min(inA, inB), inA+inB) < m.MinSimilarity {
		return f, nil // even if all of the smaller were covered
	}
	pair, err := comparison.New(a, b, comparison.Options{Options: opts, Plan: comparison.Plan{Queries: m.Budget().QueriesPerIndex(t.left), BothWays: true}})
	if err != nil {
		return f, err
	}
	tiles, err := pair.Tiles(ctx)
	f = figures{tiles: len(tiles), covered: packed.Covered(tiles)}
	if f.similarity = human.Share(2*f.covered, inA+inB); f.similarity < m.MinSimilarity || err != nil {
		return f, err
	}
	if m.ANI {
		if f.Likeness, err = pair.Likeness(ctx); m.Selects && !collection.Reaches(f.Likeness, m.Thresholds) || err != nil {
			return f, err
		}
	}
	f.passes = true
	f.aInB, f.bInA, err = pair.Containments(ctx)
	return f, err
}
