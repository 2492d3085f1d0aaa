package compare

import (
	"cmp"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/files/tables"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// addUnaligned takes the stretches of a query that starts at the given record.
func (c *Comparison) addUnaligned(queryRecord int, byRef []results) {
	for ref, r := range byRef {
		if c.PerRecord && len(r.alignments) == 0 {
			continue // most pairs of records are unrelated, and would fill the table
		}
		for _, s := range r.refUnaligned {
			s.Record, s.Partner = s.Record+ref, queryRecord
			c.refUnaligned = append(c.refUnaligned, s)
		}
		for _, s := range r.queryUnaligned {
			s.Record, s.Partner = s.Record+queryRecord, ref
			c.queryUnaligned = append(c.queryUnaligned, s)
		}
	}
}

// withLoneRecords returns stretches in their records' order, with the records that align with no other.
func (c *Comparison) withLoneRecords(stretches []synteny.Stretch, g *sequence.Genome, record func(*aligner.Alignment) int) []synteny.Stretch {
	aligned := make([]bool, g.Records())
	for i := range c.alignments {
		aligned[record(&c.alignments[i])] = true
	}
	stretches = slices.Clone(stretches)
	for i := range aligned {
		if !aligned[i] && g.RecordLen(i) > 0 {
			stretches = append(stretches, synteny.Stretch{Range: locus.Range{Record: i, End: g.RecordLen(i)}, Cause: synteny.WholeRecord})
		}
	}
	slices.SortStableFunc(stretches, func(a, b synteny.Stretch) int { return cmp.Compare(a.Record, b.Record) })
	return stretches
}

func (c *Comparison) writeUnaligned(w io.Writer, table tables.Pair) error {
	inRef, inQuery := c.refUnaligned, c.queryUnaligned
	if c.PerRecord {
		inRef = c.withLoneRecords(inRef, c.Ref, func(a *aligner.Alignment) int { return a.Ref.Record })
		inQuery = c.withLoneRecords(inQuery, c.Query, func(a *aligner.Alignment) int { return a.Query.Record })
	}
	return table.WriteUnaligned(w, inRef, inQuery)
}
