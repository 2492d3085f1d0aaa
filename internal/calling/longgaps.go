package calling

import "github.com/seqtile/seqtile/internal/dp"

// An alignment that ends at a long gap often runs on into it, through a
// mismatch or a short gap, for a few matches by chance. This file undoes that.

// longestOverrun is more bases than match by chance.
const longestOverrun = 20

func (g Gap) isLong() bool { return g.Deleted+g.Inserted >= dp.LongGap }

// joinLongGaps makes one gap of a long one and a short one near it, if that costs at most one mismatch.
func (r *reader) joinLongGaps() {
	kept := r.Gaps[:0]
	for _, g := range r.Gaps {
		for len(kept) > 0 {
			joined, ok := r.join(kept[len(kept)-1], g)
			if !ok {
				break
			}
			kept, g = kept[:len(kept)-1], joined
		}
		kept = append(kept, g)
	}
	r.Gaps = kept
}

func (r *reader) join(a, b Gap) (Gap, bool) {
	between := b.Ref - a.Ref - a.Deleted
	refs, queries := b.Ref+b.Deleted-a.Ref, b.Query+b.Inserted-a.Query
	if a.isLong() == b.isLong() || between > longestOverrun || refs == queries {
		return Gap{}, false
	}
	allowed := 1
	for i := range between {
		allowed += r.differs(b.Ref-1-i, b.Query-1-i)
	}
	paired := min(refs, queries)
	g := Gap{a.Ref, a.Query, refs - paired, queries - paired}
	for i := range paired {
		allowed -= r.differs(g.Ref+g.Deleted+i, g.Query+g.Inserted+i)
	}
	steps, gain := bestSteps(paired, func(step int) int { return -r.change(g, step) })
	g.Ref, g.Query = g.Ref+steps, g.Query+steps
	return g, allowed+gain >= 0
}

// change returns the mismatches that are added when the column at an offset from a gap passes from after it to before it.
func (r *reader) change(g Gap, offset int) int {
	return r.differs(g.Ref+offset, g.Query+offset) - r.differs(g.Ref+g.Deleted+offset, g.Query+g.Inserted+offset)
}

// placeLongGaps moves each long gap to where the fewest bases differ.
func (r *reader) placeLongGaps() {
	for i := range r.Gaps {
		g := &r.Gaps[i]
		if !g.isLong() {
			continue
		}
		left, right := g.Ref, r.Ref.Len()-g.Ref-g.Deleted
		if i > 0 {
			left -= r.Gaps[i-1].Ref + r.Gaps[i-1].Deleted
		}
		if i+1 < len(r.Gaps) {
			right = r.Gaps[i+1].Ref - g.Ref - g.Deleted
		}
		leftSteps, leftGain := bestSteps(left-1, func(step int) int { return r.change(*g, -1-step) })
		steps, gain := bestSteps(right-1, func(step int) int { return -r.change(*g, step) })
		if leftGain > gain {
			steps = -leftSteps
		}
		g.Ref, g.Query = g.Ref+steps, g.Query+steps
	}
}

func (r *reader) differs(ref, query int) int {
	if r.ref.at(r.refOrigin+ref) != r.query.at(r.queryOrigin+query) {
		return 1
	}
	return 0
}

// bestSteps returns the number of steps, up to a limit, whose gains add up highest.
func bestSteps(limit int, gain func(step int) int) (steps, best int) {
	const hopeless = 5 // mismatches more than at the best place
	for step, sum := 0, 0; step < limit && sum > best-hopeless; step++ {
		if sum += gain(step); sum > best {
			steps, best = step+1, sum
		}
	}
	return steps, best
}
