// Package matrix compares every genome of a collection with every other.
//
// Pairs go row by row, so a thread keeps one genome's index for a whole row. One
// search of a pair gives its tiles and its moves in both directions.
package matrix

import (
	"context"
	"io"
	"sort"
	"sync"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run/stages"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// Settings are what a matrix depends on besides the matching.
type Settings struct {
	ANI           bool
	MinSimilarity float64
	// Distances asks for the rows that a Square reads, in place of the table.
	Distances bool
	// Square, unless nil, gets the distances as well.
	Square *format.Square `json:"-"`
}

// Pairs returns the number of unordered pairs.
func (c *Collection) Pairs() int { return c.rowStart(len(c.members)) }

// rowStart returns the number of pairs whose first genome comes before a.
func (c *Collection) rowStart(a int) int { return a * (2*len(c.members) - a - 1) / 2 }

// PairAt returns the genomes of a pair, by its number.
func (c *Collection) PairAt(pair int) (a, b int) {
	a = sort.Search(len(c.members), func(a int) bool { return c.rowStart(a+1) > pair })
	return a, a + 1 + pair - c.rowStart(a)
}

// Range returns a shard's pairs. A pair costs as much as its two genomes are large.
func (c *Collection) Range(part shard.Part) (from, to int) {
	const overhead, unit = 512, 64 // a coarse unit keeps the sums within 64 bits
	n := len(c.members)
	cost := func(i int) int { return (c.members[i].size + overhead) / unit }
	sizesBefore, rowsBefore := make([]int, n+2), make([]int, n+1)
	for i := range n {
		sizesBefore[i+1] = sizesBefore[i] + cost(i)
	}
	inRow := func(a, b int) int { return (b-a-1)*cost(a) + sizesBefore[b] - sizesBefore[a+1] }
	for a := range n {
		rowsBefore[a+1] = rowsBefore[a] + inRow(a, n)
	}
	return part.Range(c.Pairs(), func(pair int) int {
		if pair == c.Pairs() {
			return rowsBefore[n]
		}
		a, b := c.PairAt(pair)
		return rowsBefore[a] + inRow(a, b)
	})
}

type task struct {
	a, b  int
	first func() (*sequence.Genome, error) // shared by a row, so that its index is too
}

// figures are those of compare with a as the reference.
type figures struct {
	omitted                bool
	tiles, covered         int
	similarity, aInB, bInA float64
	columns                dp.Counts
	aAligned, bAligned     float64
	totalIdentity          float64
}

func (f figures) distance(s Settings) float64 {
	if identity, _ := f.columns.Identity(); s.ANI {
		return 1 - identity
	}
	return 1 - f.similarity
}

// An Outcome counts a run's rows, and those of them whose identity rests on a slight share of both genomes.
type Outcome struct{ Rows, Slight int }

// Run writes a row for each pair that is still to do.
func (c *Collection) Run(ctx context.Context, run *shard.Run, opts match.Options, s Settings) (o Outcome, err error) {
	if !s.Distances {
		if err := writeHeader(run, s); err != nil {
			return o, err
		}
	}
	run.Start()
	// A thread takes about this much for each residue of its larger genome.
	const bytesPerResidue = 16
	var row format.Row
	err = pipeline.Job[task, figures]{
		Stage: "comparing pairs", Total: run.To - run.From, Tasks: c.tasks(ctx, run.From, run.To),
		MaxAtOnce: max(1, (c.MaxMemory-c.held)/(bytesPerResidue*c.largest+1<<20)),
		Size:      func(t task) int { return c.members[t.a].length + c.members[t.b].length },
		Do: func(ctx context.Context, t task, opts match.Options) (figures, error) {
			return c.compare(ctx, t, opts, s)
		},
		Sink: func(t task, f figures) error {
			if f.omitted {
				return run.Done(1)
			}
			if s.Square != nil {
				s.Square.Set(t.a, t.b, f.distance(s))
			}
			if f.aAligned > 0 && max(f.aAligned, f.bAligned) < stages.SlightShare {
				o.Slight++
			}
			o.Rows, row = o.Rows+1, c.appendRow(row[:0], t, f, s)
			if _, err := run.Write(row); err != nil {
				return err
			}
			return run.Done(1)
		},
	}.Run(ctx, opts)
	return o, err
}

func (c *Collection) tasks(ctx context.Context, from, to int) func(func(task, error) bool) {
	return func(yield func(task, error) bool) {
		var t task
		t.a, t.b = c.PairAt(from)
		for range to - from {
			if a := t.a; t.first == nil {
				t.first = sync.OnceValues(func() (*sequence.Genome, error) { return c.genome(ctx, a) })
			}
			if !yield(t, nil) {
				return
			}
			if t.b++; t.b == len(c.members) {
				t = task{a: t.a + 1, b: t.a + 2}
			}
		}
	}
}

func (c *Collection) compare(ctx context.Context, t task, opts match.Options, s Settings) (f figures, err error) {
	if c.members[t.a].failed || c.members[t.b].failed {
		return figures{omitted: true}, nil
	}
	a, err := t.first()
	if err != nil {
		return f, err
	}
	b, err := c.genome(ctx, t.b)
	if err != nil {
		return f, err
	}
	inA, inB := a.Tileable(opts.MinLength), b.Tileable(opts.MinLength)
	if stages.Share(2*min(inA, inB), inA+inB) < s.MinSimilarity {
		return figures{omitted: true}, nil // even if all of the smaller were covered
	}
	pair := stages.New(a, b, opts, stages.Plan{Queries: c.queriesPerIndex(t), BothWays: true})
	tiles, err := pair.Tiles(ctx)
	f = figures{tiles: len(tiles), covered: stages.Covered(tiles)}
	f.similarity = stages.Share(2*f.covered, inA+inB)
	if f.omitted = f.similarity < s.MinSimilarity; f.omitted || err != nil {
		return f, err
	}
	if f.aInB, f.bInA, err = pair.Containments(ctx); !s.ANI || err != nil {
		return f, err
	}
	alignments, err := pair.Alignments(ctx)
	f.columns = aligner.Total(alignments)
	f.aAligned, f.bAligned = stages.Share(f.columns.RefAligned(), aligner.Known(a)), stages.Share(f.columns.QueryAligned(), aligner.Known(b))
	f.totalIdentity = stages.Share(2*f.columns.Identical, aligner.Known(a)+aligner.Known(b))
	return f, err
}

// queriesPerIndex is how many of its row a thread can expect. A dense index pays for many, if there is memory for it.
func (c *Collection) queriesPerIndex(t task) int {
	const denseBytesPerResidue = 32
	if denseBytesPerResidue*c.largest*c.Threads > c.MaxMemory-c.held {
		return 1
	}
	return (len(c.members) - t.b) / c.Threads
}

func writeHeader(w io.Writer, s Settings) error {
	columns := "a b a_length b_length tiles covered similarity a_in_b b_in_a"
	if s.ANI {
		columns += " identity a_aligned b_aligned total_identity"
	}
	_, err := w.Write(format.Header(columns))
	return err
}

func (c *Collection) appendRow(r format.Row, t task, f figures, s Settings) format.Row {
	a, b := &c.members[t.a], &c.members[t.b]
	if s.Distances {
		return r.Ints(t.a, t.b).Shares(f.distance(s)).End()
	}
	r = r.Name(a.name).Name(b.name).Ints(a.length, b.length, f.tiles, f.covered).Shares(f.similarity, f.aInB, f.bInA)
	if !s.ANI {
		return r.End()
	}
	if identity, aligns := f.columns.Identity(); aligns {
		r = r.Shares(identity)
	} else {
		r = r.Word(format.Missing)
	}
	return r.Shares(f.aAligned, f.bAligned, f.totalIdentity).End()
}
