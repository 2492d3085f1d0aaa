// Package genes holds the genetic codes and a genome's protein-coding genes,
// and judges what differences do to them.
package genes

import (
	"slices"
	"strings"
	"sync"
)

// The letters of a translation that are no amino acid.
const (
	Stop           = '*'
	UnknownResidue = 'X' // the codon has an ambiguous base
)

// The numbers of the default codes. They differ only in their start codons.
const (
	Standard  = 1
	Bacterial = 11
)

// A Code is one of NCBI's genetic codes.
type Code struct {
	Number int
	// The tables are by codonIndex.
	residues     [codons + 1]byte
	starts, ends [codons + 1]bool
}

// codons is also the index of every codon with an ambiguous base.
const codons = 64

// baseIndex orders the bases as ACGT. Any other letter has the value codons.
var baseIndex = func() (index [256]uint16) {
	for letter := range index {
		index[letter] = codons
	}
	for i, letters := range []string{"Aa", "Cc", "Gg", "TtUu"} {
		for _, letter := range []byte(letters) {
			index[letter] = uint16(i)
		}
	}
	return index
}()

func codonIndex(codon []byte) uint16 {
	return min(codons, baseIndex[codon[2]]|baseIndex[codon[1]]<<2|baseIndex[codon[0]]<<4)
}

var codes = sync.OnceValue(func() []Code {
	all := make([]Code, len(ncbiTables))
	for i, table := range ncbiTables {
		c := &all[i]
		c.Number, c.residues[codons] = table.number, UnknownResidue
		copy(c.residues[:], table.residues)
		for codon, residue := range c.residues {
			c.ends[codon] = residue == Stop
		}
		for codon := range strings.FieldsSeq(table.starts) {
			c.starts[codonIndex([]byte(codon))] = true
		}
		for codon := range strings.FieldsSeq(table.lastOnly) {
			c.ends[codonIndex([]byte(codon))] = true
		}
	}
	return all
})

// CodeOf returns the code that NCBI gives a number, or nil if there is none.
func CodeOf(number int) *Code {
	all := codes()
	if i := slices.IndexFunc(ncbiTables, func(t ncbiTable) bool { return t.number == number }); i >= 0 {
		return &all[i]
	}
	return nil
}

// Residue returns the amino acid of the first three letters, in either case: or Stop, or UnknownResidue.
func (c *Code) Residue(codon []byte) byte { return c.residues[codonIndex(codon)] }

// Starts reports whether a gene may begin with the first three letters.
func (c *Code) Starts(codon []byte) bool { return c.starts[codonIndex(codon)] }

// Ends reports whether a gene may end with the first three letters.
func (c *Code) Ends(codon []byte) bool { return c.ends[codonIndex(codon)] }

// AppendTranslation appends the Residue of each whole codon.
func (c *Code) AppendTranslation(dst, bases []byte) []byte {
	at, n := len(dst), len(bases)/3
	dst = slices.Grow(dst, n)[:at+n]
	for i := range dst[at:] {
		dst[at+i] = c.residues[codonIndex(bases[3*i:3*i+3])]
	}
	return dst
}
