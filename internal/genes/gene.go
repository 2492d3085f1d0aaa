package genes

import (
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Gene is a protein-coding gene of one record.
type Gene struct {
	// Name is never empty: the gene's name, else its locus tag, else its id.
	Name              string
	LocusTag, Product string
	Record            int
	// Start and End bound the coding sequences, from 0 and half open. End lies
	// beyond the record's length if the gene runs across the origin of a circle.
	Start, End int
	Reverse    bool
	// Isoforms has at least one entry, and the longest comes first.
	Isoforms []Isoform
}

// An Isoform is one coding sequence of a gene.
type Isoform struct {
	// Exons are the coding parts, in the order of translation. Each lies within the record. They overlap at a ribosomal slip.
	Exons []Exon
	// Phase is the number of bases before the first whole codon.
	Phase int
	// Headless is set if the annotation says that the start codon is missing.
	Headless bool
	// OnlyATG is set if the genome's genes have none of the code's other starts.
	OnlyATG bool
	Code    *Code
	// Recoded holds, by codon from 0, the residues that the code does not give, such as selenocysteine.
	Recoded map[int]byte
}

// An Exon is a range of a record. Those of a trans-spliced gene may differ in strand.
type Exon struct {
	Start, End int
	Reverse    bool
}

// Len returns the number of bases in all exons.
func (f *Isoform) Len() (n int) {
	for _, e := range f.Exons {
		n += e.End - e.Start
	}
	return n
}

// Offset returns where a position of the record first comes in the coding sequence, if it does.
func (f *Isoform) Offset(position int) (offset int, ok bool) {
	for _, e := range f.Exons {
		if e.Start <= position && position < e.End {
			return offset + e.offset(position), true
		}
		offset += e.End - e.Start
	}
	return 0, false
}

func (e Exon) offset(position int) int {
	if e.Reverse {
		return e.End - 1 - position
	}
	return position - e.Start
}

// AppendBases appends the coding sequence.
func (f *Isoform) AppendBases(dst []byte, g *sequence.Genome, record int) []byte {
	for _, e := range f.Exons {
		at := len(dst)
		if dst = g.AppendResidues(dst, record, e.Start, e.End); e.Reverse {
			packed.ReverseComplement(dst[at:])
		}
	}
	return dst
}

// AppendProtein appends the translation of the coding sequence, with its Stop if it has one.
func (f *Isoform) AppendProtein(dst, bases []byte) []byte {
	at := len(dst)
	bases = bases[f.Phase:]
	dst = f.Code.AppendTranslation(dst, bases)
	protein := dst[at:]
	if last := len(protein) - 1; f.Code.Ends(bases[3*last:]) {
		protein[last] = Stop
	}
	if f.hasStart(bases) {
		protein[0] = 'M'
	}
	for codon, residue := range f.Recoded {
		protein[codon] = residue
	}
	return dst
}

// hasStart reports whether the bases, as the first of this isoform, begin with a start codon.
func (f *Isoform) hasStart(bases []byte) bool {
	return !f.Headless && f.Phase == 0 && len(bases) >= 3 && f.Code.Starts(bases) && (!f.OnlyATG || string(bases[:3]) == "ATG")
}
