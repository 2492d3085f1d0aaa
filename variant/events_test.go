package variant_test

import (
	"strings"
	"testing"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
	"github.com/seqtile/seqtile/variant"
)

func TestAlignmentsThatCannotBeOfTheGenomesAreRefused(t *testing.T) {
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("ACGT", 25))
	whole := align.Range{End: 100}
	for want, alignments := range map[string][]align.Alignment{
		"is not a CIGAR":           {{Ref: whole, Query: whole, Cigar: "100M"}},
		"alignment 0 does not fit": {{Ref: whole, Query: whole, Cigar: "99="}},
		"alignment 1 does not fit": {{Ref: whole, Query: whole, Cigar: "100="}, {Ref: align.Range{Record: 1, End: 100}, Query: whole, Cigar: "100="}},
		"overlap":                  {{Ref: whole, Query: whole, Cigar: "100="}, {Ref: whole, Query: whole, Cigar: "100="}},
	} {
		if _, err := variant.Events(t.Context(), g, g, alignments, variant.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
