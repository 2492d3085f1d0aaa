package annotation

import (
	"cmp"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// A kind is what a row or a feature means here. Those after landmark are parts, and never ancestors.
type kind int

const (
	other kind = iota
	gene
	rna
	landmark // a whole record, as a rule
	coding
	peptide
	exon
	stopCodon
	selenocysteine
)

// kinds has the types of the Sequence Ontology, GTF and INSDC, in lower case.
var kinds = map[string]kind{
	"gene": gene, "protein_coding_gene": gene, "so:0000704": gene,
	"cds": coding, "so:0000316": coding,
	"mat_peptide": peptide, "mature_peptide": peptide, "mature_protein_region": peptide, "mature_protein_region_of_cds": peptide,
	"exon": exon, "noncoding_exon": exon, "stop_codon": stopCodon,
	"selenocysteine": selenocysteine, "stop_codon_redefined_as_selenocysteine": selenocysteine,
	"region": landmark, "source": landmark, "databank_entry": landmark, "chromosome": landmark,
}

func kindOf(typ string) kind {
	if isRNA(typ) {
		return rna
	}
	return kinds[strings.ToLower(typ)]
}

// isRNA reports whether a type is that of an RNA gene's product, such as tRNA or lnc_RNA.
func isRNA(typ string) bool {
	return strings.HasSuffix(typ, "RNA") && typ != "mRNA" && typ != "precursor_RNA" && !strings.ContainsAny(typ, " %,;=|")
}

// A feature is a coding sequence, a gene, a mature peptide or an RNA, as its file states it.
type feature struct {
	on   *namedSequence
	kind kind
	typ  string
	// gene is shared by the features that the file gives to one gene. It is empty if only names can tell.
	gene                        string
	name, locusTag, id, product string
	// ownName is what the file calls this protein, as against its gene. Failing that and a product, one of otherNames tells it from the gene's others.
	ownName    string
	otherNames [2]string

	parts []part
	// unordered is set if the parts are sorted by position, for want of a stated order.
	unordered bool
	inTrans   bool
	// apart, unless nil, returns the parts as features of their own: the file leaves open which it means.
	apart func() []feature
	// namesakes is set if the parts have only their name in common.
	namesakes bool

	code       string
	exceptions []exception
}

// A part may reach beyond the end of a circle.
type part struct {
	genes.Exon
	// headless and tailless are set if its 5' and 3' ends are marked as partial.
	headless, tailless bool
	// unstranded and unphased are set if the file leaves these open.
	unstranded, unphased bool
	// phase counts the bases before its first whole codon, or is negative if the file gives no valid one.
	phase int
	// number is its stated place among the parts, or 0.
	number int
}

// An exception is a codon that the code does not translate.
type exception struct {
	genes.Exon
	residue byte
}

func (f *feature) title() string { return cmp.Or(f.name, f.locusTag, f.id) }
