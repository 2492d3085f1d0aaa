package aligner

import (
	"context"

	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Local aligns through single anchors, each on its own. It serves one thread.
type Local struct{ worker worker }

// Through returns the local alignment that extends a stretch without gaps. The stretch need not be exact.
func (l *Local) Through(ctx context.Context, ref, query *sequence.Genome, anchor match.Match) Alignment {
	w := &l.worker
	w.job = newJob(ref, query, false, 1)
	w.aligner.Scoring = w.scoring
	s := w.anchors([]match.Match{anchor})[0]
	p := piece{span: s}
	refs, queries := w.letters(s)
	p.cigar, p.score = w.scoring.Pair(nil, refs, queries)
	w.extend(ctx, &p, w.roomInRecords)
	return w.alignments([]piece{p})[0]
}

func (j *job) roomInRecords(s span, backwards bool) (refs, queries int) {
	r, q := j.ref.Records[s.refRecord], j.query.Records[s.queryRecord]
	start, end := int(r.Start), int(r.End)
	if s.reverse {
		start, end = j.ref.Size-end, j.ref.Size-start
	}
	if backwards {
		return s.ref - start, s.query - int(q.Start)
	}
	return end - s.refEnd, int(q.End) - s.queryEnd
}
