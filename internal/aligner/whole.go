package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// asOneGenome pairs each record whole with its counterpart, if the two genomes agree wherever both are known.
// No other alignment is as good, and this one also holds what is too short or too simple to be found.
func (j *job) asOneGenome() (pieces []*piece, ok bool) {
	ref, query := j.sides[onRef], j.sides[onQuery]
	if !slices.EqualFunc(ref.Records, query.Records, func(a, b packed.Record) bool { return a.Span == b.Span }) {
		return nil, false
	}
	// Records are sorted by length, so counterparts lie near each other.
	free, identical := make([]int32, len(ref.Records)), 0
	for i := range free {
		free[i] = int32(i)
	}
	for i := range query.Records {
		p, k := j.counterpart(int32(i), free[i:])
		if p == nil {
			return nil, false
		}
		free[i], free[i+k] = free[i+k], free[i]
		if n := p.cigar.Counts().Identical; n > 0 {
			pieces, identical = append(pieces, p), identical+n
		}
	}
	// Genomes that are nearly all N can agree by chance.
	return pieces, identical == max(ref.Known, query.Known) || identical*j.scores.Match >= j.significant
}

// counterpart pairs a record of the query with the one among some of the reference that agrees with it most, and says which that is.
func (j *job) counterpart(record int32, free []int32) (best *piece, which int) {
	const mostTried = 16 // of one length; they are out of order only where one has N
	query, most := spanned(j.sides[onQuery].Records[record].Span), -1
	known := query.len() - j.sides[onQuery].Unknown.Count(query[head], query[tail])
	for k, other := range free[:min(len(free), mostTried)] {
		ref := spanned(j.sides[onRef].Records[other].Span)
		for _, s := range [...]span{{ref, query}, {ref.turned(), query}} {
			if most == known || ref.len() != query.len() || !j.allows(s[onRef].reverse()) {
				continue
			}
			if c, ok := j.worker(0).agreement(s); ok && c.Counts().Identical > most {
				best, which, most = &piece{span: s, records: [2]int32{other, record}, cigar: c}, k, c.Counts().Identical
			}
		}
	}
	return best, which
}

// agreement returns the columns of a span without gaps, unless one is different.
func (w *worker) agreement(s span) (c dp.Cigar, ok bool) {
	const batch = 4096
	at := s.past(head, lengths{})
	for left := s[onQuery].len(); left > 0; left -= batch {
		at = at.past(tail, square(min(left, batch)))
		ref, query := w.codes(at, head)
		if slices.Equal(ref, query) && !slices.Contains(ref, dp.Unknown) {
			c = c.Add(dp.Identical, len(ref))
			continue
		}
		w.columns = w.Columns(w.columns[:0], ref, query)
		if w.columns.Counts().Different > 0 {
			return nil, false
		}
		c = c.Join(w.columns)
	}
	return c, true
}
