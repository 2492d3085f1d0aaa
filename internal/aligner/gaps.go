package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// shiftGaps moves each gap as far towards the start of the caller's reference as it can go at the same score.
func (w *worker) shiftGaps(p *piece) {
	if !slices.ContainsFunc(p.cigar, dp.Op.IsGap) {
		return
	}
	if w.againstReference(p) {
		p.turn()
		defer p.turn()
	}
	w.slide(p)
}

// mergeGaps makes one of any two gaps that can meet. It slides them both ways: exchanging the genomes changes the direction of shiftGaps, and must not change which do.
func (w *worker) mergeGaps(s span, c dp.Cigar) dp.Cigar {
	p := piece{span: s, cigar: c}
	w.slide(&p)
	for merged := w.sides[onRef].Scheme.StrandsAgree; merged; {
		p.turn()
		merged = w.slide(&p)
		p.turn()
		merged = w.slide(&p) || merged
	}
	return p.cigar
}

// againstReference reports whether a piece's columns run down the caller's reference.
func (j *job) againstReference(p *piece) bool {
	x := j.callers(onRef)
	return p.span[x].reverse() != j.turned[onRef][p.records[x]]
}

// turn reads both sides of a piece along their other strands.
func (p *piece) turn() {
	p.span = span{p.span[onRef].turned(), p.span[onQuery].turned()}
	slices.Reverse(p.cigar)
}

// slide moves each gap towards the head, and reports whether two became one.
func (w *worker) slide(p *piece) (merged bool) {
	done := w.columns[:0]
	var passed dp.Cigar
	i := -1
	for at, op := range p.columns() {
		if i++; op.IsGap() {
			// A gap that makes up for the length of a run of N stays there.
			atNRun := i+1 < len(p.cigar) && p.cigar[i+1].Kind == dp.Undecided
			var gap dp.Op
			done, gap, passed = w.slideGap(done, op, at, passed[:0], atNRun)
			slices.Reverse(passed)
			done, merged = append(done, gap).Join(passed), merged || gap.Length > op.Length
		} else {
			done = done.Add(op.Kind, int(op.Length))
		}
	}
	p.cigar, w.columns = append(p.cigar[:0], done...), done
	return merged
}

// slideGap takes from the columns before a gap, which starts at the given positions, those that it can pass.
func (w *worker) slideGap(before dp.Cigar, gap dp.Op, at lengths, passed dp.Cigar, atNRun bool) (dp.Cigar, dp.Op, dp.Cigar) {
	for len(before) > 1 || len(before) == 1 && before[0].Length > 1 {
		last := &before[len(before)-1]
		if last.Kind == gap.Kind {
			n := lengthsOf(*last)
			before, gap.Length, at = before[:len(before)-1], gap.Length+last.Length, lengths{at[onRef] - n[onRef], at[onQuery] - n[onQuery]}
			continue
		}
		n := lengthsOf(gap)
		at = lengths{at[onRef] - 1, at[onQuery] - 1}
		ref, query := w.sides[onRef].code(at[onRef]+n[onRef]), w.sides[onQuery].code(at[onQuery]+n[onQuery])
		if w.KindOf(ref, query) != last.Kind || atNRun && last.Kind != dp.Undecided ||
			last.Kind == dp.Different && w.Pair(ref, query) != w.Pair(w.sides[onRef].code(at[onRef]), w.sides[onQuery].code(at[onQuery])) {
			break
		}
		passed, atNRun = passed.Add(last.Kind, 1), last.Kind == dp.Undecided
		if last.Length--; last.Length == 0 {
			before = before[:len(before)-1]
		}
	}
	return before, gap, passed
}
