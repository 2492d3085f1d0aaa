package format

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// NewDelta writes the header, and returns a writer of MUMmer's delta format.
// The header names the inputs, which show-snps and others open again.
func NewDelta(w io.Writer, ref *sequence.Genome, refPath, queryPath string, warn func(...string)) (AlignmentWriter, error) {
	paths := []string{refPath, queryPath}
	for i, path := range paths {
		if absolute, err := filepath.Abs(path); err == nil && path != "-" {
			path = absolute
		}
		if paths[i] = strings.Join(strings.FieldsFunc(path, unicode.IsSpace), "_"); paths[i] != path {
			warn(fmt.Sprintf("a delta file cannot name a path with spaces, so MUMmer's tools will not find %q", path))
		}
	}
	_, err := fmt.Fprintf(w, "%s %s\nNUCMER\n", paths[0], paths[1])
	var b []byte
	return func(query *sequence.Genome, alignments []aligner.Alignment) error {
		// Each pair of records may have only one heading.
		alignments = slices.Clone(alignments)
		slices.SortStableFunc(alignments, func(a, b aligner.Alignment) int {
			return cmp.Or(a.Query.Record-b.Query.Record, a.Ref.Record-b.Ref.Record)
		})
		for i, a := range alignments {
			r, q := a.Ref.Record, a.Query.Record
			if b = b[:0]; i == 0 || alignments[i-1].Ref.Record != r || alignments[i-1].Query.Record != q {
				b = fmt.Appendf(b, ">%s %s %d %d\n", ref.ID(r), query.ID(q), ref.RecordLen(r), query.RecordLen(q))
			}
			if _, err := w.Write(appendDelta(b, a, ref, query)); err != nil {
				return err
			}
		}
		return nil
	}, err
}

// appendDelta appends the ends, counted from 1, and the distance to each gap column: positive if the query lacks a residue there.
func appendDelta(b []byte, a aligner.Alignment, ref, query *sequence.Genome) []byte {
	first, last := a.Query.Start+1, a.Query.End
	if a.Reverse {
		first, last = last, first
	}
	// MUMmer counts the columns that differ, and those that are not similar. Only the second includes an ambiguity code facing itself.
	n := a.Counts
	dissimilar := n.Edits()
	b = fmt.Appendf(b, "%d %d %d %d %d %d 0\n", a.Ref.Start+1, a.Ref.End, first, last, dissimilar-sameAmbiguous(ref, query, a, ""), dissimilar)
	distance := 1
	for _, op := range a.Cigar {
		if !op.IsGap() {
			distance += int(op.Length)
			continue
		}
		for range op.Length {
			if op.Kind == dp.Insertion {
				b = append(b, '-')
			}
			b, distance = append(AppendInt(b, distance), '\n'), 1
		}
	}
	return append(b, "0\n"...)
}
