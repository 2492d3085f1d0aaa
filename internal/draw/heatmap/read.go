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

// IsTable reports whether text starts as the table of matrix does.
func IsTable(start []byte) bool {
	return strings.HasPrefix(strings.TrimPrefix(string(start), "\ufeff"), "a\tb\ta_length\t")
}

// A tableReader numbers the genomes as the rows name them.
type tableReader struct {
	*Table
	header  []string
	numbers map[string]int
}

// Read reads the table of matrix from the lines of the named file. It returns the number of pairs too.
func Read(lines *textio.Lines, path string) (t *Table, pairs int, err error) {
	r := tableReader{Table: new(Table), numbers: map[string]int{}}
	for {
		number := lines.Number
		line, err := lines.Line()
		switch {
		case errors.Is(err, io.EOF) && pairs == 0:
			return nil, 0, textio.PathError(path, errors.New("the table has no pairs to draw"))
		case errors.Is(err, io.EOF):
			return r.Table, pairs, nil
		case err != nil:
			return nil, 0, textio.PathError(path, err)
		}
		switch fields := strings.Split(strings.TrimPrefix(string(line), "\ufeff"), "\t"); {
		case r.header == nil:
			r.header, r.ani = fields, slices.Contains(fields, "identity")
		case strings.TrimSpace(string(line)) == "" || slices.Equal(fields, r.header): // tables may have been joined
		default:
			if err := r.add(fields); err != nil {
				return nil, 0, fmt.Errorf("%s:%d: %w", textio.Name(path), number, err)
			}
			if fields[0] != fields[1] { // a genome against itself is on the diagonal anyway
				pairs++
			}
		}
	}
}

func (r *tableReader) add(fields []string) (err error) {
	if len(fields) != len(r.header) {
		return fmt.Errorf("the header has %d columns, but this line has %d", len(r.header), len(fields))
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
	if a, b := r.genome(fields[0]), r.genome(fields[1]); a != b && err == nil {
		r.Set(a, b, p)
	}
	return err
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
