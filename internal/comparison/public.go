package comparison

import (
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/synteny"
)

// The underlying types of the library's results, which its public packages share.
type (
	publicRange = struct{ Record, Start, End int }

	publicAlignment[Range any] = struct {
		Ref, Query Range
		Reverse    bool
		Cigar      string
		Identity   float64
		Quality    int
	}
	publicEvent[Type, Range any] = struct {
		Type       Type
		Ref, Query Range
		Reverse    bool
	}
	publicVariant[Range any] = struct {
		Record, Position int
		Ref, Alt         string
		Query            Range
		Reverse          bool
		Quality          int
	}
)

// PublicAlignments returns alignments as the library gives them.
func PublicAlignments[Public ~publicAlignment[Range], Range ~publicRange](alignments []aligner.Alignment) []Public {
	public := make([]Public, len(alignments))
	for i, a := range alignments {
		identity, _ := a.Counts.Identity()
		public[i] = Public{Range(a.Ref), Range(a.Query), a.Reverse, string(a.Cigar.AppendText(nil)), identity, a.Quality}
	}
	return public
}

// PublicEvent returns an event as the library gives it.
func PublicEvent[Public ~publicEvent[Type, Range], Type ~string, Range ~publicRange](e synteny.Event) Public {
	return Public{Type(e.Type), Range(e.Ref), Range(e.Query), e.Reverse}
}

// PublicVariant returns a variant as the library gives it, or false if it is no substitution and no gap under the minimum event size.
func PublicVariant[Public ~publicVariant[Range], Range ~publicRange](c *Comparison, v *calling.Variant) (Public, bool) {
	if v.Kind > calling.Insertion || v.Kind != calling.Substitution && v.Len() >= c.opts.Events.MinSize {
		return Public{}, false
	}
	was, is, _ := strings.Cut(string(v.AppendAlleles(nil, c.Ref)), "\t")
	return Public{int(v.Record), v.Anchor(), was, is, Range(v.Query()), v.Reverse, int(v.Quality)}, true
}
