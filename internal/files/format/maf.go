package format

import (
	"bytes"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// NewMAF writes the header, and returns a writer of MAF blocks, in which the reference is the first row.
func NewMAF(w io.Writer, ref *sequence.Genome) (AlignmentWriter, error) {
	_, err := io.WriteString(w, "##maf version=1 scoring=seqtile\n\n")
	var top, bottom []byte
	refIDs := make(map[string]bool, ref.Records())
	for record := range ref.Records() {
		refIDs[ref.ID(record)] = true
	}
	return func(query *sequence.Genome, alignments []aligner.Alignment) error {
		for _, a := range alignments {
			refID, queryID := ref.ID(a.Ref.Record), query.ID(a.Query.Record)
			// Readers tell the rows apart by their names, which by custom are genome.record.
			for refIDs[queryID] {
				queryID = "query." + queryID
			}
			refLen, queryLen := ref.RecordLen(a.Ref.Record), query.RecordLen(a.Query.Record)
			// The fields are padded so that the columns of the two rows stand above each other.
			idWidth, width := max(len(refID), len(queryID)), len(fmt.Sprint(max(refLen, queryLen)))
			appendFields := func(b []byte, id string, start, size int, reverse bool, length int) []byte {
				b = appendSpaces(append(append(b, "s "...), id...), idWidth-len(id))
				return fmt.Appendf(b, " %*d %*d %c %*d ", width, start, width, size, StrandSign(reverse), width, length)
			}
			top = appendFields(fmt.Appendf(top[:0], "a score=%d\n", a.Score), refID, a.Ref.Start, a.Ref.Len(), false, refLen)
			bottom = appendFields(append(bottom[:0], '\n'), queryID, strandStart(query, a), a.Query.Len(), a.Reverse, queryLen)
			eachOp(ref, query, a, func(op dp.Op, ref, query []byte) {
				top, bottom = appendColumns(top, ref, op), appendColumns(bottom, query, op)
			})
			for _, text := range [][]byte{top, append(bottom, "\n\n"...)} {
				if _, err := w.Write(text); err != nil {
					return err
				}
			}
		}
		return nil
	}, err
}

func appendColumns(row, residues []byte, op dp.Op) []byte {
	if len(residues) == 0 {
		residues = bytes.Repeat([]byte{'-'}, int(op.Length))
	}
	return append(row, residues...)
}
