package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// asOneGenome pairs each record whole with its counterpart, if the two genomes agree wherever both are known.
// No other alignment is as good, and this one also holds what is too short or too simple to be found.
func (j *job) asOneGenome() (pieces []*piece, ok bool) {
	ref, query := j.sides[onRef], j.sides[onQuery]
	if j.strand == sequence.Reverse || !slices.EqualFunc(ref.Records, query.Records, func(a, b packed.Record) bool { return a.Span == b.Span }) {
		return nil, false
	}
	identical := 0
	for i, r := range ref.Records {
		p := &piece{span: span{spanned(r.Span), spanned(r.Span)}, records: [2]int32{int32(i), int32(i)}}
		if p.cigar, ok = j.worker(0).agreement(p.span); !ok {
			return nil, false
		}
		if n := p.cigar.Counts().Identical; n > 0 {
			pieces, identical = append(pieces, p), identical+n
		}
	}
	// Genomes that are nearly all N can agree by chance.
	return pieces, identical == max(ref.Known, query.Known) || identical*j.scores.match >= j.significant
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
