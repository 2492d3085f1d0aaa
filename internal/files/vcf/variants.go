package vcf

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// longestSpelled is the most bases of a gap that are written out.
const longestSpelled = 100_000

const variantDeclarations = `##FILTER=<ID=repeat,Description="Mapping quality under 20: the query may fit another place as well">
##FILTER=<ID=edge,Description="Within 20 bases of a linear record's end or of a run of N, where a gap cannot be told from substitutions">
##ALT=<ID=DEL,Description="Deletion of over 100,000 bases, or with an ambiguity code">
##ALT=<ID=INS,Description="Insertion of over 100,000 bases">
##ALT=<ID=INV,Description="Inversion">
##INFO=<ID=QNAME,Number=1,Type=String,Description="Record of the query">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="First position in the query, from 1 on its forward strand; for a deletion, the next one">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description="Type of structural variant">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Bases inserted or inverted, or negative for those deleted">
##INFO=<ID=END,Number=1,Type=Integer,Description="Last position in the reference">
##INFO=<ID=MATEID,Number=.,Type=String,Description="ID of the other breakend of the junction">
##INFO=<ID=SVINSSEQ,Number=1,Type=String,Description="Bases between the two sides of the junction, on this side's strand">
##INFO=<ID=SOURCE,Number=.,Type=String,Description="Range of the reference that an insertion is a copy of">
##INFO=<ID=EFFECT,Number=.,Type=String,Description="For each gene: gene|consequence|change">
##INFO=<ID=FEATURE,Number=.,Type=String,Description="For each RNA gene, mature peptide, splice site or upstream region: name|type|change">
`

// A File is the variants of one query.
type File struct {
	Ref, Query *sequence.Genome
	Sample     string
	Variants   []calling.Variant
	// Effects and Features, unless nil, hold those of each variant.
	Effects, Features [][]calling.Note
}

type writer struct {
	File
	contigs []string
	// queryNames are by record, with all of a line from the end of FILTER to the value of QSTART.
	queryNames []string
}

// Write writes the file. Warn hears of names that had to change.
func (f File) Write(ctx context.Context, w io.Writer, threads int, warn func(...string)) error {
	v := writer{f, Contigs(f.Ref, warn), make([]string, f.Query.Records())}
	for record := range v.queryNames {
		v.queryNames[record] = string(appendInfoText([]byte("\tQNAME="), f.Query.ID(record), "")) + ";QSTART="
	}
	if _, err := w.Write(Header(f.Ref, v.contigs, variantDeclarations, f.Sample)); err != nil {
		return err
	}
	return format.NewRowWriter(w, threads).Write(ctx, len(f.Variants), v.appendLines)
}

func (w *writer) appendLines(b []byte, from, to int) []byte {
	for i := from; i < to; i++ {
		v := &w.Variants[i]
		form := w.formOf(v)
		b = appendSite(b, w.contigs[v.Record], form.position(v))
		b = append(append(w.appendAlleles(b, v, form), "\t.\t"...), v.Filter()...)
		b = format.AppendInt(append(b, w.queryNames[v.QueryRecord]...), int(v.QueryStart)+1)
		if b = append(append(b, ";QSTRAND="...), format.StrandSign(v.Reverse)); v.Kind != calling.Substitution {
			b = w.appendStructure(b, v, form)
		}
		if w.Effects != nil {
			b = appendNotes(b, ";EFFECT=", w.Effects[i])
		}
		if w.Features != nil {
			b = appendNotes(b, ";FEATURE=", w.Features[i])
		}
		b = append(b, "\tGT\t1\n"...)
	}
	return b
}

// appendSite appends CHROM and POS, which is given from 0.
func appendSite(b []byte, contig string, position int) []byte {
	return append(format.AppendInt(append(append(b, contig...), '\t'), position+1), '\t')
}

func appendNotes(b []byte, key string, notes []calling.Note) []byte {
	for _, n := range notes {
		b = append(append(appendInfoText(append(b, key...), n.Name, "|"), '|'), n.Type...)
		b, key = append(append(b, '|'), n.Change...), ","
	}
	return b
}

var svTypes = [...]string{calling.Deletion: "DEL", calling.Insertion: "INS", calling.Inversion: "INV"}

// A form is a way to write alleles.
type form int

const (
	spelled form = iota
	// spelledBefore is an insertion with the base after it, and not the one before.
	spelledBefore
	symbolic
)

// formOf chooses one that bcftools takes. A symbolic allele starts after its position, and so cannot take in a record's first base.
// REF may hold no ambiguity code but N, and yet must be what the reference has.
func (w *writer) formOf(v *calling.Variant) form {
	switch record, start := int(v.Record), int(v.Start); {
	case v.Kind == calling.Substitution || v.Kind == calling.Breakend || start == 0:
		return spelled
	case v.Kind == calling.Inversion || v.Len() > longestSpelled || v.Kind == calling.Deletion && w.hasCode(record, start-1, int(v.End)):
		return symbolic
	case v.Kind == calling.Insertion && w.hasCode(record, start-1, start) && start < w.Ref.RecordLen(record):
		return spelledBefore
	}
	return spelled
}

// hasCode reports whether a range of the reference has an ambiguity code other than N.
func (w *writer) hasCode(record, start, end int) bool {
	return aligner.UnknownIn(w.Ref, locus.Range{Record: record, Start: start, End: end}) > 0 &&
		len(bytes.Trim(w.Ref.AppendResidues(nil, record, start, end), "ACGTN")) > 0
}

func (f form) position(v *calling.Variant) int {
	if f == spelledBefore {
		return int(v.Start)
	}
	return v.Anchor()
}

// refBases returns a range of the reference as VCF has it, with N for each ambiguity code.
func (w *writer) refBases(record, start, end int) []byte {
	bases := w.Ref.AppendResidues(nil, record, start, end)
	for i, base := range bases {
		if strings.IndexByte("ACGT", base) < 0 {
			bases[i] = 'N'
		}
	}
	return bases
}

// appendAlleles appends ID, REF and ALT.
func (w *writer) appendAlleles(b []byte, v *calling.Variant, f form) []byte {
	switch record, start := int(v.Record), int(v.Start); {
	case v.Kind == calling.Breakend:
		return w.appendBreakend(b, v)
	case f == symbolic:
		return fmt.Appendf(b, ".\t%c\t<%s>", v.AnchorBase(w.Ref), svTypes[v.Kind])
	case f == spelledBefore:
		return fmt.Appendf(b, ".\t%s\t%s%[1]s", w.refBases(record, start, start+1), v.Inserted)
	case v.Kind == calling.Inversion:
		bases := w.refBases(record, start, int(v.End))
		b = fmt.Appendf(b, ".\t%s\t", bases)
		packed.ReverseComplement(bases)
		return append(b, bases...)
	}
	return v.AppendAlleles(append(b, ".\t"...), w.Ref)
}

func (w *writer) appendBreakend(b []byte, v *calling.Variant) []byte {
	base, bracket := v.AnchorBase(w.Ref), '['
	if v.Mate.JoinsRight {
		bracket = ']'
	}
	mate := fmt.Sprintf("%c%s:%d%[1]c", bracket, w.contigs[v.Mate.Record], v.Mate.Position+1)
	if b = fmt.Appendf(appendBreakendID(b, v, false), "\t%c\t", base); v.Here.JoinsRight {
		return append(append(b, base), mate...)
	}
	return append(append(b, mate...), base)
}

func appendBreakendID(b []byte, v *calling.Variant, ofMate bool) []byte {
	letter := 'a'
	if v.Second != ofMate {
		letter = 'b'
	}
	return fmt.Appendf(b, "bnd%d%c", v.Junction+1, letter)
}

// appendStructure appends the INFO of a structural variant.
func (w *writer) appendStructure(b []byte, v *calling.Variant, f form) []byte {
	if v.Kind == calling.Breakend {
		// VCF has a place for these bases in ALT, but bcftools norm 1.16 refuses it.
		if b = appendBreakendID(append(b, ";SVTYPE=BND;MATEID="...), v, true); len(v.Inserted) > 0 {
			b = append(append(b, ";SVINSSEQ="...), v.Inserted...)
		}
		return b
	}
	if length, end := v.Len(), int(v.End); v.Kind == calling.Inversion || v.IsLong() || f == symbolic {
		if v.Kind == calling.Deletion {
			length = -length
		}
		if v.Start == 0 && v.Kind != calling.Inversion || f == spelledBefore {
			end++ // REF ends with the base that stays
		}
		b = fmt.Appendf(b, ";SVTYPE=%s;SVLEN=%d;END=%d", svTypes[v.Kind], length, end)
	}
	if v.Kind == calling.Insertion {
		separator := ";SOURCE="
		for _, s := range v.Sources {
			b, separator = fmt.Appendf(b, "%s%s:%d-%d", separator, appendInfoText(nil, w.Ref.ID(s.Record), ""), s.Start+1, s.End), ","
		}
	}
	return b
}
