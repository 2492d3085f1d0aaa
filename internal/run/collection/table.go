package collection

import (
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/draw/heatmap"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/store"
)

// A table writes a run's rows, and keeps what its closing words need.
type table struct {
	*Matrix
	genomes *store.Store
	run     *shard.Run
	// heat, unless nil, gets the rows as well.
	heat *heatmap.Table

	// reached is the number of the first pair that is not done.
	reached int
	row     format.Row
	// rows counts those written, and slight those whose identity rests on a slight share of both genomes.
	rows, slight      int
	nearest           aligner.Likeness
	highestSimilarity float64
}

func (t *table) writeHeader() error {
	defer t.run.Start()
	if t.distances() {
		return nil
	}
	columns := "a b a_length b_length tiles covered similarity a_in_b b_in_a"
	if t.ANI {
		columns += " identity a_aligned b_aligned total_identity"
	}
	_, err := t.run.Write(format.Header(columns))
	return err
}

func (t *table) See(f collection.Figures) {
	t.nearest = t.Threshold.Nearer(t.nearest, f.Likeness)
	t.highestSimilarity = max(t.highestSimilarity, f.Similarity)
}

func (t *table) Reach(number int) error {
	done := number - t.reached
	t.reached = number
	return t.run.Done(done)
}

func (t *table) Write(a, b int, f collection.Figures) error {
	if t.heat != nil {
		t.heat.Set(a, b, heatmap.Pair{Similarity: f.Similarity, Identity: f.Identity, AAligned: f.RefAligned, BAligned: f.QueryAligned, TotalIdentity: f.TotalIdentity})
	}
	if t.rows++; f.Aligns() && f.Aligned() < aligner.SlightShare {
		t.slight++
	}
	t.row = t.appendRow(t.row[:0], a, b, f)
	_, err := t.run.Write(t.row)
	return err
}

func (t *table) distance(f collection.Figures) float64 {
	if t.ANI {
		return 1 - f.Identity
	}
	return 1 - f.Similarity
}

func (t *table) appendRow(r format.Row, first, second int, f collection.Figures) format.Row {
	if t.distances() {
		return r.Ints(first, second).Shares(t.distance(f)).End()
	}
	a, b := &t.genomes.Members[first], &t.genomes.Members[second]
	r = r.Name(a.Name).Name(b.Name).Ints(a.Length, b.Length, f.Tiles, f.Covered).Shares(f.Similarity, f.AInB, f.BInA)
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
	case t.slight > 0 && t.distances():
		return []string{fmt.Sprintf("in %s under %.0f%% of either genome aligns, so the identity is that of a few conserved genes, and deep branches are unreliable",
			human.Count(t.slight, "pair"), 100*aligner.SlightShare)}
	case t.rows > 0 || !sawAll:
		return nil
	case t.highestSimilarity < t.MinSimilarity:
		return []string{fmt.Sprintf("no pair reaches --min-similarity %g; the highest seen is %s. Similarity is far below identity, for which there is --min-identity",
			t.MinSimilarity, format.AppendShare(nil, t.highestSimilarity))}
	case t.Selects:
		return []string{advice(t.Likeness, t.nearest)}
	}
	return nil
}
