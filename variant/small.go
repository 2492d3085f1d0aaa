package variant

import (
	"context"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/sequence"
)

// A Variant is one substituted base, or a short insertion or deletion.
type Variant struct {
	// Record and Position, both from 0, are where Ref starts in the reference.
	Record, Position int
	// Ref and Alt are the alleles as VCF has them: on the reference's strand, with N for any
	// ambiguous base. A gap lies as far left as it can, and has the base before it, or else the one after it.
	Ref, Alt string
	// Query holds the substituted or inserted bases, and is empty for a deletion.
	Query align.Range
	// Reverse is set if the query is on the other strand there.
	Reverse bool
	// Quality is the mapping quality of the alignment.
	Quality int
}

// Small returns the substitutions, and the gaps under the minimum event size, in the
// reference's order. The genomes are nucleotides, and the alignments are as for Events.
func Small(ctx context.Context, ref, query *sequence.Genome, alignments []align.Alignment, opts Options) ([]Variant, error) {
	c, err := compare(ref, query, alignments, opts)
	if err != nil {
		return nil, err
	}
	calls, err := c.Calls(ctx)
	var variants []Variant
	for i := range calls.Variants {
		if v, ok := comparison.PublicVariant[Variant](c, &calls.Variants[i]); ok {
			variants = append(variants, v)
		}
	}
	return variants, err
}
