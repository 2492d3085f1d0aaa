package aligner

import (
	"context"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
)

// settle adds cores to the layout, a class at a time. A free stretch borders only two
// pieces, so however repetitive the genomes are, a class extends over each residue only twice.
func (l *layout) settle(ctx context.Context, cores []*piece) error {
	classify(sortAlong(cores, onQuery))
	sorting.Radix(cores, func(p **piece) uint32 { return uint32(^(*p).class) })
	for round := 0; len(cores) > 0; round++ {
		n := l.nextClass(cores, round)
		class := slices.DeleteFunc(cores[:n], l.overrun)
		inPlace, err := l.copiesInPlace(ctx, class)
		if err == nil && len(inPlace) > 0 {
			err = l.admit(ctx, inPlace)
			class = slices.DeleteFunc(class, l.overrun)
		}
		if err == nil && len(class) > 0 {
			err = l.admit(ctx, class)
		}
		if err != nil {
			return err
		}
		cores = cores[n:]
	}
	// The last to be found wanting have left room.
	return l.growAndJudge(ctx)
}

// nextClass returns how many cores settle next. Where even the best are short, as in genomes
// that are one tandem array, the first few go alone: together they would cut each other to bits.
func (l *layout) nextClass(cores []*piece, round int) (n int) {
	const alone, short = 4, 5000
	longest := 0
	for n = 1; n < len(cores) && cores[n].class == cores[0].class; n++ {
		if cores[n].span[onQuery].len() > cores[longest].span[onQuery].len() {
			longest = n
		}
	}
	if best := cores[longest]; round < alone && len(l.along[onQuery]) <= round && best.span[onQuery].len() < short {
		copy(cores[1:], cores[:longest])
		cores[0] = best
		return 1
	}
	return n
}

func (l *layout) admit(ctx context.Context, cores []*piece) error {
	l.arrange(append(l.along[onQuery], cores...))
	return l.growAndJudge(ctx)
}

func (l *layout) growAndJudge(ctx context.Context) error {
	// One end after the other, so that two neighbours do not both align the stretch between them.
	for _, e := range [...]end{tail, head} {
		if err := l.extendAll(ctx, e); err != nil {
			return err
		}
	}
	if err := l.joinWhere(ctx, touching); err != nil {
		return err
	}
	return l.judge(ctx)
}

// classify ranks cores, given in query order, by their own length times that of their long-range chain.
func classify(cores []*piece) {
	const bitsPerClass = 3
	length := func(i int) int { return cores[i].span[onQuery].len() }
	for chain := range new(chaining.Chainer).Chains(len(cores), chaining.Rules{LookBack: 64, Weight: length, Link: func(from, to int) (int, chaining.Link) { return farLink(cores[from], cores[to]) }}) {
		total := 0
		for _, i := range chain {
			total += length(int(i))
		}
		for _, i := range chain {
			cores[i].class = uint8(bits.Len(uint(length(int(i)))*uint(total)) / bitsPerClass)
		}
	}
}

// farLink joins cores that keep their order, across whatever lies between them. A gap on one
// diagonal is presumed to align, so that copies in it that are paired crosswise stay out of the chain.
func farLink(first, second *piece) (int, chaining.Link) {
	const longestGap, longestPresumed, opening = 1 << 20, 30_000, 30
	gap, ok := first.gapTo(second)
	switch n := gap.lengths(); {
	case !ok || n.longer() > longestGap:
		return 0, chaining.None
	case n.shift() < dp.LongGap && n.longer() <= longestPresumed:
		return n.shorter() * 3 / 4, chaining.Shifted
	default:
		return -opening - n.shorter()/100 - n.shift()/20, chaining.Shifted
	}
}

// overrun reports whether settled pieces hold nearly all of a core on one axis.
func (l *layout) overrun(core *piece) bool {
	const leastFree = 16
	for x := range l.along {
		if i := core.on(x); l.free(i, x) < min(leastFree, i.len()) {
			return true
		}
	}
	return false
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
