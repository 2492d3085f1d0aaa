package heatmap

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// IsTable reports whether text starts as the table of matrix does, or the distances of core.
func IsTable(start []byte) bool {
	header, rows, _ := strings.Cut(strings.TrimPrefix(string(start), "\ufeff"), "\n")
	if names, ok := strings.CutPrefix(header, "genome\t"); ok { // which could also be the query of a PAF line
		first, _, _ := strings.Cut(names, "\t")
		return strings.HasPrefix(rows, first+"\t") || rows == "" && strings.Trim(first, "0123456789") != ""
	}
	return strings.HasPrefix(header, "a\tb\ta_length\t") || strings.HasPrefix(header, closePairs)
}

// closePairs starts the table of core that lists only some pairs.
const closePairs = "a\tb\tsnps\t"

// A tableReader numbers the genomes as the rows name them.
type tableReader struct {
	*Table
	header  []string
	numbers map[string]int
	pairs   int
}

// Read reads such a table from the lines of the named file. It returns the number of pairs too.
func Read(lines *textio.Lines, path string) (t *Table, pairs int, err error) {
	r := tableReader{Table: new(Table), numbers: map[string]int{}}
	for {
		number := lines.Number
		line, err := lines.Line()
		switch {
		case errors.Is(err, io.EOF) && r.pairs == 0:
			return nil, 0, textio.PathError(path, errors.New("the table has no pairs to draw"))
		case errors.Is(err, io.EOF):
			return r.Table, r.pairs, nil
		case err != nil:
			return nil, 0, textio.PathError(path, err)
		}
		switch fields := strings.Split(strings.TrimPrefix(string(line), "\ufeff"), "\t"); {
		case r.header == nil && strings.HasPrefix(strings.Join(fields, "\t"), closePairs):
			return nil, 0, textio.PathError(path, errors.New("it has only the close pairs of core; plot distances.tsv beside it"))
		case r.header == nil:
			r.header, r.snps = fields, fields[0] == "genome"
			r.ani = !r.snps && slices.Contains(fields, "identity")
		case strings.TrimSpace(string(line)) == "" || slices.Equal(fields, r.header): // tables may have been joined
		default:
			if err := r.add(fields); err != nil {
				return nil, 0, fmt.Errorf("%s:%d: %w", textio.Name(path), number, err)
			}
		}
	}
}

func (r *tableReader) add(fields []string) (err error) {
	if len(fields) != len(r.header) {
		return fmt.Errorf("the header has %d columns, but this line has %d", len(r.header), len(fields))
	}
	if r.snps {
		return r.addDistances(fields)
	}
	number := func(name string, highest float64) float64 {
		column := slices.Index(r.header, name)
		if column < 0 {
			err = fmt.Errorf("the table has no column %s", name)
			return 0
		}
		x, failure := strconv.ParseFloat(fields[column], 64)
		if fields[column] != format.Missing && (failure != nil || !(x >= 0 && x <= highest)) {
			err = fmt.Errorf("%s is %.40q, not a number from 0 to %.0f", name, fields[column], highest)
		}
		return x
	}
	var p Pair
	if r.ani {
		p = Pair{Identity: number("identity", 1), AAligned: number("a_aligned", 1), BAligned: number("b_aligned", 1)}
	} else {
		p.Similarity = number("similarity", 1)
	}
	if slices.Contains(r.header, "total_identity") {
		p.TotalIdentity = number("total_identity", 1)
	} else if r.ani { // a table may lack that column, and the others give it nearly
		const longest = 1 << 40
		a, b := number("a_length", longest), number("b_length", longest)
		p.TotalIdentity = p.Identity * (float64(a*p.AAligned) + float64(b*p.BAligned)) / max(1, a+b)
	}
	if a, b := r.genome(fields[0]), r.genome(fields[1]); a != b && err == nil { // a genome against itself is on the diagonal anyway
		r.Set(a, b, p)
		r.pairs++
	}
	return err
}

// addDistances takes a row of the square.
func (r *tableReader) addDistances(fields []string) error {
	if !slices.Contains(r.header[1:], fields[0]) {
		return fmt.Errorf("the genome %.60q has a row, but no column", fields[0])
	}
	a := r.genome(fields[0])
	for i, field := range fields[1:] {
		b := r.genome(r.header[1+i])
		if a == b || field == format.Missing {
			continue
		}
		snps, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return fmt.Errorf("the distance to %.60q is %.40q, not a count", r.header[1+i], field)
		}
		c, value := &r.cells[triangle(a, b)], int32(million-int(snps))
		if !c.listed {
			r.pairs++
		} else if c.value != value {
			return fmt.Errorf("the distance to %.60q is %d here, and %d the other way", r.header[1+i], snps, million-c.value)
		}
		*c, r.listed[a], r.listed[b] = cell{listed: true, value: value, order: value}, true, true
	}
	return nil
}

func (r *tableReader) genome(field string) int {
	number, known := r.numbers[field]
	if !known {
		number, r.numbers[field] = len(r.names), len(r.names)
		// The table puts an apostrophe before a name that a spreadsheet would take for a formula.
		if bare := strings.TrimPrefix(field, "'"); string(format.Row(nil).Name(bare)) == field+"\t" {
			field = bare
		}
		r.names, r.listed, r.cells = append(r.names, field), append(r.listed, false), append(r.cells, make([]cell, number)...)
	}
	return number
}
