package variant

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// parse returns a caller's alignments in query order, or an error if they cannot be one-to-one alignments of these genomes.
func parse(ref, query *sequence.Genome, alignments []align.Alignment) ([]aligner.Alignment, error) {
	parsed := make([]aligner.Alignment, len(alignments))
	for i, a := range alignments {
		cigar, err := dp.ParseCigar(a.Cigar)
		if err != nil {
			return nil, fmt.Errorf("alignment %d: %w", i, err)
		}
		refs, queries := cigar.Spans()
		if !fits(ref, a.Ref, refs) || !fits(query, a.Query, queries) || a.Reverse && ref.Alphabet() != sequence.DNA {
			return nil, fmt.Errorf("alignment %d does not fit the genomes and its CIGAR", i)
		}
		parsed[i] = aligner.Alignment{Ref: locus.Range(a.Ref), Query: locus.Range(a.Query), Reverse: a.Reverse, Cigar: cigar, Quality: a.Quality}
	}
	if overlap(parsed, func(a aligner.Alignment) locus.Range { return a.Ref }) || overlap(parsed, func(a aligner.Alignment) locus.Range { return a.Query }) {
		return nil, errors.New("the alignments overlap; they must be one to one")
	}
	return parsed, nil
}

func fits(g *sequence.Genome, r align.Range, length int) bool {
	return r.Record >= 0 && r.Record < g.Records() && r.Start >= 0 && length > 0 && r.End-r.Start == length && r.End <= g.RecordLen(r.Record)
}

// overlap sorts the alignments by one side, and reports whether any two share residues there.
func overlap(alignments []aligner.Alignment, side func(aligner.Alignment) locus.Range) bool {
	slices.SortFunc(alignments, func(a, b aligner.Alignment) int {
		return cmp.Or(side(a).Record-side(b).Record, side(a).Start-side(b).Start)
	})
	for i := 1; i < len(alignments); i++ {
		if before, r := side(alignments[i-1]), side(alignments[i]); before.Record == r.Record && before.End > r.Start {
			return true
		}
	}
	return false
}
