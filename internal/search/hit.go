package search

import (
	"github.com/seqtile/seqtile/internal/dp"
)

// A Hit is an alignment of a query with one place in a record.
type Hit struct {
	Record int
	// The ranges are on the forward strands of the records, and count their residues. The columns are amino acids if one side is translated.
	QueryStart, QueryEnd int
	RefStart, RefEnd     int
	Reverse              bool
	Counts               dp.Counts
	Score                int
	Bits, E              float64

	Tiles, Covered int
	Similarity     float64

	// SameUnknown are the unknown columns that hold one letter twice, which BLAST calls identical.
	SameUnknown int
	// QueryBackwards is set if BLAST shows the strand by the query's positions, and not by the subject's.
	QueryBackwards bool
	// The two frames, and the aligned part of each.
	queryFrame, refFrame *frame
	inQuery, inRef       span
}

func (r *ranker) hit(c *candidate) Hit {
	a := c.alignment
	h := Hit{
		Record: int(c.record), Counts: a.Cigar.Counts(), Score: a.Score, Bits: c.bits, E: r.evalue(c.bits),
		queryFrame: r.queryFrame(c), refFrame: r.refFrame(c), inQuery: span{a.QueryStart, a.QueryEnd}, inRef: c.within,
	}
	inQuery, inRef := r.queries.inRecord(h.queryFrame, h.inQuery), r.database.inRecord(h.refFrame, h.inRef)
	h.QueryStart, h.QueryEnd, h.RefStart, h.RefEnd = inQuery.from, inQuery.to, inRef.from, inRef.to
	h.Reverse, h.QueryBackwards = h.queryFrame.reverse || h.refFrame.reverse, h.queryFrame.reverse && r.Translates()

	query, ref, known := r.queries.of(h.queryFrame)[h.inQuery.from:], r.database.of(h.refFrame)[h.inRef.from:], &r.alphabet.scores.Known
	for op, at := range a.Cigar.Walk() {
		for i := 0; op.Kind == dp.Different && i < int(op.Length); i++ {
			x, y := query[at.Query+i], ref[at.Ref+i]
			if !known[x] || !known[y] {
				h.Counts.Different, h.Counts.Unknown = h.Counts.Different-1, h.Counts.Unknown+1
			}
			if x == y {
				h.SameUnknown++
			}
		}
	}
	return h
}
