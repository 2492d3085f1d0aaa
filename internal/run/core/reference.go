package core

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// A reference is the columns, and their file.
type reference struct {
	*cohort.Reference
	file *input.File
}

// readMask masks the ranges of a BED file. One that is not in the reference is an error, since the file is then for another.
func (r *reference) readMask(path string) error {
	text, err := textio.ReadSmall(path)
	if err != nil {
		return err
	}
	records := map[string][]int{}
	for record := range r.Starts {
		records[r.Genome.ID(record)] = append(records[r.Genome.ID(record)], record)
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
		return fmt.Errorf("the reference has no record %.60q; its first is %.60q", fields[0], r.Genome.ID(0))
	case len(records) > 1:
		return fmt.Errorf("the reference has several records named %.60q", fields[0])
	case end > r.Genome.RecordLen(records[0]):
		return fmt.Errorf("the range ends at %s, but %.60q has %s", human.Number(end), fields[0], human.Count(r.Genome.RecordLen(records[0]), "residue"))
	}
	r.Masked.AddRange(r.Starts[records[0]]+start, r.Starts[records[0]]+end)
	return nil
}
