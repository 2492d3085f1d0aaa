package compare

import (
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// WriteOrdered writes the query as FASTA, with its records in the order and direction of contigs.tsv.
func (c *Comparison) WriteOrdered(w io.Writer) error {
	const lineWidth = 80
	var residues, text []byte
	for _, p := range c.places {
		residues = c.Query.AppendResidues(residues[:0], p.QueryRecord, 0, c.Query.RecordLen(p.QueryRecord))
		if text = append(append(text[:0], '>'), c.Query.ID(p.QueryRecord)...); p.Anchor == nil {
			text = append(text, " unplaced"...)
		} else if p.Anchor.Reverse {
			packed.ReverseComplement(residues)
			text = append(text, " reversed"...)
		}
		for line := range slices.Chunk(residues, lineWidth) {
			text = append(append(text, '\n'), line...)
		}
		if _, err := w.Write(append(text, '\n')); err != nil {
			return err
		}
	}
	return nil
}
