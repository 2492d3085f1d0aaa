// Package cluster chooses representatives for a collection, greedily and longest first.
//
// By the rule, each genome looks back at the representatives before it. The work
// goes the other way: a genome that has joined none when its turn comes is a
// representative, and is aligned with the later genomes that its hashes find. So its
// index serves them all, and they can be aligned side by side.
package cluster

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A place is a genome's best representative so far. Its identity is 0 if there is none.
type place struct {
	representative    int
	identity, aligned float64
}

type clustering struct {
	*collection.Collection
	thresholds settings.Likeness
	opts       match.Options

	// order has the genomes in their turn, and turns is its inverse.
	order, turns    []int
	places          []place
	representatives []int
	closest         collection.Closest
}

func newClustering(genomes *collection.Collection, thresholds settings.Likeness, opts match.Options) *clustering {
	n := len(genomes.Members)
	c := &clustering{
		Collection: genomes, thresholds: thresholds, opts: opts, closest: collection.Closest{Likeness: thresholds},
		order: genomes.Good(collection.Numbers(0, n)), turns: make([]int, n), places: make([]place, n),
	}
	slices.SortFunc(c.order, func(a, b int) int {
		return cmp.Or(c.Members[b].Length-c.Members[a].Length, strings.Compare(c.Members[a].Name, c.Members[b].Name))
	})
	for turn, genome := range c.order {
		c.turns[genome] = turn
	}
	return c
}

func (c *clustering) hasPlace(genome int) bool { return c.places[genome].identity > 0 }

// A round is a stretch of the order, as long as one screen can hold.
type round struct {
	genomes []int
	screen  *collection.Screen // nil if every pair is to be aligned
}

// assign gives every genome its place.
func (c *clustering) assign(ctx context.Context) (err error) {
	for rest := c.order; len(rest) > 0; {
		r := round{genomes: rest}
		if !c.thresholds.Exhaustive {
			if r.screen, err = c.NewScreen(ctx, c.thresholds, rest); err != nil {
				return err
			}
			r.genomes = r.screen.Genomes
		}
		stage := progress.Begin(ctx, "clustering", len(c.order))
		stage.Add(len(c.order) - len(rest))
		if err := c.assignRound(progress.With(ctx, nil), r, stage); err != nil {
			return err
		}
		rest = rest[len(r.genomes):]
	}
	return nil
}

// batchSize is how many genomes are screened at a time: enough for all threads, even if they are small.
func (c *clustering) batchSize() int {
	const fewestPerThread, mostPerThread, residuesPerThread = 4, 256, 1 << 22
	return c.Threads * min(max(fewestPerThread, residuesPerThread/max(1, c.Budget().Largest)), mostPerThread)
}

func (c *clustering) assignRound(ctx context.Context, r round, stage *progress.Stage) error {
	for earlier := range slices.Chunk(c.representatives, c.batchSize()) {
		rows, err := c.screen(ctx, r, earlier)
		if err == nil {
			err = c.offer(ctx, r, rows)
		}
		if err != nil {
			return err
		}
	}
	for rest := r.genomes; len(rest) > 0; {
		var batch []int
		turns := 0
		for ; turns < len(rest) && len(batch) < c.batchSize(); turns++ {
			if !c.hasPlace(rest[turns]) {
				batch = append(batch, rest[turns])
			}
		}
		if err := c.decide(ctx, r, batch); err != nil {
			return err
		}
		stage.Add(turns)
		rest = rest[turns:]
	}
	return nil
}

// decide makes a representative of each genome in a batch that joins none before it.
func (c *clustering) decide(ctx context.Context, r round, batch []int) error {
	open, err := c.screen(ctx, r, batch)
	for err == nil && len(open) > 0 {
		// A genome is certain unless an earlier one that is still open may claim it.
		var certain []collection.Row
		claimed := map[int]bool{}
		last := c.turns[open[len(open)-1].Genome]
		for _, row := range open {
			if !claimed[row.Genome] {
				certain, c.representatives = append(certain, row), append(c.representatives, row.Genome)
				c.places[row.Genome] = place{row.Genome, 1, 1}
			}
			for i := 0; i < len(row.Partners) && c.turns[r.genomes[row.Partners[i]]] <= last; i++ {
				claimed[r.genomes[row.Partners[i]]] = true
			}
		}
		err = c.offer(ctx, r, certain)
		open = slices.DeleteFunc(open, func(row collection.Row) bool { return c.hasPlace(row.Genome) })
	}
	return err
}

// screen returns a row for each genome, with the later ones of the round that may join it, by their places in the round.
func (c *clustering) screen(ctx context.Context, r round, genomes []int) ([]collection.Row, error) {
	found := map[int][]int32{}
	var all []int32
	if r.screen == nil {
		for place := range r.genomes {
			all = append(all, int32(place))
		}
	} else if err := r.screen.Find(ctx, genomes, func(genome int, places []int32) { found[genome] = places }); err != nil {
		return nil, err
	}
	rows := make([]collection.Row, len(genomes))
	for i, genome := range genomes {
		places := all
		if r.screen != nil {
			places = found[genome]
		}
		later, _ := slices.BinarySearch(places, int32(c.turns[genome]+1-c.turns[r.genomes[0]]))
		rows[i] = collection.Row{Genome: genome, Partners: places[later:]}
	}
	return rows, nil
}

type task struct {
	representative, genome int
	// left counts this genome and the representative's later ones.
	left int
	load func() (*sequence.Genome, error) // the representative, once for all its genomes
}

// offer aligns representatives with their partners, which move to them if they are the best so far.
func (c *clustering) offer(ctx context.Context, r round, rows []collection.Row) error {
	tasks := func(yield func(task, error) bool) {
		for _, row := range rows {
			load := sync.OnceValues(func() (*sequence.Genome, error) { return c.Genome(ctx, row.Genome) })
			for i, place := range row.Partners {
				if !yield(task{row.Genome, r.genomes[place], len(row.Partners) - i, load}, nil) {
					return
				}
			}
		}
	}
	budget := c.Budget()
	if r.screen != nil {
		budget.Free -= r.screen.Bytes
	}
	return pipeline.Job[task, aligner.Likeness]{
		Tasks: tasks, MaxAtOnce: budget.AtOnce(), Sink: c.join,
		Size: func(t task) int { return c.Members[t.representative].Length + c.Members[t.genome].Length },
		Do: func(ctx context.Context, t task, opts match.Options) (l aligner.Likeness, err error) {
			representative, err := t.load()
			if err != nil {
				return l, err
			}
			genome, err := c.Genome(ctx, t.genome)
			if err != nil {
				return l, err
			}
			pair, err := comparison.New(representative, genome, comparison.Options{Options: opts, Plan: budget.PlanToAlign(t.left)})
			if err != nil {
				return l, err
			}
			return pair.Likeness(ctx)
		},
	}.Run(ctx, c.opts)
}

// join moves a genome to a better representative. Of two that are as good, it takes the earlier.
func (c *clustering) join(t task, l aligner.Likeness) error {
	c.closest.See(l)
	p := &c.places[t.genome]
	if collection.Reaches(l, c.thresholds) && cmp.Or(cmp.Compare(l.Identity, p.identity), c.turns[p.representative]-c.turns[t.representative]) > 0 {
		*p = place{t.representative, l.Identity, l.Aligned()}
	}
	return nil
}
