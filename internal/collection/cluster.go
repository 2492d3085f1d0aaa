package collection

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Place is a genome's best representative so far. Its identity is 0 if there is none.
type Place struct {
	Representative    int
	Identity, Aligned float64
}

// Clusters are the place of each member.
type Clusters struct {
	Places []Place
	// Genomes leaves out those that failed.
	Genomes, Representatives int
	// Nearest is the pair that came nearest to the threshold.
	Nearest aligner.Likeness
}

type clustering struct {
	*Set
	threshold Threshold

	// order has the genomes in their turn, and turns is its inverse.
	order, turns    []int
	places          []Place
	representatives []int
	nearest         aligner.Likeness
}

// Cluster chooses representatives, greedily and longest first.
//
// By the rule, each genome looks back at the representatives before it. The work
// goes the other way: a genome that has joined none when its turn comes is a
// representative, and is aligned with the later genomes that its hashes find. So its
// index serves them all, and they can be aligned side by side.
func Cluster(ctx context.Context, set *Set, t Threshold) (Clusters, error) {
	n := len(set.Members)
	c := &clustering{Set: set, threshold: t, order: set.good(Numbers(0, n)), turns: make([]int, n), places: make([]Place, n)}
	slices.SortFunc(c.order, func(a, b int) int {
		return cmp.Or(c.Members[b].Length-c.Members[a].Length, strings.Compare(c.Members[a].Name, c.Members[b].Name))
	})
	for turn, genome := range c.order {
		c.turns[genome] = turn
	}
	err := c.assign(ctx)
	return Clusters{c.places, len(c.order), len(c.representatives), c.nearest}, err
}

func (c *clustering) hasPlace(genome int) bool { return c.places[genome].Identity > 0 }

// A round is a stretch of the order, as long as one screen can hold.
type round struct {
	genomes []int
	screen  *screen // nil if every pair is to be aligned
}

// assign gives every genome its place.
func (c *clustering) assign(ctx context.Context) (err error) {
	for rest := c.order; len(rest) > 0; {
		r := round{genomes: rest}
		if !c.threshold.Exhaustive {
			if r.screen, err = c.newScreen(ctx, c.threshold, rest); err != nil {
				return err
			}
			r.genomes = r.screen.genomes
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
	return c.Budget.Threads * min(max(fewestPerThread, residuesPerThread/max(1, c.Budget.Largest)), mostPerThread)
}

func (c *clustering) assignRound(ctx context.Context, r round, stage *progress.Stage) error {
	for earlier := range slices.Chunk(c.representatives, c.batchSize()) {
		rows, err := c.candidates(ctx, r, earlier)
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
	open, err := c.candidates(ctx, r, batch)
	for err == nil && len(open) > 0 {
		// A genome is certain unless an earlier one that is still open may claim it.
		var certain []row
		claimed := map[int]bool{}
		last := c.turns[open[len(open)-1].genome]
		for _, row := range open {
			if !claimed[row.genome] {
				certain, c.representatives = append(certain, row), append(c.representatives, row.genome)
				c.places[row.genome] = Place{row.genome, 1, 1}
			}
			for i := 0; i < len(row.partners) && c.turns[r.genomes[row.partners[i]]] <= last; i++ {
				claimed[r.genomes[row.partners[i]]] = true
			}
		}
		err = c.offer(ctx, r, certain)
		open = slices.DeleteFunc(open, func(row row) bool { return c.hasPlace(row.genome) })
	}
	return err
}

// candidates returns a row for each genome, with the later ones of the round that may join it, by their places in the round.
func (c *clustering) candidates(ctx context.Context, r round, genomes []int) ([]row, error) {
	found := map[int][]int32{}
	var all []int32
	if r.screen == nil {
		for place := range r.genomes {
			all = append(all, int32(place))
		}
	} else if err := r.screen.find(ctx, genomes, func(genome int, places []int32) { found[genome] = places }); err != nil {
		return nil, err
	}
	rows := make([]row, len(genomes))
	for i, genome := range genomes {
		places := all
		if r.screen != nil {
			places = found[genome]
		}
		later, _ := slices.BinarySearch(places, int32(c.turns[genome]+1-c.turns[r.genomes[0]]))
		rows[i] = row{genome: genome, partners: places[later:]}
	}
	return rows, nil
}

// offer aligns representatives with their partners, which move to them if they are the best so far.
func (c *clustering) offer(ctx context.Context, r round, rows []row) error {
	budget := c.Budget
	if r.screen != nil {
		budget.Free -= r.screen.bytes
	}
	align := func(ctx context.Context, p pair, representative, genome *sequence.Genome, opts match.Options) (aligner.Likeness, error) {
		both, err := comparison.New(representative, genome, comparison.Options{Options: opts, Plan: budget.PlanToAlign(p.left)})
		if err != nil {
			return aligner.Likeness{}, err
		}
		return both.Likeness(ctx)
	}
	pairs, total := pairsOf(rows, func(place int32) int { return r.genomes[place] })
	return eachPair(ctx, c.Set, pairs, total, budget.AtOnce(), align, c.join)
}

// join moves a genome to a better representative. Of two that are as good, it takes the earlier.
func (c *clustering) join(t pair, l aligner.Likeness) error {
	c.nearest = c.threshold.Nearer(c.nearest, l)
	p := &c.places[t.b]
	if c.threshold.reachedBy(l) && cmp.Or(cmp.Compare(l.Identity, p.Identity), c.turns[p.Representative]-c.turns[t.a]) > 0 {
		*p = Place{t.a, l.Identity, l.Aligned()}
	}
	return nil
}
