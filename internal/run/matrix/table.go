package matrix

import (
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/draw/heatmap"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run/collection"
)

// A table writes a run's rows, and keeps what its closing words need.
type table struct {
	Settings
	grid    grid
	members []collection.Member
	run     *shard.Run
	// heat, unless nil, gets the rows as well.
	heat *heatmap.Table

	// reached is the number of the first pair that is not done.
	reached int
	row     format.Row
	// rows counts those written, and slight those whose identity rests on a slight share of both genomes.
	rows, slight      int
	closest           collection.Closest
	highestSimilarity float64
}

func (t *table) writeHeader() error {
	defer t.run.Start()
	if t.Distances {
		return nil
	}
	columns := "a b a_length b_length tiles covered similarity a_in_b b_in_a"
	if t.ANI {
		columns += " identity a_aligned b_aligned total_identity"
	}
	_, err := t.run.Write(format.Header(columns))
	return err
}

// add takes the next pair that was compared.
func (t *table) add(pair task, f figures) error {
	if t.see(f); f.passes {
		if err := t.write(pair.a, pair.b, f); err != nil {
			return err
		}
	}
	return t.reach(t.grid.number(pair.a, pair.b) + 1)
}

func (t *table) see(f figures) {
	t.closest.See(f.Likeness)
	t.highestSimilarity = max(t.highestSimilarity, f.similarity)
}

// reach says that all the pairs before a number are done.
func (t *table) reach(number int) error {
	done := number - t.reached
	t.reached = number
	return t.run.Done(done)
}

func (t *table) write(a, b int, f figures) error {
	if t.heat != nil {
		t.heat.Set(a, b, heatmap.Pair{Similarity: f.similarity, Identity: f.Identity, AAligned: f.RefAligned, BAligned: f.QueryAligned, TotalIdentity: f.TotalIdentity})
	}
	if t.rows++; f.Aligns() && f.Aligned() < aligner.SlightShare {
		t.slight++
	}
	t.row = t.appendRow(t.row[:0], a, b, f)
	_, err := t.run.Write(t.row)
	return err
}

func (t *table) distance(f figures) float64 {
	if t.ANI {
		return 1 - f.Identity
	}
	return 1 - f.similarity
}

func (t *table) appendRow(r format.Row, first, second int, f figures) format.Row {
	if t.Distances {
		return r.Ints(first, second).Shares(t.distance(f)).End()
	}
	a, b := &t.members[first], &t.members[second]
	r = r.Name(a.Name).Name(b.Name).Ints(a.Length, b.Length, f.tiles, f.covered).Shares(f.similarity, f.aInB, f.bInA)
	if !t.ANI {
		return r.End()
	}
	if f.Aligns() {
		r = r.Shares(f.Identity)
	} else {
		r = r.Word(format.Missing)
	}
	return r.Shares(f.RefAligned, f.QueryAligned, f.TotalIdentity).End()
}

// warnings returns what the output does not show. Only a run that has seen every pair can say that none passed.
func (t *table) warnings(sawAll bool) []string {
	switch {
	case t.slight > 0 && t.Distances:
		return []string{fmt.Sprintf("in %s under %.0f%% of either genome aligns, so the identity is that of a few conserved genes, and deep branches are unreliable",
			human.Count(t.slight, "pair"), 100*aligner.SlightShare)}
	case t.rows > 0 || !sawAll:
		return nil
	case t.highestSimilarity < t.MinSimilarity:
		return []string{fmt.Sprintf("no pair reaches --min-similarity %g; the highest seen is %s. Similarity is far below identity, for which there is --min-identity",
			t.MinSimilarity, format.AppendShare(nil, t.highestSimilarity))}
	case t.Selects:
		return []string{t.closest.Advice()}
	}
	return nil
}
