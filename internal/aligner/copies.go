package aligner

import (
	"context"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
)

// pairCopies aligns what no flank has placed: by the anchors that have waited, and by any matches between the copies that are left.
func (l *layout) pairCopies(ctx context.Context, anchors []anchor) error {
	anchors = slices.DeleteFunc(anchors, func(a anchor) bool {
		// One within an alignment may still be of an inversion.
		i := startingBefore(l.along[onQuery], int(a.query)+1, onQuery) - 1
		return i >= 0 && l.along[onQuery][i].span[onQuery][tail] >= int(a.query+a.length) && l.along[onQuery][i].span[onRef].reverse() == (a.ref < 0)
	})
	// Between distant relatives, the search everywhere finds the copies.
	if !l.searchable() || l.areDistant() {
		return l.settleBestFirst(ctx, anchors)
	}
	// A round tries only some of the copies. Another pays while much is gained.
	const worthAnother = 4
	var index repeats.Index
	for free := math.MaxInt; ; anchors = nil {
		before, spans := free, [2][]packed.Span{l.freeSpans(onRef), l.freeSpans(onQuery)}
		if free = min(packed.TotalLen(spans[onRef]), packed.TotalLen(spans[onQuery])); before-free <= free/worthAnother {
			return nil
		}
		if err := index.Build(ctx, l.sides[onRef].Genome, l.seeding, spans[onRef], len(l.workers)); err != nil {
			return err
		}
		matches, err := index.Copies(ctx, l.sides[onQuery].Genome, spans[onQuery], len(l.workers))
		if err != nil {
			return err
		}
		anchors = append(anchors, l.placed(l.oneToOne(matches))...)
		sorting.Radix(anchors, func(a *anchor) uint32 { return a.query })
		if err := l.settleBestFirst(ctx, slices.CompactFunc(anchors, func(a, b anchor) bool { return a.span() == b.span() })); err != nil {
			return err
		}
	}
}

// settleBestFirst starts with the diagonal that has most. In a tandem array many fit, and
// together they would cut each other to bits. So the first few of a layout go alone.
func (l *layout) settleBestFirst(ctx context.Context, anchors []anchor) error {
	cores, err := l.cores(ctx, anchors, func([]anchor, []int32) bool { return true })
	onDiagonal := map[int]int{}
	diagonalOf := func(p *piece) int { return p.span[onRef][head] - p.span[onQuery][head] }
	for _, p := range cores {
		onDiagonal[diagonalOf(p)] += p.score
	}
	sorting.Radix(cores, func(p **piece) uint32 { return ^uint32(max(0, (*p).score)) })
	sorting.Radix(cores, func(p **piece) uint32 { return ^uint32(min(max(0, onDiagonal[diagonalOf(*p)]), math.MaxInt32)) })
	const alone = 6
	for round := 0; err == nil && len(cores) > 0; round++ {
		n := len(cores)
		if len(l.along[onQuery]) < alone && round < alone {
			n = 1
		}
		err = l.settle(ctx, cores[:n])
		cores = slices.DeleteFunc(cores[n:], l.hasNoPlace)
	}
	return err
}

// oneToOne keeps, in their order, the matches that no longer one holds the middle of. Most short ones are chance, and are left out too.
func (l *layout) oneToOne(matches []packed.Match) []repeats.Anchor {
	var found []repeats.Anchor
	if len(matches) == 0 {
		return nil
	}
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
