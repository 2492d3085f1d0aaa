package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A worker is one thread's memory for aligning stretches of a job's genomes.
type worker struct {
	*job
	aligner                  dp.Aligner
	refLetters, queryLetters []byte
	pairs                    dp.Cigar
}

func (j *job) newWorker() *worker {
	return &worker{job: j, aligner: dp.Aligner{Scoring: j.scoring}}
}

// letters returns the residues of a span. They are valid until the next call.
func (w *worker) letters(s span) (ref, query []byte) {
	if s.reverse {
		w.refLetters = w.ref.AppendLetters(w.refLetters[:0], w.ref.Size-s.refEnd, w.ref.Size-s.ref)
		packed.ReverseComplement(w.refLetters)
	} else {
		w.refLetters = w.ref.AppendLetters(w.refLetters[:0], s.ref, s.refEnd)
	}
	w.queryLetters = w.query.AppendLetters(w.queryLetters[:0], s.query, s.queryEnd)
	return w.refLetters, w.queryLetters
}

// beyond returns so many residues of each side after a span or, read backwards, before it.
func (w *worker) beyond(s span, refs, queries int, backwards bool) (ref, query []byte) {
	if !backwards {
		return w.letters(span{ref: s.refEnd, refEnd: s.refEnd + refs, query: s.queryEnd, queryEnd: s.queryEnd + queries, reverse: s.reverse})
	}
	ref, query = w.letters(span{ref: s.ref - refs, refEnd: s.ref, query: s.query - queries, queryEnd: s.query, reverse: s.reverse})
	slices.Reverse(ref)
	slices.Reverse(query)
	return ref, query
}

// score returns that of one operation, which starts where at does.
func (w *worker) score(at span, op dp.Op) int {
	n := int(op.Length)
	switch {
	case op.IsGap():
		return -w.scoring.GapCost(n)
	case w.scoring.Match == 0:
		at.refEnd, at.queryEnd = at.ref+n, at.query+n
		ref, query := w.letters(at)
		var score int
		w.pairs, score = w.scoring.Pair(w.pairs[:0], ref, query)
		return score
	case op.Kind == dp.Identical:
		return n * int(w.scoring.Match)
	}
	return n * int(w.scoring.Mismatch)
}

// skip moves the start of a span past an operation.
func (s *span) skip(op dp.Op) {
	refs, queries := op.Spans()
	s.ref, s.query = s.ref+refs, s.query+queries
}

// grow adds columns to the end of a piece.
func (p *piece) grow(c dp.Cigar, score int) {
	refs, queries := c.Spans()
	p.cigar, p.score, p.refEnd, p.queryEnd = p.cigar.Join(c), p.score+score, p.refEnd+refs, p.queryEnd+queries
}
