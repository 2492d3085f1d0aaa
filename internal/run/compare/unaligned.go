package compare

import (
	"io"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/synteny"
)

// addUnaligned takes the stretches of a query that starts at the given record.
func (c *Comparison) addUnaligned(queryRecord int, byRef []results) {
	record := func(s *synteny.Stretch) *int { return &s.Record }
	for ref, r := range byRef {
		c.refUnaligned = appendShifted(c.refUnaligned, r.refUnaligned, ref, record)
		c.queryUnaligned = appendShifted(c.queryUnaligned, r.queryUnaligned, queryRecord, record)
	}
}

func (c *Comparison) writeUnaligned(w io.Writer) error {
	rows := format.Row(format.Header("genome name start end cause"))
	for _, s := range c.refUnaligned {
		rows = rows.Word("ref").Name(c.Ref.ID(s.Record)).Ints(s.Start, s.End).Word(string(s.Cause)).End()
	}
	for _, s := range c.queryUnaligned {
		rows = rows.Word("query").Name(c.Query.ID(s.Record)).Ints(s.Start, s.End).Word(string(s.Cause)).End()
	}
	_, err := w.Write(rows)
	return err
}
