// Package format writes results in the formats that other tools read.
package format

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A MatchWriter writes exact matches against one reference.
type MatchWriter interface {
	// Write takes matches in query order. Those of one query may come in several calls.
	Write(ctx context.Context, query *sequence.Genome, matches []match.Match) error
	// EndQuery follows the last matches of a query, and is called even if there were none.
	EndQuery(query *sequence.Genome) error
}

type pafWriter struct {
	rows RowWriter
	ref  *sequence.Genome
}

// NewPAF returns a writer of the 12 standard columns of PAF.
func NewPAF(w io.Writer, ref *sequence.Genome, threads int) MatchWriter {
	return &pafWriter{NewRowWriter(w, threads), ref}
}

func (p *pafWriter) EndQuery(*sequence.Genome) error { return nil }

func (p *pafWriter) Write(ctx context.Context, query *sequence.Genome, matches []match.Match) error {
	return p.rows.Write(ctx, len(matches), func(b []byte, from, to int) []byte {
		refs, queries := recordColumns{genome: p.ref}, recordColumns{genome: query}
		for _, m := range matches[from:to] {
			b = appendInts(append(b, queries.of(m.QueryRecord)...), m.QueryStart, m.QueryStart+m.Length)
			b = append(b, StrandSign(m.Reverse), '\t')
			b = appendInts(append(b, refs.of(m.RefRecord)...), m.RefStart, m.RefStart+m.Length, m.Length, m.Length)
			b = append(b, "255\n"...) // PAF's "no mapping quality"
		}
		return b
	})
}

// StrandSign returns '+' or '-'.
func StrandSign(reverse bool) byte {
	if reverse {
		return '-'
	}
	return '+'
}

// recordColumns keeps the name and length of the latest record, each followed by a tab.
type recordColumns struct {
	genome *sequence.Genome
	record int
	text   []byte
}

func (c *recordColumns) of(record int) []byte {
	if c.text == nil || record != c.record {
		c.record, c.text = record, appendInts(append(append(c.text[:0], c.genome.ID(record)...), '\t'), c.genome.RecordLen(record))
	}
	return c.text
}
