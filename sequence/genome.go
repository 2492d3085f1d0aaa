// Package sequence turns residues into genomes that are ready to be matched.
//
// A genome is whatever is compared as one unit: one record or many. No match
// crosses a record's end. Nucleotides take five bits each, both strands included.
package sequence

import (
	"fmt"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// Options say how bytes become residues. The zero value is plain DNA. Genomes
// that are compared need the same Alphabet and Groups.
type Options struct {
	Alphabet Alphabet
	// Groups names residues that count as equal: "murphy10", "dayhoff6", "ry",
	// or a list such as "ILVM,FYW".
	Groups string
	// SoftMask makes lower case match nothing.
	SoftMask bool
}

// A Genome is a list of records, packed for matching. It never changes, and
// any number of goroutines may use it. It holds up to 4.29 billion residues.
type Genome packed.Handle

// New returns a genome of one record.
func New(id string, residues []byte, opts Options) (*Genome, error) {
	b, err := NewBuilder(opts, len(residues))
	if err != nil {
		return nil, err
	}
	if err := b.addRecord(id, residues); err != nil {
		return nil, err
	}
	return b.Genome(), nil
}

// FromBiogo returns a genome with one record for each sequence. Positions count
// from each sequence's first residue, whatever its offset.
func FromBiogo(opts Options, sequences ...seq.Sequence) (*Genome, error) {
	b, err := NewBuilder(opts, 0)
	if err != nil {
		return nil, err
	}
	for _, s := range sequences {
		residues := make([]byte, 0, s.Len())
		for i := s.Start(); i < s.End(); i++ {
			residues = append(residues, byte(s.At(i).L))
		}
		if err := b.addRecord(s.Name(), residues); err != nil {
			return nil, err
		}
	}
	return b.Genome(), nil
}

// Alphabet returns the alphabet that the genome was built with.
func (g *Genome) Alphabet() Alphabet {
	for _, a := range []Alphabet{DNA, Protein} {
		if packed.Of(g).Scheme.Name == a.String() {
			return a
		}
	}
	return Text
}

// Len returns the number of residues in all records.
func (g *Genome) Len() int { return packed.Of(g).Residues }

// Records returns the number of records.
func (g *Genome) Records() int { return len(packed.Of(g).Records) }

// ID returns the name of a record.
func (g *Genome) ID(record int) string { return packed.Of(g).Records[record].ID }

// RecordLen returns the number of residues in a record.
func (g *Genome) RecordLen(record int) int { return packed.Of(g).Records[record].Len() }

// Tileable returns the number of residues that lie in a run of at least minLength matchable ones.
func (g *Genome) Tileable(minLength int) int { return packed.Of(g).Tileable(minLength) }

// AppendResidues appends a record's residues from start up to end. Nucleotides
// and amino acids come in upper case, and U comes as T. It panics, as slicing
// does, if the range is not within the record.
func (g *Genome) AppendResidues(dst []byte, record, start, end int) []byte {
	r := packed.Of(g).Records[record]
	if start < 0 || end < start || end > r.Len() {
		panic(fmt.Sprintf("sequence: range %d-%d is outside a record of %d", start, end, r.Len()))
	}
	return packed.Of(g).AppendLetters(dst, int(r.Start)+start, int(r.Start)+end)
}

// Letters returns a record's residues, as AppendResidues gives them, for biogo's linear.NewSeq.
func (g *Genome) Letters(record int) alphabet.Letters {
	return alphabet.BytesToLetters(g.AppendResidues(nil, record, 0, g.RecordLen(record)))
}
