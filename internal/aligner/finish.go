package aligner

import (
	"context"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
)

// finish returns pieces as the caller's pair has them.
func (j *job) finish(ctx context.Context, pieces []*piece) ([]Alignment, error) {
	pieces = slices.DeleteFunc(pieces, func(p *piece) bool { return !j.holdsMatch(p) })
	if len(pieces) == 0 {
		return nil, nil
	}
	alignments := make([]Alignment, len(pieces))
	err := j.each(ctx, len(pieces), len(pieces)/256+1, func(w *worker, i int) { alignments[i] = w.alignment(pieces[i]) })
	slices.SortFunc(alignments, ByQuery)
	return alignments, err
}

func (j *job) holdsMatch(p *piece) bool {
	run := 0
	for _, op := range p.cigar {
		if run += int(op.Length); op.Kind != dp.Identical && (op.Kind != dp.Different || !j.grouped()) {
			run = 0
		}
		if run >= j.mustHold {
			return true
		}
	}
	return false
}

func (j *job) rangeOf(p *piece, x axis) locus.Range {
	start := int(j.sides[x].Records[p.records[x]].Start)
	return locus.Range{Record: int(p.records[x]), Start: p.on(x)[head] - start, End: p.on(x)[tail] - start}
}

func (w *worker) alignment(p *piece) Alignment {
	w.realignGaps(p)
	w.shiftGaps(p)
	ref, query := w.callers(onRef), w.callers(onQuery)
	// SAM has 32 bits for the score.
	a := Alignment{Ref: w.rangeOf(p, ref), Query: w.rangeOf(p, query), Reverse: p.span[onRef].reverse(), Score: min(w.exactScore(&w.model, p.span, p.cigar), math.MaxInt32)}
	a.Cigar, a.Quality = p.cigar[:0], MaxQuality-int(p.doubt)
	for _, op := range p.cigar {
		switch {
		case op.Kind == dp.Undecided:
			op.Kind = dp.Different
		case op.IsGap() && w.mirrored:
			op.Kind = dp.Insertion + dp.Deletion - op.Kind
		}
		a.Cigar = a.Cigar.Add(op.Kind, int(op.Length))
	}
	if p.span[ref].reverse() {
		slices.Reverse(a.Cigar)
	}
	a.Counts = count(w.sides[ref].Genome, w.sides[query].Genome, a)
	w.restore(&a)
	return a
}

// piece is the reverse of alignment, for a job that is not mirrored.
func (j *job) piece(a *Alignment) *piece {
	p := &piece{records: [2]int32{int32(a.Ref.Record), int32(a.Query.Record)}, cigar: a.Cigar}
	p.span[onRef][head], p.span[onRef][tail] = j.sides[onRef].Positions(a.Ref)
	p.span[onQuery][head], p.span[onQuery][tail] = j.sides[onQuery].Positions(a.Query)
	if a.Reverse {
		p.span[onRef], p.cigar = p.span[onRef].turned(), slices.Clone(a.Cigar)
		slices.Reverse(p.cigar)
	}
	return p
}
