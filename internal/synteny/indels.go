package synteny

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/repeats"
)

// An indel is a range that the other genome is known to lack, with its empty place there.
type indel struct {
	locus.Range
	site    locus.Range
	reverse bool
}

// findIndels gives each gap its cause, and writes the deletions, insertions and duplications.
func (l *layout) findIndels(ctx context.Context) error {
	l.findArrayChanges()
	for _, in := range l.indels(inRef) {
		l.Events = append(l.Events, Event{Deletion, in.Range, in.site, in.reverse, 0})
	}
	gains := l.indels(inQuery)
	l.findSurplus()
	found, err := l.findSources(ctx, gains)
	if err != nil {
		return err
	}
	for i, in := range gains {
		l.writeGains(in, found[i])
	}
	return nil
}

// indels returns a genome's gaps that are events, and have no row yet.
func (l *layout) indels(s side) (indels []indel) {
	var previous *gap
	for i := range l.gaps[s] {
		g := &l.gaps[s][i]
		if g.cause != "" {
			continue
		}
		if g.cause = l.causeOf(s, g); g.cause != InEvent {
			continue
		}
		// Its place is beside the block that has not moved, or else after a block in the reference's direction.
		flank := slices.MinFunc([]end{g.before, g.after}, func(a, b end) int {
			return cmp.Or(l.edges(a)-l.edges(b), int(b&1-a&1), l.at(inRef, a).Start-l.at(inRef, b).Start)
		})
		if previous != nil && l.isInterrupted(previous, g) {
			indels[len(indels)-1].End = g.End
			previous = &gap{Range: indels[len(indels)-1].Range, before: previous.before, after: g.after}
			continue
		}
		for _, part := range g.parts() {
			indels = append(indels, indel{part, l.at(s.other(), flank), l.block(flank).reverse})
		}
		previous = g
	}
	return indels
}

// isInterrupted reports whether two gaps are one insertion or deletion, with a smaller block that moved in or out between them.
func (l *layout) isInterrupted(a, b *gap) bool {
	move := l.block(a.after).move
	return !a.wraps && !b.wraps && a.Record == b.Record && move != 0 && move == l.block(b.before).move &&
		l.block(a.before).move != move && l.block(b.after).move != move && locus.Distance(a.Range, b.Range) < a.Len()+b.Len()
}

func (l *layout) causeOf(s side, g *gap) Cause {
	if !g.isInner() {
		return AtEnd
	}
	there := [2]*gap{l.gap(s.other(), g.before), l.gap(s.other(), g.after)}
	switch {
	case !there[0].isInner() || !there[1].isInner():
		return AtEnd
	case there[0].unknown || there[1].unknown:
		return Unknown
	case g.unknown && (there[0] != there[1] || !l.enclosesUnknown(s, g)):
		return AtEnd
	case g.size() < l.MinSize:
		return Short
	case 2*(aligner.UnknownIn(l.genomes[s], g.Range)+aligner.UnknownIn(l.genomes[s], g.wrapped)) > g.size():
		return Unknown
	}
	return InEvent
}

// enclosesUnknown reports whether a gap's runs of N lie well inside it, between sequence
// that is new. Contigs of a scaffold that overlap only go on as the other genome does.
func (l *layout) enclosesUnknown(s side, g *gap) bool {
	return !slices.ContainsFunc([]end{g.before, g.after}, func(e end) bool {
		return aligner.AtUnknownRun(l.genomes[s], l.beyond(s, e, 0, ragged)) ||
			l.goOn(e, ragged, 0)[s] > ragged/2
	})
}

// A gain is one insertion, mobile elements and all, unless copies make up one part in copiedShare.
// A stretch of less than one part in minorShare goes with its neighbour.
const copiedShare, minorShare = 3, 10

// writeGains explains a gain of the query by its copies, and the rest of it by insertions.
func (f *finder) writeGains(in indel, found []repeats.Copy) {
	least := max(f.MinSize, in.Len()/minorShare)
	insert := func(start, end int) {
		f.Events = append(f.Events, Event{Insertion, in.site, locus.Range{Record: in.Record, Start: start, End: end}, in.reverse, 0})
	}
	joined, copied := f.joinCopies(found), 0
	joined = slices.DeleteFunc(joined, func(e Event) bool { return e.Query.Len() < least && 2*e.Query.Len() <= in.Len() })
	for _, c := range found {
		if slices.ContainsFunc(joined, func(e Event) bool { return locus.Distance(e.Query, c.Part) < 0 }) {
			copied += c.Part.Len()
		}
	}
	if copiedShare*copied < in.Len() {
		insert(in.Start, in.End)
		return
	}
	done := in.Start
	for i, e := range joined {
		if e.Query.Start-done >= least {
			insert(done, e.Query.Start)
		} else {
			e.Query.Start = done
		}
		if i == len(joined)-1 && in.End-e.Query.End < least {
			e.Query.End = in.End
		}
		f.Events, done = append(f.Events, e), e.Query.End
	}
	if done < in.End {
		insert(done, in.End)
	}
}

// joinCopies makes one duplication of copies that lie close together in both genomes, or go on from one contig to the next.
func (f *finder) joinCopies(found []repeats.Copy) (joined []Event) {
	atContigEnd := func(c repeats.Copy, up bool) bool {
		if up != c.Reverse {
			return f.Ref.RecordLen(c.Source.Record)-c.Source.End < ragged
		}
		return c.Source.Start < ragged
	}
	for i, c := range found {
		if i > 0 {
			e := &joined[len(joined)-1]
			near := min(e.Query.Len(), c.Part.Len())
			if c.Source.Record == e.Ref.Record && max(locus.Distance(c.Source, e.Ref), locus.Distance(c.Part, e.Query)) <= near {
				e.Ref, e.Query.End = locus.Hull(e.Ref, c.Source), c.Part.End
				continue
			}
			if c.Source.Record != found[i-1].Source.Record && atContigEnd(found[i-1], true) && atContigEnd(c, false) {
				if e.Query.End = c.Part.End; c.Source.Len() > e.Ref.Len() {
					e.Ref, e.Reverse = c.Source, c.Reverse
				}
				continue
			}
		}
		joined = append(joined, Event{Duplication, c.Source, c.Part, c.Reverse, 0})
	}
	return joined
}
