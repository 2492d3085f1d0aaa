package annotation

import (
	"cmp"
	"strconv"
	"strings"
)

// attributes are what is wanted of the last column of GFF3, GFF2 or GTF.
type attributes struct {
	id, parents, name                 string
	gene, locusTag, product           string
	geneID, transcriptID, proteinID   string
	biotype, exception, translExcept  string
	code, codonStart, part            string
	startRange, endRange, partial     string
	pseudo, pseudogene, circular, key string
	// group is the first entry of a GFF2 column, which the rows of one transcript share.
	group string
}

// field returns where the value of a key goes, or nil. Of two keys for one field, the first in the column counts.
//
//nolint:funlen // it is a table
func (a *attributes) field(key string) *string {
	switch key {
	case "ID", "id":
		return &a.id
	case "Parent", "parent":
		return &a.parents
	case "Name", "name":
		return &a.name
	case "gene", "gene_name":
		return &a.gene
	case "locus_tag":
		return &a.locusTag
	case "product", "description":
		return &a.product
	case "gene_id":
		return &a.geneID
	case "transcript_id":
		return &a.transcriptID
	case "protein_id", "proteinId":
		return &a.proteinID
	case "biotype", "gene_biotype", "gene_type":
		return &a.biotype
	case "exception":
		return &a.exception
	case "transl_except":
		return &a.translExcept
	case "transl_table":
		return &a.code
	case "codon_start":
		return &a.codonStart
	case "part":
		return &a.part
	case "start_range":
		return &a.startRange
	case "end_range":
		return &a.endRange
	case "partial":
		return &a.partial
	case "pseudo":
		return &a.pseudo
	case "pseudogene":
		return &a.pseudogene
	case "Is_circular":
		return &a.circular
	case "gbkey":
		return &a.key
	}
	return nil
}

// parseAttributes reads entries in either style: key=value with percent-encoding, or key "value".
func parseAttributes(column string) (a attributes) {
	if inner, ok := unquote(column); ok { // by a spreadsheet
		column = strings.ReplaceAll(inner, `""`, `"`)
	}
	for first := true; ; first = false {
		if column = strings.TrimLeft(column, "; \t"); column == "" || column[0] == '#' {
			return a
		}
		key, value, encoded, rest := cutEntry(column)
		if column = rest; first && !encoded && key != "." {
			a.group = cmp.Or(value, key)
		}
		field := a.field(key)
		if field == nil {
			continue
		}
		if encoded && field != &a.parents { // whose commas part values
			value = decode(value)
		}
		switch {
		case field == &a.translExcept:
			*field += value
		case *field == "" || value != "" && (key == "gene" || key == "product"):
			*field = value
		}
	}
}

func cutEntry(column string) (key, value string, encoded bool, rest string) {
	end := strings.IndexAny(column, "=; \t")
	if end < 0 {
		return column, "", false, ""
	}
	key, rest = column[:end], strings.TrimLeft(column[end:], " \t")
	rest, encoded = strings.CutPrefix(rest, "=")
	if rest = strings.TrimLeft(rest, " "); strings.HasPrefix(rest, `"`) {
		// Quotes may hold a semicolon, but only if they are round the whole value.
		inner, after, closed := strings.Cut(rest[1:], `"`)
		if after = strings.TrimLeft(after, " \t"); closed && (after == "" || after[0] == ';' || !encoded) {
			return key, strings.TrimSpace(inner), encoded, after
		}
	}
	value, rest, _ = strings.Cut(rest, ";")
	value, _ = unquote(strings.TrimSpace(value))
	return key, value, encoded, rest
}

func unquote(value string) (string, bool) {
	if n := len(value); n >= 2 && value[0] == value[n-1] && (value[0] == '"' || value[0] == '\'') {
		return value[1 : n-1], true
	}
	return value, false
}

// decode undoes percent-encoding. Unlike net/url, it leaves a bare % as it is.
func decode(value string) string {
	if !strings.Contains(value, "%") {
		return value
	}
	decoded := make([]byte, 0, len(value))
	for i := 0; i < len(value); i++ {
		c := value[i]
		if c == '%' && i+2 < len(value) {
			if n, err := strconv.ParseUint(value[i+1:i+3], 16, 8); err == nil {
				c, i = byte(n), i+2
			}
		}
		decoded = append(decoded, c)
	}
	value, _ = unquote(text(decoded))
	return value
}

func (a *attributes) isPseudo() bool {
	return strings.EqualFold(a.pseudo, "true") || a.pseudogene != "" || strings.Contains(a.biotype, "pseudogene")
}

// isGTF reports whether the row names its gene and transcript in GTF's way.
func (a *attributes) isGTF() bool { return a.group != "" && a.geneID+a.transcriptID != "" }

// transcript returns the id of a GTF or GFF2 row's transcript. NCBI has given all genes of a file the same transcript_id.
func (a *attributes) transcript() string {
	if a.isGTF() {
		return a.geneID + "\t" + a.transcriptID
	}
	return a.group
}

// givenName returns the Name that a person chose. NCBI puts the protein's accession there, and Geneious adds the type.
func (a *attributes) givenName() string {
	if a.name == a.proteinID {
		return ""
	}
	for _, kind := range []string{" CDS", " gene", " mRNA"} {
		if name, ok := strings.CutSuffix(a.name, kind); ok {
			return name
		}
	}
	return a.name
}
