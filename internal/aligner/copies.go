package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
)

// pairCopies aligns the copies of repeats that no flank has placed with each other, the longest matches first.
func (l *layout) pairCopies(ctx context.Context) error {
	// Between distant relatives, the search everywhere finds these too.
	if !l.searchable() || l.areDistant() {
		return nil
	}
	var index repeats.Index
	if err := index.Build(ctx, l.sides[onRef].Genome, l.seeding, l.freeSpans(onRef), len(l.workers)); err != nil {
		return err
	}
	matches, err := index.Copies(ctx, l.sides[onQuery].Genome, l.freeSpans(onQuery), len(l.workers))
	if err != nil || len(matches) == 0 {
		return err
	}
	cores, err := l.cores(ctx, l.placed(l.oneToOne(matches)), func([]anchor, []int32) bool { return true })
	// In a tandem array many cores fit, and together they would cut each other to bits. So no round more than doubles the layout.
	slices.SortStableFunc(cores, func(a, b *piece) int { return b.score - a.score })
	for err == nil && len(cores) > 0 {
		n := min(len(cores), max(1, len(l.along[onQuery])))
		err = l.settle(ctx, cores[:n])
		cores = slices.DeleteFunc(cores[n:], l.hasNoPlace)
	}
	return err
}

// oneToOne keeps, in their order, the matches that no longer one holds the middle of. Most short ones are chance, and are left out too.
func (l *layout) oneToOne(matches []packed.Match) []repeats.Anchor {
	var found []repeats.Anchor
	for _, m := range matches {
		if int(m.Length) >= l.seeding.K+beyondSeed && l.allows(m.Reverse) {
			found = append(found, repeats.Anchor{Match: m})
		}
	}
	sorting.Radix(found, func(a *repeats.Anchor) uint32 { return ^a.Length })
	inRef, inQuery := bitset.New(l.sides[onRef].Size), bitset.New(l.sides[onQuery].Size)
	found = slices.DeleteFunc(found, func(a repeats.Anchor) bool {
		if inRef.Has(int(a.Ref+a.Length/2)) || inQuery.Has(int(a.Query+a.Length/2)) {
			return true
		}
		inRef.AddRange(int(a.Ref), int(a.RefEnd()))
		inQuery.AddRange(int(a.Query), int(a.QueryEnd()))
		return false
	})
	sorting.Radix(found, func(a *repeats.Anchor) uint32 { return a.Query })
	return found
}

// beyondSeed residues more than a seed's leave one chance match in fifty.
const beyondSeed = 4

// dropSecondBest drops the pieces that no neighbour holds in place, and of which either side fits clearly better
// where another piece lies. They are a gained copy and a lost one, which only happened to be left.
func (l *layout) dropSecondBest(ctx context.Context) error {
	pieces := l.along[onQuery]
	placed := make([]bool, len(pieces))
	for i, p := range pieces {
		placed[i] = min(p.unique, p.span.lengths().shorter()) >= repeats.UniqueStretch
	}
	// A better place makes up for a third of what a piece's differences cost, and leaves no doubt.
	flat, certain := newModel(l.scores.Flat(), l.alphabet), int(MaxQuality/qualityPerBit*l.scores.PerBit())
	cost := func(p *piece) int { return p.span.lengths().longer()*l.scores.Match - flat.estimate(p.cigar...) }
	var suspects []*piece
	for i, held := range l.heldBy(slices.Clone(placed)) {
		if p := pieces[i]; !held && cost(p) >= certain {
			suspects = append(suspects, p)
		}
	}
	if len(suspects) == 0 {
		return nil
	}
	leads := slices.Repeat([]int{certain}, len(suspects))
	for x := range l.sides {
		index, err := l.indexOfTaken(ctx, suspects, x)
		if err != nil {
			return err
		}
		if err := l.eachLead(ctx, suspects, x, index, func(i, lead int, _ bool) { leads[i] = min(leads[i], lead) }); err != nil {
			return err
		}
	}
	for i := range placed {
		placed[i] = true
	}
	for i, p := range suspects {
		placed[p.place[onQuery]] = -leads[i] < max(certain, cost(p)/3)
		if leads[i] < certain {
			p.doubt = uint8(MaxQuality - l.qualityOf(leads[i]))
		}
	}
	for i, held := range l.heldBy(placed) {
		if !held {
			pieces[i].cigar = nil
		}
	}
	l.tidy()
	return l.growAndJudge(ctx)
}

// heldBy extends a choice of pieces, by their place in the query, to those that follow them closely on both axes.
func (l *layout) heldBy(held []bool) []bool {
	pieces := l.along[onQuery]
	continues := func(i int) bool {
		room := l.room(pieces[i], tail)
		return l.collinear(pieces[i], tail) != nil && room.shorter() <= flankLength && room.longer() <= dp.LongestGap
	}
	for i := 1; i < len(pieces); i++ {
		held[i] = held[i] || held[i-1] && continues(i-1)
	}
	for i := len(pieces) - 2; i >= 0; i-- {
		held[i] = held[i] || held[i+1] && continues(i)
	}
	return held
}

// indexOfTaken indexes those seeds of some pieces on one axis that any piece has on the other.
func (l *layout) indexOfTaken(ctx context.Context, some []*piece, x axis) (*repeats.Index, error) {
	spansOf := func(pieces []*piece, x axis) (spans []packed.Span) {
		for _, p := range pieces {
			spans = append(spans, packed.Span{Start: uint32(p.on(x)[head]), End: uint32(p.on(x)[tail])})
		}
		return spans
	}
	index, other := new(repeats.Index), onQuery-x
	if err := index.Build(ctx, l.sides[x].Genome, l.seeding, spansOf(sortAlong(slices.Clone(some), x), x), len(l.workers)); err != nil {
		return nil, err
	}
	shared, err := index.Shared(ctx, l.sides[other].Genome, spansOf(l.along[other], other), len(l.workers))
	if err != nil {
		return nil, err
	}
	return index, index.Build(ctx, l.sides[other].Genome, l.seeding, shared, len(l.workers))
}
