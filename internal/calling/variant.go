// Package calling reads variants from one-to-one alignments, in the form that VCF gives them.
//
// Alignments that are neighbours in both genomes are joined into runs, so it does
// not matter whether a long gap lies inside one alignment or between two. Each
// run's gaps are shifted left, and its substitutions are read from what lies
// between them: so a run's variants never overlap, and together give the query.
// What happened between runs comes from the events.
package calling

import (
	"cmp"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// A Kind is a kind of variant. At one position they come in this order.
type Kind uint8

// The kinds.
const (
	Substitution Kind = iota
	Deletion
	Insertion
	Inversion
	Breakend
)

// A Variant replaces a range of the reference. It is small, as there can be millions.
type Variant struct {
	Kind Kind
	// Base is that of a substitution, on the reference's strand.
	Base    byte
	Reverse bool
	Quality uint8
	atEdge  bool
	// The range is empty for an insertion, and one base for a breakend.
	Record, Start, End uint32
	// QueryStart is on the query's forward strand: the first base that is the variant's, or the one after a deletion.
	QueryRecord, QueryStart uint32
	// Detail is nil but for insertions and breakends.
	*Detail
}

// A Detail is what only some variants have.
type Detail struct {
	// Inserted is on the reference's strand. For a breakend it is the few bases between the two blocks.
	Inserted []byte
	// Sources are the ranges of the reference that an insertion holds copies of.
	Sources []locus.Range
	// Here and Mate are the two sides of a breakend's junction.
	Here, Mate Side
	// Junction numbers the junctions from 0, in the reference's order.
	Junction int
	// Second is set if Mate comes first in the reference.
	Second bool
}

// A Side is the last base of a block before a junction.
type Side struct {
	Record, Position int
	// JoinsRight is set if the block lies left of the junction, in the reference.
	JoinsRight bool
}

// A Filter says why a variant is in doubt, in VCF's word.
type Filter string

// The filters.
const (
	Pass   Filter = "PASS"
	Repeat Filter = "repeat"
	AtEdge Filter = "edge"
)

// Filter returns the first reason to doubt the variant, or Pass.
func (v *Variant) Filter() Filter {
	switch {
	case v.Quality < aligner.SureQuality:
		return Repeat
	case v.atEdge:
		return AtEdge
	}
	return Pass
}

// A Note says what a variant does to a gene or another feature, as in S|missense|D614G.
type Note struct{ Name, Type, Change string }

// Len returns the number of bases that were substituted, deleted, inserted or inverted.
func (v *Variant) Len() int {
	if v.Kind == Insertion {
		return len(v.Inserted)
	}
	return int(v.End - v.Start)
}

// Query returns the range of the query that a substitution, a deletion or an insertion has.
// That of a short insertion across the origin of a circle reaches beyond the record.
func (v *Variant) Query() locus.Range {
	r := locus.Range{Record: int(v.QueryRecord), Start: int(v.QueryStart), End: int(v.QueryStart)}
	if v.Kind != Deletion {
		r.End += v.Len()
	}
	return r
}

// IsLong reports whether an insertion or deletion is a structural variant.
func (v *Variant) IsLong() bool { return v.Len() >= dp.LongGap }

// Anchor returns the position of VCF, from 0: a gap or an inversion is written with the base before it, if there is one.
func (v *Variant) Anchor() int {
	if v.Kind == Substitution || v.Kind == Breakend || v.Start == 0 {
		return int(v.Start)
	}
	return int(v.Start) - 1
}

// Compare orders variants as VCF does.
func Compare(a, b Variant) int {
	return cmp.Or(cmp.Compare(a.Record, b.Record), a.Anchor()-b.Anchor(), cmp.Compare(a.Kind, b.Kind))
}

// AppendAlleles appends REF and ALT of a substitution, a deletion or an insertion, with a tab between them.
func (v *Variant) AppendAlleles(b []byte, ref *sequence.Genome) []byte {
	s := forwardStrand(ref)
	start := s.origin(int(v.Record)) + int(v.Start)
	end := start + int(v.End-v.Start)
	switch {
	case v.Kind == Substitution:
		return append(b, s.at(start), '\t', v.Base)
	case v.Start > 0:
		return append(append(s.appendBases(b, start-1, end), '\t', s.at(start-1)), v.inserted()...)
	}
	return append(append(append(s.appendBases(b, start, end+1), '\t'), v.inserted()...), s.at(end))
}

// AnchorBase returns the reference's base at the Anchor.
func (v *Variant) AnchorBase(ref *sequence.Genome) byte {
	s := forwardStrand(ref)
	return s.at(s.origin(int(v.Record)) + v.Anchor())
}

func (v *Variant) inserted() []byte {
	if v.Detail == nil {
		return nil
	}
	return v.Inserted
}

// Counts are those of the small variants.
type Counts struct {
	Substitutions int `json:"substitutions"`
	Insertions    int `json:"insertions"`
	Deletions     int `json:"deletions"`
}

// Count leaves out the structural variants.
func Count(variants []Variant) (n Counts) {
	for i := range variants {
		switch v := &variants[i]; {
		case v.Kind == Substitution:
			n.Substitutions++
		case v.Kind == Insertion && !v.IsLong():
			n.Insertions++
		case v.Kind == Deletion && !v.IsLong():
			n.Deletions++
		}
	}
	return n
}
