package search

import (
	"strconv"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/sequence"
)

// Columns are those of AppendRow.
const Columns = "query ref identity length query_start query_end ref_start ref_end strand evalue bits tiles covered similarity"

// AppendRow appends a hit as a line of the default table.
func (h *Hit) AppendRow(r format.Row, database, query *sequence.Genome) format.Row {
	n := h.Cigar.Counts()
	identity, _ := n.Identity()
	r = r.Name(query.ID(0)).Name(database.ID(h.Ref.Record)).Shares(identity).Ints(n.Columns(), h.Query.Start, h.Query.End, h.Ref.Start, h.Ref.End)
	return h.appendScores(r.Strand(h.Reverse)).Ints(h.Tiles, h.Covered).Shares(h.Similarity).End()
}

// AppendBLAST appends a hit as a line of BLAST's -outfmt 6, which counts from 1 and gives a reverse hit's subject backwards.
func (h *Hit) AppendBLAST(r format.Row, database, query *sequence.Genome) format.Row {
	n, first, last := h.Cigar.Counts(), h.Ref.Start+1, h.Ref.End
	if h.Reverse {
		first, last = last, first
	}
	r = r.Word(query.ID(0)).Word(database.ID(h.Ref.Record)).Word(strconv.FormatFloat(100*float64(n.Identical)/float64(n.Columns()), 'f', 3, 64))
	return h.appendScores(r.Ints(n.Columns(), n.Different, n.Gaps, h.Query.Start+1, h.Query.End, first, last)).End()
}

func (h *Hit) appendScores(r format.Row) format.Row {
	const smallest = 1e-300 // some readers fail on numbers that a double cannot hold in full
	e := "0.0"
	if h.E >= smallest {
		e = strconv.FormatFloat(h.E, 'e', 2, 64)
	}
	return r.Word(e).Word(strconv.FormatFloat(h.Bits, 'f', 1, 64))
}
