package core

import (
	"context"
	"io"
	"strconv"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/files/vcf"
)

// writeVCF writes a record for each SNP, with a haploid genotype for each row.
func (t *snpTable) writeVCF(ctx context.Context, w io.Writer, contigs, names []string) error {
	if _, err := w.Write(vcf.Header(t.ref.Genome, contigs, "", names...)); err != nil {
		return err
	}
	var line []byte
	words := make([]cohort.Word, t.rows)
	return t.eachBlock(ctx, func(b *block) error {
		for offset := range b.width {
			for i := range words {
				words[i] = b.row(i)[offset]
			}
			first := (b.first + offset) * cohort.SNPsPerWord
			for bit, s := range t.snps[first:min(first+cohort.SNPsPerWord, len(t.snps))] {
				var genotypes [len(cohort.Bases) + 1]byte
				line, genotypes = t.appendSite(line[:0], contigs, s)
				for _, own := range words {
					line = append(line, '\t', genotypes[own.Code(bit)])
				}
				line = append(line, '\n')
				if _, err := w.Write(line); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// appendSite appends a record up to its genotypes, and returns the genotype of each code.
func (t *snpTable) appendSite(line []byte, contigs []string, s cohort.SNP) (_ []byte, genotypes [len(cohort.Bases) + 1]byte) {
	record, position := t.ref.Locate(int(s.Column))
	inRef := t.ref.Letters[s.Column]
	line = strconv.AppendInt(append(append(line, contigs[record]...), '\t'), int64(position+1), 10)
	line = append(line, '\t', '.', '\t', inRef)
	separator, allele := byte('\t'), byte('0')
	for code, base := range []byte(cohort.Bases) {
		if genotypes[code] = '0'; base != inRef && s.Bases&cohort.BaseBits[base] != 0 {
			line, separator, allele = append(line, separator, base), ',', allele+1
			genotypes[code] = allele
		}
	}
	genotypes[len(cohort.Bases)] = '.'
	return append(line, "\t.\tPASS\t.\tGT"...), genotypes
}
