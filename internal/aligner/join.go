package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// raggedEnd is how many residues may be left over on the other side of a long gap.
const raggedEnd = 4

// A bridging returns the columns between two collinear neighbours, or false if they stay apart.
type bridging func(w *worker, first, second *piece, gap span) (dp.Cigar, bool)

// touching joins pieces between which nothing else could align.
func touching(w *worker, _, _ *piece, gap span) (dp.Cigar, bool) {
	const shortestPiece = 16
	if n := gap.lengths(); n.shorter() >= shortestPiece || n.longer() >= dp.LongGap {
		return nil, false
	}
	return w.aligner.Global(w.codes(gap, head)), true
}

// joinNeighbours joins across runs of N, plain insertions and deletions, and what has only diverged.
func (l *layout) joinNeighbours(ctx context.Context) error {
	var all dp.Counts
	for _, p := range l.along[onQuery] {
		all.Add(p.cigar.Counts())
	}
	err := l.joinWhere(ctx, func(w *worker, _, _ *piece, gap span) (dp.Cigar, bool) {
		const leastBits = 8
		switch n := gap.lengths(); {
		case n.longer() > dp.LongestGap:
			return nil, false
		case w.hasNRun(gap):
			return w.acrossNRun(gap)
		case n.longer() < dp.LongGap || n.shorter() <= raggedEnd:
			return w.throughAll(gap), true
		}
		return w.ifRelated(gap, leastBits)
	})
	if err != nil {
		return err
	}
	// What is left shows no likeness of its own, and is judged by its flanks.
	return l.joinWhere(ctx, func(w *worker, first, second *piece, gap span) (dp.Cigar, bool) {
		// The worst stretch of a diverged gene cannot be told from chance if it is short, and otherwise costs less than a drop.
		const diverged, short = 0.15, 2 * dp.LongGap
		n, inGene := gap.lengths(), max(first.divergenceAt(tail), second.divergenceAt(head)) >= diverged
		switch {
		case n.longer() > dp.LongestGap || w.hasNRun(gap) || !l.mostlyAligned(first, second):
			return nil, false
		case n.shorter() <= w.unalignable(gap, divergenceOf(all)) || inGene && n.longer() < short:
			return w.throughAll(gap), true
		case inGene:
			return w.ifRelated(gap, -dropBits)
		}
		return nil, false
	})
}

// throughAll aligns a gap whatever it holds.
func (w *worker) throughAll(gap span) dp.Cigar {
	ref, query := w.codes(gap, head)
	if gap.lengths().shift() >= dp.LongGap {
		return w.aroundOneGap(ref, query, w.appendGlobal)
	}
	return w.appendGlobal(nil, ref, query)
}

// ifRelated aligns a gap with the scores of the most distant pairs, as for a gene that came from a relative.
// Over its whole length, unrelated sequence stays far below 0 even then.
func (w *worker) ifRelated(gap span, leastBits int) (dp.Cigar, bool) {
	n := gap.lengths()
	if w.Table != nil || n.shorter() < dp.LongGap || n.shift() > n.shorter()/4 {
		return nil, false
	}
	scores := dp.LogOdds(mostDivergence, 0.5, w.gc)
	remote := newModel(scores, w.alphabet)
	w.aligner.Scoring = &remote.Scoring
	c := w.throughAll(gap)
	w.aligner.Scoring = &w.Scoring
	return c, w.exactScore(&remote, gap, c) >= leastBits*dp.QuartersPerBit && remote.deepestFall(c) <= 2*remote.drop+w.GapCost(n.shift())
}

// appendGlobal aligns two stretches of nearly one length, in halves if they are long.
func (w *worker) appendGlobal(c dp.Cigar, ref, query []byte) dp.Cigar {
	if max(len(ref), len(query)) <= dp.Longest {
		return c.Join(w.aligner.Global(ref, query))
	}
	r, q := len(ref)/2, len(query)/2
	return w.appendGlobal(w.appendGlobal(c, ref[:r], query[:q]), ref[r:], query[q:])
}

// acrossNRun pairs a run of N with what it hides, unless known residues around it do not fit.
func (w *worker) acrossNRun(gap span) (dp.Cigar, bool) {
	ref, query := w.codes(gap, head)
	c := w.aroundOneGap(ref, query, w.Columns)
	pairs := slices.DeleteFunc(slices.Clone(c), dp.Op.IsGap)
	return c, w.deepestFall(pairs) <= w.drop/2
}

// aroundOneGap puts the difference in length where the rest fits best, and has the two sides of it paired.
func (w *worker) aroundOneGap(ref, query []byte, pair func(c dp.Cigar, ref, query []byte) dp.Cigar) dp.Cigar {
	n := min(len(ref), len(query))
	refTail, queryTail := ref[len(ref)-n:], query[len(query)-n:]
	split, best, score := 0, 0, 0
	for i := range n {
		if score += w.Pair(ref[i], query[i]) - w.Pair(refTail[i], queryTail[i]); score > best {
			split, best = i+1, score
		}
	}
	c := pair(nil, ref[:split], query[:split]).Add(dp.Deletion, len(ref)-n).Add(dp.Insertion, len(query)-n)
	return pair(c, refTail[split:], queryTail[split:])
}

func (l *layout) joinWhere(ctx context.Context, bridge bridging) error {
	pieces := l.along[onQuery]
	bridges := make([]dp.Cigar, len(pieces)) // to the next piece; nil for none
	err := l.each(ctx, len(pieces), 16*piecesPerBatch, func(w *worker, i int) {
		if next := l.collinear(pieces[i], tail); next != nil {
			if c, ok := bridge(w, pieces[i], next, pieces[i].span.upTo(next.span)); ok {
				bridges[i] = append(dp.Cigar{}, c...)
			}
		}
	})
	for i := 0; i < len(pieces); i++ {
		p, last := pieces[i], i
		ops := 0
		for ; bridges[last] != nil; last++ {
			ops += len(bridges[last]) + len(pieces[last+1].cigar)
		}
		for p.cigar = slices.Grow(p.cigar, ops); i < last; i++ {
			l.absorb(p, bridges[i], pieces[i+1])
		}
	}
	l.tidy()
	return err
}

// absorb adds a bridge and the next piece to a piece, and empties that one.
func (m *model) absorb(p *piece, bridge dp.Cigar, next *piece) {
	p.cigar, p.score = p.cigar.Join(bridge).Join(next.cigar), p.score+m.estimate(bridge...)+next.score
	p.span[onRef][tail], p.span[onQuery][tail] = next.span[onRef][tail], next.span[onQuery][tail]
	p.class, p.growth[tail], p.searched[tail] = max(p.class, next.class), next.growth[tail], next.searched[tail]
	p.unique, p.doubt = p.unique+next.unique, min(p.doubt, next.doubt)
	if p.evidence = max(p.evidence, next.evidence); p.evidence < m.significant {
		p.evidence = unweighed
	}
	next.cigar = nil
}
