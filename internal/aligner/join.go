package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

const (
	// longestJoinedGap is the longest insertion or deletion within one alignment.
	longestJoinedGap = 10_000
	// raggedEnd is how many residues may be left over on the other side of such a gap.
	raggedEnd = 4
	// mostEroded bounds what divergence alone can leave unalignable, in sequence of even composition.
	mostEroded = 600
)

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

// joinNeighbours joins across holes, plain insertions and deletions, and what has diverged past recognition.
func (l *layout) joinNeighbours(ctx context.Context) error {
	var all dp.Counts
	for _, p := range l.along[onQuery] {
		all.Add(p.cigar.Counts())
	}
	overall := divergenceOf(all)
	return l.joinWhere(ctx, func(w *worker, first, second *piece, gap span) (dp.Cigar, bool) {
		n := gap.lengths()
		switch {
		case n.longer() > longestJoinedGap:
			return nil, false
		case w.hasHole(gap):
			return w.acrossHole(gap)
		case n.longer() < dp.LongGap:
			return w.aligner.Global(w.codes(gap, head)), true
		}
		if n.shorter() > raggedEnd && (!l.mostlyAligned(first, second) || n.shorter() > w.eroded(gap, max(overall, first.divergenceAt(tail), second.divergenceAt(head)))) {
			return nil, false
		}
		if n.shift() < dp.LongGap {
			ref, query := w.codes(gap, head)
			return w.appendGlobal(nil, ref, query), true
		}
		return w.aroundOneGap(gap, w.appendGlobal), true
	})
}

// mostlyAligned reports whether two neighbours and a few more on each side hold twice as much as lies between them.
// Otherwise joining would make alignments that are mostly chance.
func (l *layout) mostlyAligned(first, second *piece) bool {
	const neighbours = 4
	lead := -2 * first.span.upTo(second.span).lengths().shorter()
	for e, p := range [...]*piece{head: first, tail: second} {
		lead += p.span.lengths().shorter()
		for range neighbours {
			next := l.collinear(p, end(e))
			if next == nil {
				break
			}
			// What is much longer than a spacer will not be joined.
			lead += next.span.lengths().shorter() - 2*min(l.room(p, end(e)).shorter(), mostEroded)
			p = next
		}
	}
	return lead >= 0
}

// appendGlobal aligns two stretches of nearly one length, in halves if they are long.
func (w *worker) appendGlobal(c dp.Cigar, ref, query []byte) dp.Cigar {
	if max(len(ref), len(query)) <= dp.Longest {
		return c.Join(w.aligner.Global(ref, query))
	}
	r, q := len(ref)/2, len(query)/2
	return w.appendGlobal(w.appendGlobal(c, ref[:r], query[:q]), ref[r:], query[q:])
}

// eroded returns how long a gap can have lost all likeness by divergence alone, where its flanks differ so much.
// Spacers of 500 bases have by the time that genes differ by 30%. The likelier two bases are equal
// by chance, the less is left to tell a relative by: at 75% of A and T, nearly four times the length.
func (w *worker) eroded(gap span, divergence float64) int {
	const from, basesPerDivergence = 0.1, 2500
	const evenChance, timesPerChance, mostTimes = 0.25, 45, 4
	length := min(mostEroded, basesPerDivergence*max(0, divergence-from))
	if length == 0 || w.Table != nil {
		return int(length)
	}
	var gc [2]float64
	for x, s := range w.sides {
		f := gap[x].forward()
		gc[x] = float64(s.CountGC(f[head], f[tail])) / float64(max(1, f.len()))
	}
	chance := (float64(gc[onRef]*gc[onQuery]) + float64((1-gc[onRef])*(1-gc[onQuery]))) / 2
	return int(length * min(mostTimes, 1+float64(timesPerChance*max(0, chance-evenChance))))
}

func divergenceOf(n dp.Counts) float64 {
	return float64(n.Different+n.Gaps) / float64(max(1, n.Identical+n.Different+n.Gaps))
}

// divergenceAt is that of the columns near an end. A few differences in a short piece prove little.
func (p *piece) divergenceAt(e end) float64 {
	const columns, presumedIdentical = 300, 30
	n := dp.Counts{Identical: presumedIdentical}
	for i := 0; i < len(p.cigar) && n.Identical+n.Different < columns; i++ {
		op := *p.op(e, i)
		op.Length = min(op.Length, uint32(columns-n.Identical-n.Different))
		n.AddOp(op)
	}
	return divergenceOf(n)
}

// acrossHole pairs a hole with what it hides, unless known residues around it do not fit.
func (w *worker) acrossHole(gap span) (dp.Cigar, bool) {
	c := w.aroundOneGap(gap, w.Columns)
	pairs := slices.DeleteFunc(slices.Clone(c), dp.Op.IsGap)
	return c, w.deepestFall(pairs) <= w.drop/2
}

// aroundOneGap puts the difference in length where the rest fits best, and has the two sides of it paired.
func (w *worker) aroundOneGap(gap span, pair func(c dp.Cigar, ref, query []byte) dp.Cigar) dp.Cigar {
	ref, query := w.codes(gap, head)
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
	if p.evidence = max(p.evidence, next.evidence); p.evidence < m.significant {
		p.evidence = unweighed
	}
	next.cigar = nil
}
