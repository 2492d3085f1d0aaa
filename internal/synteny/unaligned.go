package synteny

import (
	"bytes"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/sequence"
)

// A view is the blocks as one genome sees them, so that insertions and deletions are found alike.
type view struct {
	own, other   *sequence.Genome
	here, there  func(*block) aligner.Range
	blocks       []*block              // in the order of own
	otherExtents map[int]aligner.Range // for each record of other, from its first block to its last
}

func newView(own, other *sequence.Genome, blocks []*block, here, there func(*block) aligner.Range) *view {
	v := &view{own, other, here, there, slices.Clone(blocks), map[int]aligner.Range{}}
	slices.SortFunc(v.blocks, func(a, b *block) int { return byStart(here(a), here(b)) })
	for _, b := range blocks {
		r := there(b)
		if extent, ok := v.otherExtents[r.Record]; ok {
			r.Start, r.End = min(r.Start, extent.Start), max(r.End, extent.End)
		}
		v.otherExtents[r.Record] = r
	}
	return v
}

// A hole is a stretch of one genome that the other lacks, between two blocks. One is nil at the end of a record.
type hole struct {
	aligner.Range
	before, after *block
	junction      aligner.Range // its empty place in the other genome
	reverse       bool
}

// holes returns those of at least minSize that the other genome is known to lack.
func (v *view) holes(minSize int) (holes []hole) {
	add := func(r aligner.Range, before, after *block) {
		if h := (hole{Range: r, before: before, after: after}); r.Len() >= minSize && v.place(&h) {
			holes = append(holes, h)
		}
	}
	for i, b := range v.blocks {
		r := v.here(b)
		if i == 0 || v.here(v.blocks[i-1]).Record != r.Record {
			add(aligner.Range{Record: r.Record, End: r.Start}, nil, b)
		}
		if i+1 < len(v.blocks) && v.here(v.blocks[i+1]).Record == r.Record {
			add(aligner.Range{Record: r.Record, Start: r.End, End: v.here(v.blocks[i+1]).Start}, b, v.blocks[i+1])
		} else {
			add(aligner.Range{Record: r.Record, Start: r.End, End: v.own.RecordLen(r.Record)}, b, nil)
		}
	}
	return holes
}

// place sets a hole's junction. It returns false if the hole may be no more than
// a gap in an assembly: at the end of a contig, or at a run of N on either side.
func (v *view) place(h *hole) bool {
	const probe = 100
	if 2*unknownIn(v.own, h.Range) > h.Len() {
		return false
	}
	placed := false
	for side, b := range [2]*block{h.after, h.before} {
		if b == nil {
			continue
		}
		r := v.there(b)
		extent, length := v.otherExtents[r.Record], v.other.RecordLen(r.Record)
		pos, outermost, beyond := r.End, r.End == extent.End, aligner.Range{Record: r.Record, Start: r.End, End: min(length, r.End+probe)}
		if facesDown := (side == 0) != b.reverse; facesDown {
			pos, outermost, beyond = r.Start, r.Start == extent.Start, aligner.Range{Record: r.Record, Start: max(0, r.Start-probe), End: r.Start}
		}
		if !b.whole && (outermost || h.before == nil || h.after == nil) || unknownIn(v.other, beyond) >= probe/10 {
			return false
		}
		if !placed || !b.moved {
			h.junction, h.reverse, placed = aligner.Range{Record: r.Record, Start: pos, End: pos}, b.reverse, true
		}
	}
	return true
}

func unknownIn(g *sequence.Genome, r aligner.Range) int {
	unknown, ok := map[sequence.Alphabet]string{sequence.DNA: "N", sequence.Protein: "X"}[g.Alphabet()]
	if !ok {
		return 0
	}
	return bytes.Count(g.AppendResidues(nil, r.Record, r.Start, r.End), []byte(unknown))
}

// findUnaligned finds deletions, duplications and insertions.
func (f *finder) findUnaligned(ctx context.Context) (events []Event, err error) {
	f.blocks = slices.DeleteFunc(f.blocks, func(b *block) bool { return b.ignored })
	inRef, inQuery := func(b *block) aligner.Range { return b.ref }, func(b *block) aligner.Range { return b.query }
	for _, h := range newView(f.Ref, f.Query, f.blocks, inRef, inQuery).holes(f.MinSize) {
		events = append(events, Event{Deletion, h.Range, h.junction, h.reverse})
	}
	holes := newView(f.Query, f.Ref, f.blocks, inQuery, inRef).holes(f.MinSize)
	if len(holes) == 0 {
		return events, nil
	}
	ranges := make([]aligner.Range, len(holes))
	for i, h := range holes {
		ranges[i] = h.Range
	}
	copies, err := aligner.Copies(ctx, f.Ref, f.Query, f.Moves, ranges, f.Threads)
	for _, h := range holes {
		n := 0
		for n < len(copies) && copies[n].Query.Record == h.Record && copies[n].Query.Start < h.End {
			n++
		}
		events = append(events, f.explainHole(h, copies[:n])...)
		copies = copies[n:]
	}
	return events, err
}

// ignoreCopiedRepeats drops the moved blocks that go on with a duplication next to
// them. Such a block is a repeat within the copy, which has paired with a spare
// copy of itself elsewhere. It reports whether it dropped any.
func (f *finder) ignoreCopiedRepeats(unaligned []Event) bool {
	const slack = 20
	copies := slices.DeleteFunc(slices.Clone(unaligned), func(e Event) bool { return e.Type != Duplication })
	before := len(f.Events)
	f.Events = slices.DeleteFunc(f.Events, func(e Event) bool {
		next, _ := slices.BinarySearchFunc(copies, e, ByQuery)
		copied := slices.ContainsFunc(copies[max(0, next-1):min(len(copies), next+1)], func(c Event) bool {
			return c.Query.Record == e.Query.Record && max(c.Query.Start-e.Query.End, e.Query.Start-c.Query.End) <= slack &&
				c.Query.Len() > e.Query.Len() && f.continues(&block{ref: c.Ref, query: c.Query, reverse: c.Reverse}, e.Query)
		})
		first, _ := slices.BinarySearchFunc(f.blocks, e.Query, func(b *block, r aligner.Range) int { return byStart(b.query, r) })
		for i := first; copied && i < len(f.blocks) && f.blocks[i].query.Record == e.Query.Record && f.blocks[i].query.End <= e.Query.End; i++ {
			f.blocks[i].ignored = true
		}
		return copied
	})
	return len(f.Events) < before
}

// explainHole makes duplications of the copies in a hole of the query, and insertions of the rest.
func (f *finder) explainHole(h hole, copies []aligner.Alignment) (events []Event) {
	rest := h.Range
	insertUpTo := func(end int) {
		if end-rest.Start >= f.MinSize {
			events = append(events, Event{Insertion, h.junction, aligner.Range{Record: h.Record, Start: rest.Start, End: end}, h.reverse})
		}
	}
	for _, e := range joinCopies(copies) {
		// A short repeat within a long insertion is part of it.
		if size := e.Query.Len(); size >= f.MinSize && (size/slightRepeat >= f.MinSize || 2*size >= h.Len()) {
			insertUpTo(e.Query.Start)
			rest.Start = e.Query.End
			events = append(events, laterOfTandem(e, h.after))
		}
	}
	insertUpTo(h.End)
	return events
}

// joinCopies makes one duplication of copies that follow each other closely on both sides.
func joinCopies(copies []aligner.Alignment) (events []Event) {
	for _, c := range copies {
		if n := len(events); n > 0 {
			e := &events[n-1]
			refGap := c.Ref.Start - e.Ref.End
			if c.Reverse {
				refGap = e.Ref.Start - c.Ref.End
			}
			if c.Reverse == e.Reverse && c.Ref.Record == e.Ref.Record && refGap >= 0 && max(refGap, c.Query.Start-e.Query.End) <= min(e.Query.Len(), c.Query.Len()) {
				e.Ref.Start, e.Ref.End, e.Query.End = min(e.Ref.Start, c.Ref.Start), max(e.Ref.End, c.Ref.End), c.Query.End
				continue
			}
		}
		events = append(events, Event{Duplication, c.Ref, c.Query, c.Reverse})
	}
	return events
}

// laterOfTandem names the second of two copies in a row as the new one, whichever of them was aligned.
func laterOfTandem(e Event, next *block) Event {
	const slack = 20
	if next == nil || next.reverse != e.Reverse || next.ref.Record != e.Ref.Record || next.query.Start-e.Query.End > slack || next.query.Len() < e.Query.Len() {
		return e
	}
	offset := next.ref.Start - e.Ref.Start
	if e.Reverse {
		offset = e.Ref.End - next.ref.End
	}
	if -slack <= offset && offset <= slack {
		e.Query.Start, e.Query.End = next.query.Start, next.query.Start+e.Query.Len()
	}
	return e
}
