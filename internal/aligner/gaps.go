package aligner

import (
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// shiftGapsLeft moves each gap within a repeat as far towards the reference's
// start as it can go at the same score, which is where variant callers expect it.
func (j *job) shiftGapsLeft(alignments []Alignment) {
	ref, query := j.ref, j.query
	if j.mirrored {
		ref, query = query, ref
	}
	for _, a := range alignments {
		r, q := cursor{ref, int(ref.Records[a.Ref.Record].Start) + a.Ref.Start, 1}, cursor{query, int(query.Records[a.Query.Record].Start) + a.Query.Start, 1}
		if a.Reverse {
			q.pos, q.step = q.pos+a.Query.Len()-1, -1
		}
		for i, op := range a.Cigar {
			shift := 0
			if op.IsGap() && i > 0 && i+1 < len(a.Cigar) && a.Cigar[i-1].Kind == dp.Identical && a.Cigar[i+1].Kind == dp.Identical {
				side := r
				if op.Kind == dp.Insertion {
					side = q
				}
				shift = side.repeatsBefore(int(op.Length), int(a.Cigar[i-1].Length)-1)
				a.Cigar[i-1].Length -= uint32(shift)
				a.Cigar[i+1].Length += uint32(shift)
			}
			refs, queries := op.Spans()
			r.pos, q.pos = r.pos+refs-shift, q.pos+q.step*(queries-shift)
		}
	}
}

// A cursor is a position in a genome, and the direction in which an alignment reads it.
type cursor struct {
	genome    *packed.Genome
	pos, step int
}

// repeatsBefore returns how many residues before the cursor, up to limit, equal those a period further on.
func (c cursor) repeatsBefore(period, limit int) int {
	var space [2][8]byte
	for n := range limit {
		x, y := c.pos-c.step*(n+1), c.pos+c.step*(period-n-1)
		if c.genome.AppendLetters(space[0][:0], x, x+1)[0] != c.genome.AppendLetters(space[1][:0], y, y+1)[0] {
			return n
		}
	}
	return limit
}
