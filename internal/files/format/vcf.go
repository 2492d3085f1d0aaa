package format

import (
	"context"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

const (
	// longestSpelled is the most bases of a gap that are written out.
	longestSpelled = 100_000
	// lowestPassing is the mapping quality under which a variant may belong to another copy of a repeat.
	lowestPassing = 20
)

const variantDeclarations = `##FILTER=<ID=repeat,Description="Mapping quality under 20: the query may fit another place as well">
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

// A VCF is the variants of one query.
type VCF struct {
	Ref, Query *sequence.Genome
	Sample     string
	Variants   []calling.Variant
	// Effects, unless nil, holds those of each variant.
	Effects [][]genes.Effect
}

type vcfWriter struct {
	VCF
	contigs []string
	// queryNames are by record, with all of a line from the end of FILTER to the value of QSTART.
	queryNames []string
}

// Write writes the file. Warn hears of names that had to change.
func (f VCF) Write(ctx context.Context, w io.Writer, threads int, warn func(...string)) error {
	v := vcfWriter{f, vcf.Contigs(f.Ref, warn), make([]string, f.Query.Records())}
	for record := range v.queryNames {
		v.queryNames[record] = "\tQNAME=" + vcf.InfoText(f.Query.ID(record), "") + ";QSTART="
	}
	if _, err := w.Write(vcf.Header(f.Ref, v.contigs, variantDeclarations, f.Sample)); err != nil {
		return err
	}
	return newRowWriter(w, threads).write(ctx, len(f.Variants), v.appendLines)
}

func (w *vcfWriter) appendLines(b []byte, from, to int) []byte {
	var gene *genes.Gene
	var geneName string
	for i := from; i < to; i++ {
		v := &w.Variants[i]
		b = appendInts(append(append(b, w.contigs[v.Record]...), '\t'), v.Anchor()+1)
		if b = w.appendAlleles(b, v); v.Quality < lowestPassing {
			b = append(b, "\t.\trepeat"...)
		} else {
			b = append(b, "\t.\tPASS"...)
		}
		b = appendInt(append(b, w.queryNames[v.QueryRecord]...), int(v.QueryStart)+1)
		if b = append(append(b, ";QSTRAND="...), StrandSign(v.Reverse)); v.Kind != calling.Substitution {
			b = w.appendStructure(b, v)
		}
		if w.Effects != nil {
			separator := ";EFFECT="
			for _, e := range w.Effects[i] {
				if e.Gene != gene {
					gene, geneName = e.Gene, vcf.InfoText(e.Gene.Name, "|")
				}
				b = append(append(append(append(b, separator...), geneName...), '|'), e.Consequence...)
				b, separator = append(append(b, '|'), e.Change...), ","
			}
		}
		b = append(b, "\tGT\t1\n"...)
	}
	return b
}

var svTypes = [...]string{calling.Deletion: "DEL", calling.Insertion: "INS", calling.Inversion: "INV"}

// appendAlleles appends ID, REF and ALT.
func (w *vcfWriter) appendAlleles(b []byte, v *calling.Variant) []byte {
	switch {
	case v.Kind == calling.Breakend:
		return w.appendBreakend(b, v)
	case v.Kind == calling.Inversion || v.Len() > longestSpelled:
		return fmt.Appendf(b, ".\t%c\t<%s>", v.AnchorBase(w.Ref), svTypes[v.Kind])
	}
	return v.AppendAlleles(append(b, ".\t"...), w.Ref)
}

func (w *vcfWriter) appendBreakend(b []byte, v *calling.Variant) []byte {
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
func (w *vcfWriter) appendStructure(b []byte, v *calling.Variant) []byte {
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
			b, separator = fmt.Appendf(b, "%s%s:%d-%d", separator, vcf.InfoText(w.Ref.ID(s.Record), ""), s.Start+1, s.End), ","
		}
	}
	return b
}
