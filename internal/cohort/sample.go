package cohort

import (
	"context"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// An Exclusion is the reason why a genome has no row.
type Exclusion uint8

// The exclusions.
const (
	Included Exclusion = iota
	Stranger           // too little of the reference aligns with it
	Doubled            // it has most of the reference twice
)

// A Member is what stays in memory of a genome.
type Member struct {
	Name              string
	Length, Ambiguous int
	RefAligned        float64
	Exclusion         Exclusion
	// Index is the number of its row. It and the rest hold only for one that is included.
	Index int
	// SNPs is its distance from the reference, Sites the core columns that it has, and Lost its part of the columns that are not core.
	SNPs, Sites, Lost int
	// Cluster numbers the clusters from 1, the largest first.
	Cluster int

	patches int
}

// A Sample is what a comparison with the reference says of a genome.
type Sample struct {
	Member
	Row Row
	// Fates are those of the genes that are not identical.
	Fates []genes.Fate
	// alleles are its trusted small variants, if the reference has annotations.
	alleles []Allele
}

func sampleOf(g *sequence.Genome, refAligned float64) *Sample {
	return &Sample{Member: Member{Length: g.Len(), Ambiguous: g.Len() - aligner.Known(g), RefAligned: refAligned}}
}

// OwnSample returns that of the reference itself.
func (r *Reference) OwnSample() *Sample { return sampleOf(r.Genome, 1) }

// SampleOf returns that of a comparison's query, which is included only if it aligns with a share of the reference.
func (r *Reference) SampleOf(ctx context.Context, c *comparison.Comparison, minAligned float64) (*Sample, error) {
	likeness, err := c.Likeness(ctx)
	if err != nil {
		return nil, err
	}
	s := sampleOf(c.Query, likeness.RefAligned)
	if s.RefAligned < minAligned {
		s.Exclusion = Stranger
		return s, nil
	}
	alignments, err := c.Alignments(ctx)
	if err != nil {
		return nil, err
	}
	calls, err := c.Calls(ctx)
	if err != nil {
		return nil, err
	}
	if s.Row, err = r.rowOf(ctx, c.Query, alignments, &calls); err != nil {
		return nil, err
	}
	if minAligned > 0 && 2*(r.untrusted.overlay(s.Row).count(repeated)-r.Repeats()) > r.Len() && s.Length > r.Len() {
		s.Exclusion, s.Row = Doubled, nil
		return s, nil
	}
	if r.Annotations != nil {
		err = r.annotate(ctx, s, comparison.Annotate(c, *r.Annotations), calls.Variants)
	}
	return s, err
}

func (r *Reference) annotate(ctx context.Context, s *Sample, c *comparison.Annotated, variants []calling.Variant) error {
	verdict, err := c.Verdict(ctx)
	if err != nil {
		return err
	}
	for _, f := range verdict.Fates {
		if f.Status != genes.Identical {
			s.Fates = append(s.Fates, f)
		}
	}
	features, err := c.Notes(ctx)
	s.alleles = r.trustedAlleles(s.Row, variants, verdict.Effects, features)
	return err
}
