package seqtile

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/variant"
)

// A Variant is a substitution or a short gap, with the VCF's judgement of it.
type Variant struct {
	variant.Variant
	// Filter is PASS, or the VCF's word for the doubt.
	Filter string
}

// Variants returns the substitutions, and the gaps under the minimum event size, in the reference's order. The genomes must be nucleotides.
func (c *Comparison) Variants(ctx context.Context) (variants []Variant, err error) {
	calls, err := ask(ctx, c, c.chain.Calls)
	for i := range calls.Variants {
		if v, ok := comparison.PublicVariant[variant.Variant](c.chain.Comparison, &calls.Variants[i]); ok {
			variants = append(variants, Variant{v, string(calls.Variants[i].Filter())})
		}
	}
	return variants, err
}

// WriteVCF writes what the call command does: all variants, small and structural, with their effects on genes.
func (c *Comparison) WriteVCF(ctx context.Context, w io.Writer) error {
	found, err := ask(ctx, c, c.chain.Findings)
	if err != nil {
		return err
	}
	f := vcf.File{Ref: c.Ref(), Query: c.Query(), Sample: c.sample, Variants: found.Variants, Effects: found.Effects, Features: found.Features}
	return f.Write(ctx, w, c.chain.Options().Threads, nil)
}
