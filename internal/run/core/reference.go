package core

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/sequence"
)

// The letters of a row: the bases by their codes, and the two for a column without one.
const (
	bases   = "ACGT"
	unknown = 'N'
	deleted = '-'
)

// baseBits has, for each base, the bit of its code. It is 0 for other letters.
var baseBits = [256]uint8{'A': 1, 'C': 2, 'G': 4, 'T': 8}

// A reference gives the columns: its residues, with the records end to end.
type reference struct {
	file    *input.File
	genome  *sequence.Genome
	letters []byte // bases and unknown
	starts  []int  // the first column of each record
	masked  *bitset.Set
}

func newReference(file *input.File, g *sequence.Genome) *reference {
	r := &reference{file: file, genome: g, letters: make([]byte, 0, g.Len()+4), masked: bitset.New(g.Len())}
	for record := range g.Records() {
		r.starts, r.letters = append(r.starts, len(r.letters)), g.AppendResidues(r.letters, record, 0, g.RecordLen(record))
	}
	for column, letter := range r.letters {
		if baseBits[letter] == 0 {
			r.letters[column] = unknown
		}
	}
	return r
}

// locate returns a column's record, and its position there.
func (r *reference) locate(column int) (record, position int) {
	record = sort.SearchInts(r.starts, column+1) - 1
	return record, column - r.starts[record]
}

// readMask masks the ranges of a BED file. One that is not in the reference is an error, since the file is then for another.
func (r *reference) readMask(path string) error {
	text, err := textio.ReadSmall(path)
	if err != nil {
		return err
	}
	records := map[string][]int{}
	for record := range r.starts {
		records[r.genome.ID(record)] = append(records[r.genome.ID(record)], record)
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		fields := strings.Fields(strings.ReplaceAll(line, "\x1a", ""))
		if len(fields) == 0 || records[fields[0]] == nil && isBEDHeading(fields) {
			continue
		}
		if err := r.mask(fields, records[fields[0]]); err != nil {
			return fmt.Errorf("%s:%d: %w", textio.Name(path), number, err)
		}
	}
	return nil
}

func isBEDHeading(fields []string) bool {
	return fields[0][0] == '#' || slices.Contains([]string{"track", "browser"}, fields[0]) ||
		len(fields) > 1 && strings.HasSuffix(strings.ToLower(fields[1]), "start")
}

// mask masks the range of one line, whose name is that of the given records.
func (r *reference) mask(fields []string, records []int) error {
	fields = append(fields, "", "")
	start, badStart := strconv.Atoi(fields[1])
	end, badEnd := strconv.Atoi(fields[2])
	switch {
	case badStart != nil || badEnd != nil || start < 0 || end < start:
		return fmt.Errorf("%.60q is not BED: want a record's id, a start from 0 and an end", strings.TrimSpace(strings.Join(fields, " ")))
	case len(records) == 0:
		return fmt.Errorf("the reference has no record %.60q; its first is %.60q", fields[0], r.genome.ID(0))
	case len(records) > 1:
		return fmt.Errorf("the reference has several records named %.60q", fields[0])
	case end > r.genome.RecordLen(records[0]):
		return fmt.Errorf("the range ends at %s, but %.60q has %s", human.Number(end), fields[0], human.Count(r.genome.RecordLen(records[0]), "residue"))
	}
	r.masked.AddRange(r.starts[records[0]]+start, r.starts[records[0]]+end)
	return nil
}
