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
	// Of a trans-spliced gene they bound the longest of its Spans.
	Start, End int
	Reverse    bool
	// Isoforms has at least one entry, and the longest comes first.
	Isoforms []Isoform
}

// A Feature is an RNA gene or a mature peptide.
type Feature struct {
	Gene
	// Type is Peptide, or the RNA's type in the annotation.
	Type string
}

// Peptide is the Type of a mature peptide of a polyprotein.
const Peptide = "peptide"

// An Isoform is one coding sequence of a gene.
type Isoform struct {
	// Exons are the coding parts, in the order of translation. Each lies within the record. They overlap at a ribosomal slippage.
	Exons []Exon
	// Phase is the number of bases before the first whole codon.
	Phase int
	// Tail is the number of A with which polyadenylation completes the stop codon.
	Tail int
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
	// Trans is set if it is spliced in trans to the exon before it.
	Trans bool
}

// Len returns the number of its bases.
func (e Exon) Len() int { return e.End - e.Start }

// GapBefore returns the number of bases up to an exon, and whether that follows on the same strand.
func (e Exon) GapBefore(next Exon) (gap int, follows bool) {
	if gap = next.Start - e.End; e.Reverse {
		gap = e.Start - next.End
	}
	return gap, gap >= 0 && e.Reverse == next.Reverse
}

// Len returns the number of bases in all exons.
func (f *Isoform) Len() (n int) {
	for _, e := range f.Exons {
		n += e.Len()
	}
	return n
}

// Offset returns where a position of the record first comes in the coding sequence, if it does.
func (f *Isoform) Offset(position int) (offset int, ok bool) {
	for _, e := range f.Exons {
		if e.Start <= position && position < e.End {
			return offset + e.Offset(position), true
		}
		offset += e.Len()
	}
	return 0, false
}

// Offset returns the number of its bases that its strand reads before a position of the record.
func (e Exon) Offset(position int) int {
	if e.Reverse {
		return e.End - 1 - position
	}
	return position - e.Start
}

func (e Exon) appendBases(dst []byte, g *sequence.Genome, record int) []byte {
	at := len(dst)
	if dst = g.AppendResidues(dst, record, e.Start, e.End); e.Reverse {
		packed.ReverseComplement(dst[at:])
	}
	return dst
}

// AppendBases appends the coding sequence, with its Tail.
func (f *Isoform) AppendBases(dst []byte, g *sequence.Genome, record int) []byte {
	for _, e := range f.Exons {
		dst = e.appendBases(dst, g, record)
	}
	return append(dst, "AA"[:f.Tail]...)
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
	if f.HasStart(bases) {
		protein[0] = 'M'
	}
	for codon, residue := range f.Recoded {
		protein[codon] = residue
	}
	return dst
}

// HasStart reports whether the bases, as the first of this isoform, begin with a start codon.
func (f *Isoform) HasStart(bases []byte) bool {
	return !f.Headless && f.Phase == 0 && len(bases) >= 3 && f.Code.Starts(bases) && (!f.OnlyATG || string(bases[:3]) == "ATG")
}
