package plot

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// ParseRegion reads NAME or NAME:START-END as samtools does: from 1, with both ends, and commas allowed. It returns nil for "".
func ParseRegion(text string) (*Region, error) {
	if text == "" {
		return nil, nil
	}
	parts := regexp.MustCompile(`^(.+):([\d,]+)-([\d,]+)$`).FindStringSubmatch(text)
	if parts == nil {
		return &Region{text, 0, math.MaxInt}, nil
	}
	start, errStart := strconv.Atoi(strings.ReplaceAll(parts[2], ",", ""))
	end, errEnd := strconv.Atoi(strings.ReplaceAll(parts[3], ",", ""))
	if errStart != nil || errEnd != nil || end < max(start, 1) {
		return nil, errors.New("want NAME or NAME:START-END, with START no more than END")
	}
	return &Region{parts[1], max(start, 1) - 1, end}, nil
}

// In returns the region as a range of a genome, or nil for no region. Lacks words the error for an unknown record.
func (r *Region) In(g Genome, lacks string) (*locus.Range, error) {
	if r == nil {
		return nil, nil
	}
	record := slices.IndexFunc(g.Records, func(record Record) bool { return record.Name == r.Name })
	switch {
	case record < 0:
		return nil, fmt.Errorf("%s %q", lacks, r.Name)
	case r.Start >= g.Records[record].Length:
		return nil, fmt.Errorf("the region starts beyond the %d residues of %q", g.Records[record].Length, r.Name)
	}
	return &locus.Range{Record: record, Start: r.Start, End: min(r.End, g.Records[record].Length)}, nil
}
