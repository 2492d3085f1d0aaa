package cohort

import (
	"context"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/sequence"
)

// A Reference gives the columns: its residues, with the records end to end.
type Reference struct {
	Genome *sequence.Genome
	// Mask has the ranges that the user keeps out of the core.
	Mask []locus.Range
	// Annotations is nil if there are none, and then no alleles are kept.
	Annotations *comparison.Annotations

	starts []int // the first column of each record, and the number of columns
	// untrusted has the columns in which no genome's base counts, and letters has Unknown there.
	untrusted Row
	letters   []byte
	// confusable is nil if repeats are kept.
	confusable *repeats.Confusable
}

// NewReference finds the columns of a genome of nucleotides in which bases can be trusted.
func NewReference(ctx context.Context, g *sequence.Genome, keepRepeats bool, threads int) (*Reference, error) {
	r := &Reference{Genome: g, letters: make([]byte, 0, g.Len()+4)}
	for record := range g.Records() {
		r.starts, r.letters = append(r.starts, len(r.letters)), g.AppendResidues(r.letters, record, 0, g.RecordLen(record))
	}
	r.starts = append(r.starts, len(r.letters))
	r.untrusted = r.paint(unsequenced(packed.Of(g)), Unknown)
	if !keepRepeats {
		r.confusable = repeats.NewConfusable(g)
		found, err := r.confusable.InRef(ctx, threads)
		if err != nil {
			return nil, err
		}
		r.untrusted = r.untrusted.overlay(r.paint(found, repeated))
	}
	r.untrusted.fill(r.letters, 0)
	return r, nil
}

// Len returns the number of columns.
func (r *Reference) Len() int { return len(r.letters) }

// Repeats returns the number of columns in the reference's own repeats.
func (r *Reference) Repeats() int { return r.untrusted.count(repeated) }

// Locate returns a column's record, and its position there.
func (r *Reference) Locate(column int) (record, position int) {
	record = sort.SearchInts(r.starts, column+1) - 1
	return record, column - r.starts[record]
}

// Column is the reverse of Locate.
func (r *Reference) Column(record, position int) int { return r.starts[record] + position }

// Ranges returns the parts of the records that some columns are.
func (r *Reference) Ranges(start, end int) (ranges []locus.Range) {
	for start < end {
		record, position := r.Locate(start)
		n := min(end, r.starts[record+1]) - start
		ranges, start = append(ranges, locus.Range{Record: record, Start: position, End: position + n}), start+n
	}
	return ranges
}

// AppendLetters appends a row's letters in some columns.
func (r *Reference) AppendLetters(dst []byte, row Row, start, end int) []byte {
	dst = append(dst, r.letters[start:end]...)
	row.fill(dst[len(dst)-(end-start):], start)
	return dst
}

// paint returns the row that has a letter in some ranges.
func (r *Reference) paint(ranges []locus.Range, letter byte) (row Row) {
	for _, part := range locus.Union(slices.Clone(ranges)) {
		row = row.with(r.Column(part.Record, part.Start), r.Column(part.Record, part.End), letter)
	}
	return row
}
