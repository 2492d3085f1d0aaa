package comparison

import (
	"context"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// Annotations are what is known of the genes of two genomes.
type Annotations struct {
	RefGenes, QueryGenes []genes.Gene
	RefFeatures          []genes.Feature
}

// An Annotated comparison has the stages that read more than the reference's protein-coding genes.
type Annotated struct {
	*Comparison
	Annotations

	notes    once[[][]calling.Note]
	contexts once[[]genes.Context]
	gained   once[[]genes.Gained]
}

// Annotate gives a comparison its annotations, before its Verdict is asked for.
func Annotate(c *Comparison, a Annotations) *Annotated {
	c.Genes = a.RefGenes
	return &Annotated{Comparison: c, Annotations: a}
}

// Notes returns what each variant changes beyond the genes' proteins. It is nil without an annotation.
func (c *Annotated) Notes(ctx context.Context) ([][]calling.Note, error) {
	return c.notes.get(ctx, func() ([][]calling.Note, error) {
		if len(c.Genes)+len(c.RefFeatures) == 0 {
			return nil, nil
		}
		calls, err := c.Calls(ctx)
		if err != nil {
			return nil, err
		}
		return genes.Notes(ctx, c.Ref, c.Query, c.Genes, c.RefFeatures, &calls)
	})
}

// Contexts returns, for each event, where it landed and the genes that it touches.
func (c *Annotated) Contexts(ctx context.Context) ([]genes.Context, error) {
	return c.contexts.get(ctx, func() ([]genes.Context, error) {
		account, err := c.Account(ctx)
		if err != nil {
			return nil, err
		}
		alignments, err := c.Alignments(ctx)
		sites, ref, query := synteny.NewSites(alignments, account), genes.NewIndex(c.Ref, c.Genes), genes.NewIndex(c.Query, c.QueryGenes)
		contexts := make([]genes.Context, len(account.Events))
		for i, e := range account.Events {
			site, landed := sites.Of(e)
			contexts[i] = genes.ContextOf(e, site, landed, ref, query)
		}
		return contexts, err
	})
}

// Gained returns the query's genes of which under half aligns.
func (c *Annotated) Gained(ctx context.Context) ([]genes.Gained, error) {
	return c.gained.get(ctx, func() ([]genes.Gained, error) {
		account, err := c.Account(ctx)
		return genes.FindGained(c.QueryGenes, account.QueryUnaligned), err
	})
}
