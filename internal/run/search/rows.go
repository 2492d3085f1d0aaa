package search

import (
	"slices"
	"strconv"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/sequence"
)

// Columns are those of AppendRow.
const Columns = "query ref identity length query_start query_end ref_start ref_end strand evalue bits tiles covered similarity"

// AppendRow appends a hit as a line of the default table.
func (h *Hit) AppendRow(r format.Row, database, query *sequence.Genome) format.Row {
	identity, _ := h.Counts.Identity()
	r = r.Name(query.ID(0)).Name(database.ID(h.Record)).Shares(identity).Ints(h.Counts.Columns(), h.QueryStart, h.QueryEnd, h.RefStart, h.RefEnd)
	return h.appendScores(r.Strand(h.Reverse)).Ints(h.Tiles, h.Covered).Shares(h.Similarity).End()
}

// AppendBLAST appends a hit as a line of BLAST's -outfmt 6, which counts from 1 and gives one side of a reverse hit backwards.
func (h *Hit) AppendBLAST(r format.Row, database, query *sequence.Genome) format.Row {
	inQuery, inRef := []int{h.QueryStart + 1, h.QueryEnd}, []int{h.RefStart + 1, h.RefEnd}
	if h.queryBackwards {
		slices.Reverse(inQuery)
	} else if h.Reverse {
		slices.Reverse(inRef)
	}
	n := h.Counts
	percent := 100 * float64(n.Identical+h.sameUnknown) / float64(n.Columns())
	r = r.Word(query.ID(0)).Word(database.ID(h.Record)).Word(strconv.FormatFloat(percent, 'f', 3, 64))
	return h.appendScores(r.Ints(n.Columns(), n.Different+n.Unknown-h.sameUnknown, n.Gaps).Ints(inQuery...).Ints(inRef...)).End()
}

func (h *Hit) appendScores(r format.Row) format.Row {
	const smallest = 1e-300 // some readers fail on numbers that a double cannot hold in full
	e := "0.0"
	if h.E >= smallest {
		e = strconv.FormatFloat(h.E, 'e', 2, 64)
	}
	return r.Word(e).Word(strconv.FormatFloat(h.Bits, 'f', 1, 64))
}
