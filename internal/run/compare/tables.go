package compare

import (
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/format"
)

func (c *Comparison) writeContigs(w io.Writer) error {
	// Per record a residue can align with several references, so only the one where the record is placed counts.
	counts := map[[2]int]*dp.Counts{}
	key := func(query, ref int) [2]int {
		if !c.PerRecord {
			ref = 0
		}
		return [2]int{query, ref}
	}
	for _, a := range c.alignments {
		k := key(a.Query.Record, a.Ref.Record)
		if counts[k] == nil {
			counts[k] = new(dp.Counts)
		}
		counts[k].Add(a.Counts)
	}
	rows := format.Row(format.Header("query_name query_length ref_name ref_start strand aligned"))
	for _, p := range c.places {
		length := c.Query.RecordLen(p.QueryRecord)
		ref, aligned := 0, 0
		if rows = rows.Name(c.Query.ID(p.QueryRecord)).Ints(length); p.Anchor == nil {
			rows = rows.Word(format.Missing).Word(format.Missing).Word(format.Missing)
		} else {
			ref = p.Anchor.RefRecord
			rows = rows.Name(c.Ref.ID(ref)).Ints(p.Anchor.RefStart).Strand(p.Anchor.Reverse)
		}
		if n := counts[key(p.QueryRecord, ref)]; n != nil {
			aligned = n.QueryAligned()
		}
		rows = rows.Shares(human.Share(aligned, length-aligner.UnknownIn(c.Query, locus.Range{Record: p.QueryRecord, End: length}))).End()
	}
	_, err := w.Write(rows)
	return err
}
