package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Missing stands in a table for a value that does not exist.
const Missing = "NA"

// A Row is one line of a TSV table as it is built.
type Row []byte

// Header returns the line that names the given space-separated columns.
func Header(columns string) []byte { return []byte(strings.ReplaceAll(columns, " ", "\t") + "\n") }

// Word adds one of the program's own words.
func (r Row) Word(word string) Row { return append(append(r, word...), '\t') }

// Name adds a user's text. One that a spreadsheet would take for a formula or a
// quotation gains a leading apostrophe, and control characters become spaces.
func (r Row) Name(name string) Row {
	if name != "" && startsFormula(name[0]) {
		r = append(r, '\'')
	}
	for i := range len(name) {
		r = append(r, max(name[i], ' '))
	}
	return append(r, '\t')
}

// Ints adds whole numbers.
func (r Row) Ints(numbers ...int) Row { return appendInts(r, numbers...) }

// Strand adds + or -.
func (r Row) Strand(reverse bool) Row { return append(r, StrandSign(reverse), '\t') }

// Shares adds numbers from 0 to 1.
func (r Row) Shares(shares ...float64) Row {
	for _, share := range shares {
		r = append(AppendShare(r, share), '\t')
	}
	return r
}

// AppendShare appends a number from 0 to 1 with six decimals. Only all is 1.000000, and only none is 0.000000.
func AppendShare(b []byte, share float64) []byte {
	const step = 1e-6
	if share > 0 && share < 1 {
		share = min(max(share, step), 1-step)
	}
	return strconv.AppendFloat(b, share, 'f', 6, 64)
}

// End finishes the line. Another may follow in the same Row.
func (r Row) End() Row { return append(r[:len(r)-1], '\n') }

func startsFormula(c byte) bool { return strings.IndexByte(`=+-@"`, c) >= 0 }

// AppendCell appends part of a cell whose text must come back exactly. At the
// start of the cell, what would start a formula is escaped too.
func AppendCell(b, raw []byte, first bool) []byte {
	if first && len(raw) > 0 && startsFormula(raw[0]) {
		b, raw = fmt.Appendf(b, `\x%02x`, raw[0]), raw[1:]
	}
	return appendEscaped(b, raw)
}

// appendEscaped appends raw bytes so that they stay UTF-8 text within one field: with \\, \t, \n, \r and \xHH.
func appendEscaped(b, raw []byte) []byte {
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		if ' ' <= c && c <= '~' && c != '\\' {
			b = append(b, c)
		} else if short := strings.IndexByte("\\\t\n\r", c); short >= 0 {
			b = append(b, '\\', `\tnr`[short])
		} else if _, size := utf8.DecodeRune(raw[i:]); size > 1 {
			b, i = append(b, raw[i:i+size]...), i+size-1
		} else {
			b = fmt.Appendf(b, `\x%02x`, c)
		}
	}
	return b
}
