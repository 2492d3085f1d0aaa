package plot

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Region is part of a record that is known by name. End is past the record's if it is the whole.
type Region struct {
	Name       string
	Start, End int
}

// records numbers the records of one side of a PAF file as they appear.
type records struct {
	*Genome
	region  *Region
	numbers map[string]int
	last    int
	total   int
}

// ParsePAF reads a plot from the lines of the named file. If a side has a region, it keeps only what touches that.
func ParsePAF(ctx context.Context, lines *textio.Lines, path string, refRegion, queryRegion *Region) (_ *Plot, err error) {
	p := &Plot{Ref: Genome{Name: "reference"}, Query: Genome{Name: "query"}, Unit: "b", IfEmpty: "No alignments"}
	refs, queries := &records{Genome: &p.Ref, region: refRegion}, &records{Genome: &p.Query, region: queryRegion}
	extent := func() int { return min(refs.extent(), queries.extent()) }
	p.Main, p.Faint = NewLayer(LayerLimit, extent), NewLayer(LayerLimit, extent)
	stage := progress.Begin(ctx, "reading lines", 0)
	for ; err == nil; stage.Add(1) {
		number := lines.Number
		var columns []byte
		if columns, err = abridgedLine(lines); errors.Is(err, io.EOF) {
			p.sortReference()
			return p, nil
		} else if err != nil {
			return nil, textio.PathError(path, err)
		}
		if err := p.addLine(columns, refs, queries); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", textio.Name(path), number, err)
		}
		if number%(1<<16) == 0 {
			err = ctx.Err()
		}
	}
	return nil, err
}

// sortReference puts the reference's records in the order of their names, chr2 before chr10: PAF does not keep that of the file.
func (p *Plot) sortReference() {
	digits := regexp.MustCompile(`\d+`)
	keys, order := make([]string, len(p.Ref.Records)), make([]int, len(p.Ref.Records))
	for i, r := range p.Ref.Records {
		keys[i], order[i] = digits.ReplaceAllStringFunc(r.Name, func(n string) string { return fmt.Sprintf("%020s", n) }), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return strings.Compare(keys[a], keys[b]) })
	records, numbers := slices.Clone(p.Ref.Records), make([]int, len(order))
	for number, old := range order {
		p.Ref.Records[number], numbers[old] = records[old], number
	}
	for i := range p.Main.Segments {
		ref := &p.Main.Segments[i].Ref
		ref.Record = numbers[ref.Record]
	}
}

// abridgedLine returns the next line, without most of any field that is longer than a window. A CIGAR can be longer than memory should hold.
func abridgedLine(lines *textio.Lines) ([]byte, error) {
	const longestShortField = 64
	var kept []byte
	for {
		window, err := lines.Window()
		if err != nil {
			return nil, err
		}
		part, _, ends := bytes.Cut(window, []byte{'\n'})
		if !ends {
			lines.Advance(len(part), 0)
		} else if lines.Advance(len(part)+1, 1); kept == nil {
			return part, nil
		}
		if kept != nil {
			rest, _, _ := bytes.Cut(part, []byte{'\t'}) // of the field that the last window cut
			kept, part = append(kept, rest[:min(len(rest), longestShortField)]...), part[len(rest):]
		}
		if len(kept) < textio.MaxLine {
			kept = append(kept, part...)
		}
		if ends {
			return kept, nil
		}
	}
}

// taggedIdentity returns the identity that a line's tags state. Mappers that do not align count seeds in column 10, not identical residues.
func taggedIdentity(tags []byte) (float64, bool) {
	for _, name := range [...]string{"\tid:f:", "\tde:f:", "\tdv:f:"} {
		_, value, found := bytes.Cut(tags, []byte(name))
		if !found {
			continue
		}
		value, _, _ = bytes.Cut(value, []byte{'\t'})
		x, err := strconv.ParseFloat(string(bytes.TrimSpace(value)), 64)
		if name != "\tid:f:" {
			x = 1 - x
		} else if x > 1 { // early versions of wfmash give a percentage
			x /= 100
		}
		if err == nil && 0 <= x && x <= 1 {
			return x, true
		}
	}
	return 0, false
}

const pafColumns = 12

func (p *Plot) addLine(line []byte, refs, queries *records) error {
	if line = bytes.TrimPrefix(line, []byte("\ufeff")); len(line) == 0 || line[0] <= ' ' && len(bytes.TrimSpace(line)) == 0 {
		return nil
	}
	var (
		fields  [pafColumns][]byte
		numbers [pafColumns]int
	)
	n, tags := splitColumns(line, &fields)
	switch {
	case n < pafColumns && line[0] == '#':
		return nil
	case n < pafColumns:
		return fmt.Errorf("PAF has %d columns parted by tabs, but this line has %d", pafColumns, n)
	}
	if string(fields[4]) == "*" { // minimap2's line for a query that it could not place
		fields = [pafColumns][]byte{fields[0], fields[1]}
	}
	for _, i := range [...]int{1, 2, 3, 6, 7, 8, 9, 10, 11} {
		if numbers[i] = wholeNumber(fields[i]); numbers[i] < 0 && fields[i] != nil {
			return fmt.Errorf("column %d is %.40q, not a whole number", i+1, fields[i])
		}
	}
	if fields[4] == nil {
		_, _, err := queries.place(fields[0], numbers[1], 0, 0)
		return err
	}
	query, inQuery, queryErr := queries.place(fields[0], numbers[1], numbers[2], numbers[3])
	ref, inRef, refErr := refs.place(fields[5], numbers[6], numbers[7], numbers[8])
	switch strand := string(fields[4]); {
	case queryErr != nil:
		return queryErr
	case refErr != nil:
		return refErr
	case strand != "+" && strand != "-":
		return fmt.Errorf("the strand is %.40q, not + or -", fields[4])
	case inQuery && inRef:
		identical, columns := numbers[9], max(numbers[10], numbers[9], 1)
		if identity, ok := taggedIdentity(tags); ok {
			identical = int(math.Round(identity * float64(columns)))
		}
		p.Main.Add(Segment{ref, query, strand == "-", columns, identical})
	}
	return nil
}

func splitColumns(line []byte, fields *[pafColumns][]byte) (n int, tags []byte) {
	start := 0
	for i, c := range line {
		if c == '\t' {
			if fields[n], start, n = line[start:i], i+1, n+1; n == pafColumns {
				return n, line[i:]
			}
		}
	}
	fields[n] = bytes.TrimRight(line[start:], " ")
	if fields[n] == nil {
		fields[n] = []byte{}
	}
	return n + 1, nil
}

// wholeNumber returns -1 for anything but a number that sums of many cannot overflow.
func wholeNumber(text []byte) (n int) {
	const mostDigits = 12
	if len(text) == 0 || len(text) > mostDigits {
		return -1
	}
	for _, c := range text {
		if c -= '0'; c > 9 {
			return -1
		}
		n = 10*n + int(c)
	}
	return n
}

// place returns a range in the named record, and whether it touches the region.
func (r *records) place(name []byte, length, start, end int) (locus.Range, bool, error) {
	if len(r.Records) == 0 || r.Records[r.last].Name != string(name) {
		var known bool
		if r.last, known = r.numbers[string(name)]; !known {
			if r.numbers == nil {
				r.numbers = map[string]int{}
			}
			r.last, r.total, r.Records = len(r.Records), r.total+length, append(r.Records, Record{string(name), length})
			r.numbers[r.Records[r.last].Name] = r.last
		}
	}
	switch record := &r.Records[r.last]; {
	case record.Length != length:
		return locus.Range{}, false, fmt.Errorf("%.60q has length %d here, but %d in an earlier line", name, length, record.Length)
	case start > end || end > length:
		return locus.Range{}, false, fmt.Errorf("the range %d to %d does not fit %.60q, of length %d", start, end, name, length)
	default:
		return locus.Range{Record: r.last, Start: start, End: end}, r.region == nil || record.Name == r.region.Name && start < r.region.End && r.region.Start < end, nil
	}
}

func (r *records) extent() int {
	if r.region == nil {
		return r.total
	}
	if number, ok := r.numbers[r.region.Name]; ok {
		return min(r.region.End, r.Records[number].Length) - r.region.Start
	}
	return math.MaxInt
}
