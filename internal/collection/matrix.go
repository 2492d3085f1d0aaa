package collection

import (
	"context"
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Wanted says which pairs a matrix has, and which of their figures.
type Wanted struct {
	ANI           bool
	MinSimilarity float64
	// Selects is whether a pair must reach the Threshold.
	Selects   bool
	Threshold Threshold
	Best      int
}

// A Table takes a matrix's pairs in order.
type Table interface {
	// See takes every pair that was compared, and Write those that are wanted.
	See(Figures)
	Write(a, b int, f Figures) error
	// Reach says that all the pairs before a number are done.
	Reach(number int) error
}

// A Matrix compares the genomes of a set with each other, or with those of another.
type Matrix struct {
	*Set
	Wanted
	Grid
	Table Table
}

// Fill writes the rows of the pairs from one up to another.
func (m *Matrix) Fill(ctx context.Context, from, to int) (err error) {
	switch {
	case m.Best > 0:
		err = m.fillBest(ctx, m.good(m.rowsOf(from, to)))
	case m.Selects && !m.Threshold.Exhaustive:
		err = m.fillRelated(ctx, from, to)
	default:
		err = m.compareAll(ctx, m.everyPair(from, to), to-from, m.add)
	}
	if err != nil {
		return err
	}
	return m.Table.Reach(to)
}

func (m *Matrix) fillRelated(ctx context.Context, from, to int) error {
	return m.eachRelated(ctx, m.Threshold, m.good(m.rowsOf(from, to)), func(rows []row) error {
		for i, row := range rows {
			rows[i].partners = slices.DeleteFunc(row.partners, func(b int32) bool {
				number := m.number(row.genome, int(b))
				return number < from || number >= to
			})
		}
		if err := m.compareRows(ctx, rows, m.add); err != nil {
			return err
		}
		return m.Table.Reach(min(to, m.rowStart(rows[len(rows)-1].genome+1)))
	})
}

// eachRelated passes on the rows of some genomes, as many at a time as fit in memory, with the partners that may reach the thresholds.
func (m *Matrix) eachRelated(ctx context.Context, t Threshold, genomes []int, use func([]row) error) error {
	for len(genomes) > 0 {
		rows, err := m.related(ctx, t, genomes, m.good(m.columnsFrom(genomes[0])))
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

func (m *Matrix) add(p pair, f Figures) error {
	if m.Table.See(f); f.passes {
		if err := m.Table.Write(p.a, p.b, f); err != nil {
			return err
		}
	}
	return m.Table.Reach(m.number(p.a, p.b) + 1)
}

func (m *Matrix) everyPair(from, to int) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		a, b := m.pairAt(from)
		for range to - from {
			if !yield(pair{a: a, b: b, left: m.Genomes - b}) {
				return
			}
			if b++; b == m.Genomes {
				a, b = a+1, m.firstColumn(a+1)
			}
		}
	}
}

func (m *Matrix) compareRows(ctx context.Context, rows []row, sink func(pair, Figures) error) error {
	pairs, total := pairsOf(rows, func(b int32) int { return int(b) })
	return m.compareAll(ctx, pairs, total, sink)
}

func (m *Matrix) compareAll(ctx context.Context, pairs iter.Seq[pair], total int, sink func(pair, Figures) error) error {
	return eachPair(ctx, m.Set, pairs, total, m.Budget.AtOnce(), m.compare, sink)
}

// Figures are those of compare with a as the reference. A pair that does not pass has only those that showed it.
type Figures struct {
	passes                 bool
	Tiles, Covered         int
	Similarity, AInB, BInA float64
	aligner.Likeness
}

func (m *Matrix) compare(ctx context.Context, p pair, a, b *sequence.Genome, opts match.Options) (f Figures, err error) {
	inA, inB := a.Tileable(opts.MinLength), b.Tileable(opts.MinLength)
	if human.Share(2*min(inA, inB), inA+inB) < m.MinSimilarity {
		return f, nil // even if all of the smaller were covered
	}
	c, err := comparison.New(a, b, comparison.Options{Options: opts, Plan: comparison.Plan{Queries: m.Budget.queriesPerIndex(p.left), BothWays: true}})
	if err != nil {
		return f, err
	}
	tile := func() (bool, error) {
		tiles, err := c.Tiles(ctx)
		f.Tiles, f.Covered = len(tiles), packed.Covered(tiles)
		f.Similarity = human.Share(2*f.Covered, inA+inB)
		return f.Similarity >= m.MinSimilarity, err
	}
	align := func() (_ bool, err error) {
		if m.ANI {
			f.Likeness, err = c.Likeness(ctx)
		}
		return !m.Selects || m.Threshold.reachedBy(f.Likeness), err
	}
	// The test that can fail comes first, and spares the other.
	tests := [...]func() (bool, error){align, tile}
	if m.MinSimilarity > 0 {
		slices.Reverse(tests[:])
	}
	for _, test := range tests {
		if f.passes, err = test(); !f.passes || err != nil {
			return f, err
		}
	}
	f.AInB, f.BInA, err = c.Containments(ctx)
	return f, err
}
