package compare

import (
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/synteny"
)

func (c *Comparison) writeRearrangements(w io.Writer) error {
	rows := format.Row(format.Header("type ref_name ref_start ref_end query_name query_start query_end strand homology"))
	for _, e := range c.events {
		rows = rows.Word(string(e.Type)).Name(c.Ref.ID(e.Ref.Record)).Ints(e.Ref.Start, e.Ref.End).
			Name(c.Query.ID(e.Query.Record)).Ints(e.Query.Start, e.Query.End).Strand(e.Reverse).Ints(e.Homology).End()
	}
	_, err := w.Write(rows)
	return err
}

// placeContigs orders the query's records by their alignments. Those that could lie elsewhere count for little.
func (c *Comparison) placeContigs() []synteny.Place {
	const repeatDiscount = 20
	blocks := make([]synteny.Block, len(c.alignments))
	for i, a := range c.alignments {
		blocks[i] = synteny.Block{QueryRecord: a.Query.Record, RefRecord: a.Ref.Record, RefStart: a.Ref.Start, RefEnd: a.Ref.End, Weight: a.Score, Reverse: a.Reverse}
		if a.Quality == 0 {
			blocks[i].Weight /= repeatDiscount
		}
	}
	return synteny.Order(c.Query.Records(), blocks)
}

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
		if rows = rows.Name(c.Query.ID(p.QueryRecord)).Ints(length); p.Anchor == nil {
			rows = rows.Word(format.Missing).Word(format.Missing).Word(format.Missing).Shares(0).End()
			continue
		}
		aligned := counts[key(p.QueryRecord, p.Anchor.RefRecord)].QueryAligned()
		rows = rows.Name(c.Ref.ID(p.Anchor.RefRecord)).Ints(p.Anchor.RefStart).Strand(p.Anchor.Reverse).Shares(human.Share(aligned, length-aligner.UnknownIn(c.Query, locus.Range{Record: p.QueryRecord, End: length}))).End()
	}
	_, err := w.Write(rows)
	return err
}
