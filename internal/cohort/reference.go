// Package cohort lays many genomes on one reference, and finds the SNPs in the columns that nearly all of them have.
package cohort

import (
	"sort"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/sequence"
)

// The letters of a row: the bases by their codes, and the two for a column without one.
const (
	Bases   = "ACGT"
	unknown = 'N'
	deleted = '-'
)

// BaseBits has, for each base, the bit of its code. It is 0 for other letters.
var BaseBits = [256]uint8{'A': 1, 'C': 2, 'G': 4, 'T': 8}

// A Reference gives the columns: its residues, with the records end to end.
type Reference struct {
	Genome  *sequence.Genome
	Letters []byte // Bases and unknown
	Starts  []int  // the first column of each record
	Masked  *bitset.Set
}

func NewReference(g *sequence.Genome) *Reference {
	r := &Reference{Genome: g, Letters: make([]byte, 0, g.Len()+4), Masked: bitset.New(g.Len())}
	for record := range g.Records() {
		r.Starts, r.Letters = append(r.Starts, len(r.Letters)), g.AppendResidues(r.Letters, record, 0, g.RecordLen(record))
	}
	for column, letter := range r.Letters {
		if BaseBits[letter] == 0 {
			r.Letters[column] = unknown
		}
	}
	return r
}

// Locate returns a column's record, and its position there.
func (r *Reference) Locate(column int) (record, position int) {
	record = sort.SearchInts(r.Starts, column+1) - 1
	return record, column - r.Starts[record]
}
