package cohortio

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// joined is Gubbins's name for the columns of an alignment.
const joined = "SEQUENCE"

// A maskReader takes the lines of a mask.
type maskReader struct {
	ref     *cohort.Reference
	records map[string][]int
	ranges  []locus.Range
}

// ReadMask returns the ranges of a BED or GFF3 file. One that is not in the reference is an error, since the file is then for another.
func ReadMask(path string, ref *cohort.Reference) ([]locus.Range, error) {
	text, err := textio.ReadSmall(path)
	if err != nil {
		return nil, err
	}
	m, number := maskReader{ref: ref, records: map[string][]int{}}, 0
	for record := range ref.Genome.Records() {
		m.records[ref.Genome.ID(record)] = append(m.records[ref.Genome.ID(record)], record)
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\x1a", "")) {
		if number++; strings.HasPrefix(line, "##FASTA") {
			break
		}
		if err := m.add(fieldsOf(line)); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", textio.Name(path), number, err)
		}
	}
	return m.ranges, nil
}

// fieldsOf splits a line at its tabs, or else at its spaces. A no-break space may lie within a number, and so comes last.
func fieldsOf(line string) []string {
	for _, separators := range []string{"\t", "\t "} {
		var fields []string
		for _, field := range strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
			if field = strings.Trim(strings.TrimSpace(field), `"`); field != "" {
				fields = append(fields, field)
			}
		}
		if len(fields) >= 3 {
			return fields
		}
	}
	fields := strings.Fields(line)
	if len(fields) > 3 && wholeNumber.MatchString(fields[3]) {
		return []string{strings.TrimSpace(line)} // there is no telling where its numbers end
	}
	return fields
}

// wholeNumber allows the separators of thousands that cannot be a decimal point.
var wholeNumber = regexp.MustCompile(`^(\d+|\d{1,3}([,'’\pZ]\d{3})+)$`)

// rangeIn returns two fields as numbers, if they are.
func rangeIn(fields []string, first int) (start, end int, ok bool) {
	var numbers [2]int
	for i := range numbers {
		if first+i >= len(fields) || !wholeNumber.MatchString(fields[first+i]) {
			return 0, 0, false
		}
		digits := slices.DeleteFunc([]byte(fields[first+i]), func(c byte) bool { return c < '0' || c > '9' })
		numbers[i], _ = strconv.Atoi(string(digits)) // too many digits give the highest number
	}
	return numbers[0], numbers[1], numbers[0] <= numbers[1]
}

func isHeading(fields []string) bool {
	return fields[0][0] == '#' || slices.Contains([]string{"track", "browser"}, strings.Fields(fields[0] + " .")[0]) ||
		len(fields) > 1 && strings.HasSuffix(strings.ToLower(fields[1]), "start")
}

func (m *maskReader) add(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	if start, end, ok := rangeIn(fields, 2); ok && fields[0] == "##sequence-region" && start == 1 {
		if _, length, err := m.columnsOf(fields[1]); err == nil && end != length {
			return fmt.Errorf("the mask is for a %.60q of %s, and the reference's has %s", fields[1], human.Count(end, "residue"), human.Number(length))
		}
	}
	if m.records[fields[0]] == nil && isHeading(fields) {
		return nil
	}
	start, end, isBED := rangeIn(fields, 1)
	if !isBED {
		var isGFF bool
		if start, end, isGFF = rangeIn(fields, 3); !isGFF || start == 0 || len(fields) < 8 {
			return fmt.Errorf("%.60q is not BED or GFF3: want a record's id, a start from 0 and an end", strings.Join(fields, " "))
		}
		start--
	}
	first, length, err := m.columnsOf(fields[0])
	switch {
	case err != nil:
		return err
	case end > length:
		return fmt.Errorf("the range ends at %s, but %.60q has %s", human.Number(end), fields[0], human.Count(length, "residue"))
	case !isBED && end-start == length && fields[2] == "region": // it only describes the record
	default:
		m.ranges = append(m.ranges, m.ref.Ranges(first+start, first+end)...)
	}
	return nil
}

// columnsOf returns those that a name stands for.
func (m *maskReader) columnsOf(name string) (first, length int, err error) {
	records := m.records[name]
	// GFF3 percent-encodes a name, and a table keeps it from being a formula.
	if plain, err := url.PathUnescape(strings.TrimPrefix(name, "'")); err == nil && records == nil {
		records = m.records[plain]
	}
	switch {
	case len(records) == 1:
		return m.ref.Column(records[0], 0), m.ref.Genome.RecordLen(records[0]), nil
	case len(records) > 1:
		return 0, 0, fmt.Errorf("the reference has several records named %.60q", name)
	case name == joined:
		return 0, m.ref.Len(), nil
	}
	return 0, 0, fmt.Errorf("the reference has no record %.60q; its first is %.60q", name, m.ref.Genome.ID(0))
}
