package variant

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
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
	if ref.Alphabet() != sequence.DNA {
		return nil, errors.New("small variants need nucleotides")
	}
	parsed, found, err := account(ctx, ref, query, alignments, opts)
	if err != nil {
		return nil, err
	}
	calls, err := calling.Find(ctx, calling.Input{Ref: ref, Query: query, Alignments: parsed, Account: found})
	var variants []Variant
	for _, v := range calls.Variants {
		if v.Kind > calling.Insertion || v.Kind != calling.Substitution && v.Len() >= cmp.Or(opts.MinEventSize, dp.LongGap) {
			continue
		}
		was, is, _ := strings.Cut(string(v.AppendAlleles(nil, ref)), "\t")
		variants = append(variants, Variant{int(v.Record), v.Anchor(), was, is, align.Range(v.Query()), v.Reverse, int(v.Quality)})
	}
	return variants, err
}
