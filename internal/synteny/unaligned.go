package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// unaligned returns all of a genome that lies outside its aligned ranges.
func (l *layout) unaligned(s side, aligned []locus.Range) (all []Stretch) {
	slices.SortFunc(aligned, locus.ByStart)
	for record := range l.genomes[s].Records() {
		rest := locus.Range{Record: record, End: l.genomes[s].RecordLen(record)}
		if len(aligned) == 0 || aligned[0].Record != record {
			if rest.Len() > 0 {
				all = append(all, Stretch{Range: rest, Cause: WholeRecord})
			}
			continue
		}
		for ; len(aligned) > 0 && aligned[0].Record == record; aligned = aligned[1:] {
			all = l.appendStretches(all, s, locus.Range{Record: record, Start: rest.Start, End: aligned[0].Start})
			rest.Start = aligned[0].End
		}
		all = l.appendStretches(all, s, rest)
	}
	return all
}

// appendStretches appends an unaligned range, with its runs of N apart.
func (l *layout) appendStretches(all []Stretch, s side, r locus.Range) []Stretch {
	if r.Len() == 0 {
		return all
	}
	first, cause := len(all), l.causeAt(s, r)
	add := func(end int, cause Cause) {
		switch n := len(all) - 1; {
		case end == r.Start:
		case n >= first && all[n].Cause == cause:
			all[n].End = end
		default:
			all = append(all, Stretch{Range: locus.Range{Record: r.Record, Start: r.Start, End: end}, Cause: cause})
		}
		r.Start = end
	}
	g, whole := packed.Of(l.genomes[s]), r
	offset := int(g.Records[r.Record].Start)
	for _, run := range g.Unknown.Overlapping(offset+r.Start, offset+r.End) {
		if start, end := max(int(run.Start)-offset, whole.Start), min(int(run.End)-offset, whole.End); run.Len() >= aligner.UnknownRun || end-start == whole.Len() {
			add(start, cause)
			add(end, Unknown)
		}
	}
	add(r.End, cause)
	return all
}

// causeAt returns the cause of the gap that holds an unaligned range.
func (l *layout) causeAt(s side, r locus.Range) Cause {
	gaps := l.gaps[s]
	i, exact := slices.BinarySearchFunc(gaps, r, func(g gap, r locus.Range) int { return locus.ByStart(g.Range, r) })
	if !exact {
		i--
	}
	switch {
	case l.foreign[s][r.Record]:
		return WholeRecord
	case i < 0 || gaps[i].Record != r.Record:
		return AtEnd // the record has only strays
	case gaps[i].before == none && gaps[i].after == none:
		return l.gap(s, gaps[i+1].before.opposite()).cause // the start of a circle
	}
	return gaps[i].cause
}
