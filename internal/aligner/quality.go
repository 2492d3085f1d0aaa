package aligner

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/match"
)

// MaxQuality is the mapping quality of an alignment that can lie nowhere else.
const MaxQuality = 60

// SureQuality is the mapping quality under which an alignment may be of another copy of a repeat: one chance in a hundred.
const SureQuality = 20

const (
	// qualityPerBit makes the quality a Phred score.
	qualityPerBit = 3
	// unsureQuality is that of an alignment whose seeds are too few or too common to show its other places.
	unsureQuality = 10
)

// Rate sets the mapping quality of what Align gave: by how much an alignment's part of
// the query fits better there than at the next best place in the reference.
func Rate(ctx context.Context, ref *Reference, query *packed.Genome, r Result, threads int) error {
	if len(r.Alignments) == 0 {
		return nil
	}
	j := newJob(ref.Genome, query, orientation{}, match.Options{Threads: threads})
	defer j.release()
	j.use(r.Scores)
	index, err := ref.IndexFor(ctx, query, len(j.workers))
	if err != nil {
		return err
	}
	pieces := make([]*piece, len(r.Alignments))
	for i := range pieces {
		pieces[i] = j.piece(&r.Alignments[i])
	}
	defer shareContext(r.Alignments, pieces)
	return j.eachLead(ctx, pieces, onQuery, index, func(i, lead int, sure bool) {
		a := &r.Alignments[i]
		if a.Quality = min(a.Quality, j.qualityOf(lead)); !sure {
			a.Quality = min(a.Quality, unsureQuality)
		}
	})
}

// shareContext gives an alignment the quality of one that it continues across a plain insertion or
// deletion. They would be one, if what lies in that gap did not align somewhere else.
func shareContext(alignments []Alignment, pieces []*piece) {
	for i, p := range pieces {
		p.place[onQuery] = int32(i)
	}
	for _, along := range [...][]*piece{pieces, sortAlong(slices.Clone(pieces), onRef)} {
		share := func(i int) {
			first, second := along[i-1], along[i]
			if first.place[onQuery] > second.place[onQuery] {
				first, second = second, first
			}
			if gap, ok := first.gapTo(second); ok && gap.lengths().shorter() < dp.LongGap && gap.lengths().longer() <= dp.LongestGap {
				a, b := &alignments[first.place[onQuery]], &alignments[second.place[onQuery]]
				a.Quality, b.Quality = max(a.Quality, b.Quality), max(a.Quality, b.Quality)
			}
		}
		for i := 1; i < len(along); i++ {
			share(i)
		}
		for i := len(along) - 1; i > 0; i-- {
			share(i)
		}
	}
}

func (j *job) qualityOf(lead int) int {
	return min(MaxQuality, max(0, int(qualityPerBit*float64(lead)/j.scores.PerBit())))
}

// eachLead tells by how much each piece scores higher than its residues on one axis do at their best other place,
// in an index of the other axis. Scores are flat, so that two places with as many differences tie.
func (j *job) eachLead(ctx context.Context, pieces []*piece, x axis, index *repeats.Index, tell func(i, lead int, sure bool)) error {
	flat, finders := newModel(j.scores.Flat(), j.alphabet), make([]*repeats.Finder, len(j.workers))
	tasks := (len(pieces) + piecesPerBatch - 1) / piecesPerBatch
	return parallel.For(ctx, len(j.workers), tasks, func(thread, task int) error {
		if finders[thread] == nil {
			finders[thread] = repeats.NewFinder(j.scores.Flat(), j.alphabet)
		}
		for i := task * piecesPerBatch; i < min(len(pieces), (task+1)*piecesPerBatch); i++ {
			p, lead := pieces[i], math.MaxInt32
			other, sure := finders[thread].BestElsewhere(index, j.sides[x].Genome, j.rangeOf(p, x), p.ownPlace(x, index.K))
			if other > 0 {
				lead = j.exactScore(&flat, p.span, p.cigar) - other
			}
			tell(i, lead, sure)
		}
		return nil
	})
}

// ownPlace tells the seeds of k residues that a piece pairs, going by their positions on one axis and on the other.
func (p *piece) ownPlace(x axis, k int) repeats.Own {
	// Within the band, another diagonal is only a detour of the same alignment.
	const band = 64
	// The diagonals, by where each starts on the axis. Only a gap changes it.
	type diagonal struct{ start, offset int }
	other := onQuery - x
	diagonals := []diagonal{{math.MinInt, p.span[other][head] - p.span[x][head]}}
	for at, op := range p.columns() {
		if n := lengthsOf(op); op.IsGap() {
			diagonals = append(diagonals, diagonal{at[x], at[other] + n[other] - at[x] - n[x]})
		}
	}
	return func(pos, otherPos int, reverse bool) bool {
		here, there := interval{pos, pos + k}.along(p.span[x])[head], interval{otherPos, otherPos + k}.along(p.span[other])[head]
		if reverse != p.span[onRef].reverse() || there+k+band < p.span[other][head] || there > p.span[other][tail]+band {
			return false
		}
		after := sort.Search(len(diagonals), func(i int) bool { return diagonals[i].start > here })
		// A seed at a gap can lie on the diagonal of either side.
		return slices.ContainsFunc(diagonals[max(0, after-2):min(len(diagonals), after+1)], func(d diagonal) bool {
			off := there - here - d.offset
			return max(off, -off) <= band
		})
	}
}
