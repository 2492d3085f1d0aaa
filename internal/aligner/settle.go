package aligner

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
)

// settle adds cores to the layout, a class at a time. A free stretch borders only two
// pieces, so however repetitive the genomes are, a class extends over each residue only twice.
func (l *layout) settle(ctx context.Context, cores []*piece) error {
	if len(cores) == 0 {
		return nil
	}
	classify(sortAlong(cores, onQuery))
	sorting.Radix(cores, func(p **piece) uint32 { return uint32(^(*p).class) })
	for len(cores) > 0 {
		n := 1
		for n < len(cores) && cores[n].class == cores[0].class {
			n++
		}
		if class := slices.DeleteFunc(cores[:n], l.hasNoPlace); len(class) > 0 {
			if err := l.admit(ctx, class); err != nil {
				return err
			}
		}
		cores = cores[n:]
	}
	// The last to be found wanting have left room.
	return l.growAndJudge(ctx)
}

func (l *layout) admit(ctx context.Context, cores []*piece) error {
	l.arrange(append(l.along[onQuery], cores...))
	return l.growAndJudge(ctx)
}

func (l *layout) growAndJudge(ctx context.Context) error {
	// Of two neighbours on one diagonal one waits, so that they do not both align the stretch between them.
	for _, waits := range [...]bool{true, false} {
		if err := l.extendAll(ctx, waits); err != nil {
			return err
		}
	}
	if err := l.joinWhere(ctx, touching); err != nil {
		return err
	}
	return l.judge(ctx)
}

// classify ranks cores, given in query order, by their own length times that of their long-range chain, repeats left out.
func classify(cores []*piece) {
	// Beyond these lengths a rank would tell only where records end.
	const bitsPerClass, longCore, longChain = 3, 1 << 10, 1 << 14
	length := func(i int) int { return max(1, cores[i].span[onQuery].len()-cores[i].repeated) }
	for chain := range new(chaining.Chainer).Chains(len(cores), chaining.Rules{LookBack: 64, Weight: length, Link: func(from, to int) (int, chaining.Link) { return farLink(cores[from], cores[to]) }}) {
		total := 0
		for _, i := range chain {
			total += length(int(i))
		}
		for _, i := range chain {
			own, chained := length(int(i)), total
			if cores[i].unique == 0 { // a chain of repeats says nothing of their place
				chained = own
			}
			cores[i].class = uint8(bits.Len(uint(min(own, longCore))*uint(min(chained, longChain))) / bitsPerClass)
		}
	}
}

// farLink joins cores that keep their order, across whatever lies between them. A gap on one
// diagonal is presumed to align, so that copies in it that are paired crosswise stay out of the chain.
func farLink(first, second *piece) (int, chaining.Link) {
	const longestGap, opening = 30_000, 30
	gap, ok := first.gapTo(second)
	switch n := gap.lengths(); {
	case !ok || n.longer() > longestGap || n.shift() > dp.LongestGap:
		return 0, chaining.None
	case n.shift() < dp.LongGap:
		return n.shorter() * 3 / 4, chaining.Shifted
	default:
		return -opening - n.shorter()/100 - n.shift()/20, chaining.Shifted
	}
}

// hasNoPlace reports whether settled pieces hold nearly all of a core on one axis, by right.
func (l *layout) hasNoPlace(core *piece) bool {
	const leastFree = 16
	for x := range l.along {
		if i := core.on(x); l.free(i, x) < min(leastFree, i.len()) {
			return !l.displaces(core)
		}
	}
	return false
}

// displaces reports whether a core has the flanks of the stretch that holds its place, and fits clearly better
// than that: so it is an inversion too short to have stopped an extension. It then outranks all others.
func (l *layout) displaces(core *piece) bool {
	const margin = dp.LongGap / 2
	i := startingBefore(l.along[onQuery], core.span[onQuery][head], onQuery)
	if i == 0 {
		return false
	}
	host, turned := l.along[onQuery][i-1], core.span[onRef].turned()
	if host.span[onQuery][tail] <= core.span[onQuery][tail] || turned[head] <= host.span[onRef][head] || turned[tail] >= host.span[onRef][tail] {
		return false
	}
	// The anchors may be any part of the inversion, whose middle is the same on both strands.
	whole, w := *core, l.worker(0)
	whole.cigar = slices.Clone(core.cigar)
	for _, e := range bothEnds {
		columns, _ := w.extension(whole.span, e, l.toBounds(&whole, e).within(square(dp.Longest)))
		l.grow(&whole, e, columns)
	}
	held, score := l.within(host, whole.span[onQuery])
	turned = whole.span[onRef].turned()
	if off := held[head] + held[tail] - turned[head] - turned[tail]; max(off, -off) > 2*margin || whole.span[onQuery].len() < dp.LongGap-raggedEnd ||
		whole.score < score+l.drop || w.weigh(&whole, l.significant) < l.significant {
		return false
	}
	*core = whole
	core.class, core.growth = math.MaxUint8, [2]growth{blocked, blocked}
	return true
}

// judge drops the pieces that chance explains. Near a significant piece that it
// continues, a piece is one of few candidates, and needs less evidence.
func (l *layout) judge(ctx context.Context) error {
	pieces := l.along[onQuery]
	changed := slices.DeleteFunc(slices.Clone(pieces), func(p *piece) bool { return p.evidence != unweighed })
	if err := l.each(ctx, len(changed), 4*piecesPerBatch, func(w *worker, i int) { changed[i].evidence = w.weigh(changed[i], w.significant) }); err != nil {
		return err
	}
	var before *piece
	for i, after := 0, 0; i < len(pieces); i++ {
		p := pieces[i]
		if p.evidence >= l.significant {
			before = p
			continue
		}
		for after < len(pieces) && (after < i || pieces[after].evidence < l.significant) {
			after++
		}
		if (before == nil || p.evidence < l.neededBetween(before, p)) && (after == len(pieces) || p.evidence < l.neededBetween(p, pieces[after])) {
			p.cigar = nil
		}
	}
	l.tidy()
	return nil
}

// neededBetween returns the evidence that one of two pieces needs if the other is significant.
func (l *layout) neededBetween(first, second *piece) int {
	// A genome has thousands of such places, and all of them together should seldom err.
	const chanceNeighbours, slack = 1e-5, 16
	gap, ok := first.gapTo(second)
	if !ok {
		return l.significant
	}
	n := gap.lengths()
	return l.scores.BeyondChance(float64(n.shorter()+slack)*float64(2*n.shift()+1), chanceNeighbours)
}
