// Package vcf writes VCF 4.2.
package vcf

import (
	"fmt"
	"strings"

	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/sequence"
)

// Contigs returns the name of each record as VCF allows it. Warn, unless nil, hears of the first that had to change.
func Contigs(ref *sequence.Genome, warn func(...string)) []string {
	names := make([]string, ref.Records())
	for record := range names {
		id := ref.ID(record)
		// A line that starts with # would pass for the header's, and one with = or @ for a formula.
		names[record] = string(appendEncoded(nil, id, func(c byte, first bool) bool {
			return c <= ' ' || c > '~' || strings.IndexByte("\\,\"`'()[]{}<>", c) >= 0 || first && strings.IndexByte("*=#@+-", c) >= 0
		}))
		if names[record] != id && warn != nil {
			warn(fmt.Sprintf("names that VCF forbids are percent-encoded: %.60q is written as %.60q", id, names[record]))
			warn = nil
		}
	}
	return input.Numbered(names)
}

// Header returns the header of a file of haploid genotypes. Declarations are whole ##INFO, ##FILTER and ##ALT lines.
func Header(ref *sequence.Genome, contigs []string, declarations string, samples ...string) []byte {
	b := []byte("##fileformat=VCFv4.2\n##source=seqtile\n")
	for record, name := range contigs {
		b = fmt.Appendf(b, "##contig=<ID=%s,length=%d>\n", name, ref.RecordLen(record))
	}
	b = append(b, "##FILTER=<ID=PASS,Description=\"All filters passed\">\n"...)
	b = append(b, declarations...)
	b = append(b, "##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">\n"...)
	b = append(b, "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT"...)
	for _, sample := range samples {
		blank := strings.TrimSpace(sample) == ""
		b = appendEncoded(append(b, '\t'), sample, func(c byte, first bool) bool {
			return c < ' ' || blank || first && strings.IndexByte(`=@+-"`, c) >= 0
		})
	}
	return append(b, '\n')
}

// appendInfoText appends a user's text for an INFO value. What separates values, and the characters of alsoEncoded, are percent-encoded as in VCF 4.3.
func appendInfoText(b []byte, text, alsoEncoded string) []byte {
	return appendEncoded(b, text, func(c byte, _ bool) bool {
		// Most of a name is letters and digits.
		plain := 'A' <= c && c <= 'z' || '0' <= c && c <= '9'
		return !plain && (c <= ' ' || c == 0x7f || text == "." || strings.IndexByte(`%;=,"`, c) >= 0 || strings.IndexByte(alsoEncoded, c) >= 0)
	})
}

func appendEncoded(b []byte, text string, forbidden func(c byte, first bool) bool) []byte {
	for i := range len(text) {
		if c := text[i]; forbidden(c, i == 0) {
			b = fmt.Appendf(b, "%%%02X", c)
		} else {
			b = append(b, c)
		}
	}
	return b
}
