package collection

import (
	"cmp"
	"context"
	"slices"
	"strings"
)

// roundIdentities are the thresholds at which inputs look for their best pairs, in turn. An input that has
// enough pairs at one of them needs no lower, and each costs a pass over the genomes, so they are few.
var roundIdentities = []float64{0.99, 0.95, 0.9, 0.8}

// A ranking is one input's best pairs so far.
type ranking struct {
	best  []hit
	tried []int32 // rising
}

type hit struct {
	b int
	Figures
}

// fillBest writes the best pairs of some inputs. It takes them in batches, so that a killed run has rows to
// keep. A batch is about as large as what it is compared with, so that the passes over that add up to little.
func (m *Matrix) fillBest(ctx context.Context, inputs []int) error {
	const fewestInBatch = 256
	for batch := range slices.Chunk(inputs, max(fewestInBatch, m.Genomes-m.Rows)) {
		rankings, err := m.rank(ctx, batch)
		if err != nil {
			return err
		}
		for _, a := range batch {
			for _, h := range rankings[a].best {
				if err := m.Table.Write(a, h.b, h.Figures); err != nil {
					return err
				}
			}
			if err := m.Table.Reach(m.rowStart(a + 1)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Matrix) rank(ctx context.Context, inputs []int) (map[int]*ranking, error) {
	rankings := make(map[int]*ranking, len(inputs))
	for _, a := range inputs {
		rankings[a] = new(ranking)
	}
	enter := func(t pair, f Figures) error { //nolint:unparam // the type of a sink
		if m.Table.See(f); f.passes {
			m.enter(rankings[t.a], hit{t.b, f})
		}
		return nil
	}
	if m.Threshold.Exhaustive {
		from, to := m.rowStart(inputs[0]), m.rowStart(inputs[len(inputs)-1]+1)
		return rankings, m.compareAll(ctx, m.everyPair(from, to), to-from, enter)
	}
	open, round := slices.Clone(inputs), m.Threshold
	higher := slices.DeleteFunc(slices.Clone(roundIdentities), func(identity float64) bool { return identity <= m.Threshold.Identity })
	for i, identity := range append(higher, m.Threshold.Identity) {
		round.Identity = identity
		err := m.eachRelated(ctx, round, open, func(rows []row) error {
			for j, row := range rows {
				rows[j].partners = rankings[row.genome].untried(row.partners, i < len(higher))
			}
			return m.compareRows(ctx, rows, enter)
		})
		if err != nil {
			return nil, err
		}
		open = slices.DeleteFunc(open, func(a int) bool {
			best := rankings[a].best
			return len(best) == m.Best && best[m.Best-1].Identity >= identity
		})
	}
	return rankings, nil
}

// untried returns the partners that no earlier round had, and remembers them if there is a later one.
func (r *ranking) untried(partners []int32, remember bool) []int32 {
	partners = slices.DeleteFunc(partners, func(b int32) bool {
		_, tried := slices.BinarySearch(r.tried, b)
		return tried
	})
	if remember {
		r.tried = append(r.tried, partners...)
		slices.Sort(r.tried)
	}
	return partners
}

// enter ranks a pair by identity. Ties go to the higher total identity, then by name, and so not by the order of the files.
func (m *Matrix) enter(r *ranking, h hit) {
	place, _ := slices.BinarySearchFunc(r.best, h, func(x, y hit) int {
		return cmp.Or(cmp.Compare(y.Identity, x.Identity), cmp.Compare(y.TotalIdentity, x.TotalIdentity), strings.Compare(m.Members[x.b].Name, m.Members[y.b].Name))
	})
	r.best = slices.Insert(r.best, place, h)
	r.best = r.best[:min(len(r.best), m.Best)]
}
