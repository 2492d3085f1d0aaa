package seqtile

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/align"
)

// A Gene is a row of genes.tsv: a protein-coding gene of the reference, and what became of it.
type Gene struct {
	Name, LocusTag, Product string
	Ref                     align.Range
	Reverse                 bool
	// Query is where most of what aligns lies. It is empty if nothing does.
	Query align.Range
	// Aligned is the share of the coding sequence that faces a known base.
	Aligned float64
	// Status is missing, unknown, disrupted, changed, synonymous or identical.
	Status string
	// Changes are those to the protein, as in D614G.
	Changes []string
}

// Genes returns the reference's genes in its order, and none if it has no annotation.
func (c *Comparison) Genes(ctx context.Context) ([]Gene, error) {
	verdict, err := ask(ctx, c, c.chain.Verdict)
	all := make([]Gene, len(verdict.Fates))
	for i, f := range verdict.Fates {
		all[i] = Gene{
			Name: f.Name, LocusTag: f.LocusTag, Product: f.Product, Ref: align.Range{Record: f.Record, Start: f.Start, End: f.End}, Reverse: f.Reverse,
			Query: align.Range(f.Query), Aligned: f.Aligned, Status: string(f.Status), Changes: slices.Clone(f.Changes),
		}
	}
	return all, err
}

// A GainedGene is a row of gained.tsv: a protein-coding gene of the query of which under half aligns.
type GainedGene struct {
	Name, LocusTag, Product string
	Query                   align.Range
	Reverse                 bool
	// Cause is that of the Stretch that holds most of it.
	Cause string
}

// Gained returns such genes in the query's order, and none if it has no annotation.
func (c *Comparison) Gained(ctx context.Context) ([]GainedGene, error) {
	gained, err := ask(ctx, c, c.chain.Gained)
	all := make([]GainedGene, len(gained))
	for i, g := range gained {
		all[i] = GainedGene{g.Name, g.LocusTag, g.Product, align.Range{Record: g.Record, Start: g.Start, End: g.End}, g.Reverse, string(g.Cause)}
	}
	return all, err
}
