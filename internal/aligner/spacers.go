package aligner

import "github.com/seqtile/seqtile/internal/dp"

// longestSpacer bounds what divergence alone can leave unalignable, in sequence of even composition.
const longestSpacer = 600

// unalignable returns how long a gap can have lost all likeness by divergence alone, where its flanks differ so much.
// Spacers of 500 bases have by the time that genes differ by 30%. The likelier two bases are equal
// by chance, the less is left to tell a relative by: at 75% of A and T, nearly four times the length.
func (w *worker) unalignable(gap span, divergence float64) int {
	const from, basesPerDivergence = 0.1, 2500
	const evenChance, timesPerChance, mostTimes = 0.25, 45, 4
	length := min(longestSpacer, basesPerDivergence*max(0, divergence-from))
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
			lead += next.span.lengths().shorter() - 2*min(l.room(p, end(e)).shorter(), longestSpacer)
			p = next
		}
	}
	return lead >= 0
}
