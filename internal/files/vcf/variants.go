package vcf

import (
	"context"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/sequence"
)

// longestSpelled is the most bases of a gap that are written out.
const longestSpelled = 100_000

const variantDeclarations = `##FILTER=<ID=repeat,Description="Mapping quality under 20: the query may fit another place as well">
##FILTER=<ID=edge,Description="Within 20 bases of a linear record's end or of a run of N, where a gap cannot be told from substitutions">
##ALT=<ID=DEL,Description="Deletion of over 100,000 bases">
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
`

// A File is the variants of one query.
type File struct {
	Ref, Query *sequence.Genome
	Sample     string
	Variants   []calling.Variant
	// Effects, unless nil, holds those of each variant.
	Effects [][]calling.Note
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
		b = appendSite(b, w.contigs[v.Record], v.Anchor())
		b = append(append(w.appendAlleles(b, v), "\t.\t"...), v.Filter()...)
		b = format.AppendInt(append(b, w.queryNames[v.QueryRecord]...), int(v.QueryStart)+1)
		if b = append(append(b, ";QSTRAND="...), format.StrandSign(v.Reverse)); v.Kind != calling.Substitution {
			b = w.appendStructure(b, v)
		}
		if w.Effects != nil {
			b = appendNotes(b, ";EFFECT=", w.Effects[i])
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

// appendAlleles appends ID, REF and ALT.
func (w *writer) appendAlleles(b []byte, v *calling.Variant) []byte {
	switch {
	case v.Kind == calling.Breakend:
		return w.appendBreakend(b, v)
	case v.Kind == calling.Inversion || v.Len() > longestSpelled:
		return fmt.Appendf(b, ".\t%c\t<%s>", v.AnchorBase(w.Ref), svTypes[v.Kind])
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
func (w *writer) appendStructure(b []byte, v *calling.Variant) []byte {
	if v.Kind == calling.Breakend {
		// VCF has a place for these bases in ALT, but bcftools norm 1.16 refuses it.
		if b = appendBreakendID(append(b, ";SVTYPE=BND;MATEID="...), v, true); len(v.Inserted) > 0 {
			b = append(append(b, ";SVINSSEQ="...), v.Inserted...)
		}
		return b
	}
	if length, end := v.Len(), int(v.End); v.Kind == calling.Inversion || v.IsLong() {
		if v.Kind == calling.Deletion {
			length = -length
		}
		if v.Start == 0 && v.Kind != calling.Inversion && v.Len() <= longestSpelled {
			end++ // REF ends with the base that stays
		}
		b = fmt.Appendf(b, ";SVTYPE=%s;SVLEN=%d;END=%d", svTypes[v.Kind], length, max(1, end))
	}
	if v.Kind == calling.Insertion {
		separator := ";SOURCE="
		for _, s := range v.Sources {
			b, separator = fmt.Appendf(b, "%s%s:%d-%d", separator, appendInfoText(nil, w.Ref.ID(s.Record), ""), s.Start+1, s.End), ","
		}
	}
	return b
}
