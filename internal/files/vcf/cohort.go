package vcf

import (
	"bytes"
	"context"
	"io"
	"strings"

	"github.com/seqtile/seqtile/internal/cohort"
)

// A Cohort writes files with a haploid sample for each row.
type Cohort struct {
	// Contigs are those of the reference.
	Contigs []string
}

// genotypes are the end of a line, from FORMAT on.
type genotypes []byte

const genotypeFormat = "\tGT"

// allOf returns the genotypes of rows that all have the same.
func allOf(r *cohort.Result, genotype byte) []byte {
	return append(append([]byte(genotypeFormat), bytes.Repeat([]byte{'\t', genotype}, len(r.Included))...), '\n')
}

func (g genotypes) set(row int, genotype byte) { g[len(genotypeFormat)+2*row+1] = genotype }

// WriteSNPs writes a record for each core SNP.
func (c Cohort) WriteSNPs(ctx context.Context, w io.Writer, r *cohort.Result) error {
	if _, err := w.Write(Header(r.Ref.Genome, c.Contigs, "", r.Names()...)); err != nil {
		return err
	}
	all := [][]byte{allOf(r, '0'), allOf(r, '1'), allOf(r, '2'), allOf(r, '3')}
	var line []byte
	var genotypeOf [256]byte
	return r.EachSNP(ctx, func(s cohort.SNP, usual byte, others []cohort.Call) error {
		record, position := r.Ref.Locate(int(s.Column))
		line = append(appendSite(line[:0], c.Contigs[record], position), '.', '\t', s.Ref)
		genotypeOf[cohort.Unknown], genotypeOf[s.Ref] = '.', '0'
		separator, allele := byte('\t'), byte('1')
		for _, base := range []byte(cohort.Bases) {
			if base != s.Ref && s.Has(base) {
				line, genotypeOf[base], separator, allele = append(line, separator, base), allele, ',', allele+1
			}
		}
		line = append(line, "\t.\tPASS\t."...)
		site := len(line)
		line = append(line, all[genotypeOf[usual]-'0']...)
		for _, call := range others {
			genotypes(line[site:]).set(call.Row, genotypeOf[call.Letter])
		}
		_, err := w.Write(line)
		return err
	})
}

// declared returns the declarations of some of the keys of INFO.
func declared(keys ...string) (lines string) {
	for line := range strings.Lines(variantDeclarations) {
		for _, key := range keys {
			if strings.HasPrefix(line, "##INFO=<ID="+key+",") {
				lines += line
			}
		}
	}
	return lines
}

// WriteVariants writes a record for each allele.
func (c Cohort) WriteVariants(ctx context.Context, w io.Writer, r *cohort.Result) error {
	if _, err := w.Write(Header(r.Ref.Genome, c.Contigs, declared("EFFECT", "FEATURE"), r.Names()...)); err != nil {
		return err
	}
	none := allOf(r, '0')
	var line, info []byte
	return r.EachAllele(ctx, func(a *cohort.Allele, carriers, untrusted []uint32) error {
		line = a.AppendAlleles(append(appendSite(line[:0], c.Contigs[a.Record], a.Anchor()), ".\t"...), r.Ref.Genome)
		if info = appendNotes(appendNotes(info[:0], ";EFFECT=", a.Effects), ";FEATURE=", a.Features); len(info) == 0 {
			info = append(info, ";."...)
		}
		line = append(append(line, "\t.\tPASS\t"...), info[1:]...)
		site := len(line)
		line = append(line, none...)
		for _, row := range untrusted {
			genotypes(line[site:]).set(int(row), '.')
		}
		for _, row := range carriers {
			genotypes(line[site:]).set(int(row), '1')
		}
		_, err := w.Write(line)
		return err
	})
}
