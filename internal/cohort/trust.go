package cohort

import (
	"context"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// fadingEnd is the bases at a contig's end that are not trusted. In real drafts, errors are five times as dense in these as in the next hundred.
const fadingEnd = 100

// unsequenced returns a genome's ambiguous bases and the ends of its contigs, in order. A run of N lies between two contigs.
func unsequenced(g *packed.Genome) (ranges []locus.Range) {
	for i, record := range g.Records {
		add := func(start, end int) {
			ranges = append(ranges, locus.Range{Record: i, Start: max(0, start), End: min(record.Len(), end)})
		}
		if !record.Circular {
			add(0, fadingEnd)
			add(record.Len()-fadingEnd, record.Len())
		}
		for _, run := range g.Unknown.Overlapping(int(record.Start), int(record.End)) {
			margin := 0
			if run.Len() >= aligner.UnknownRun {
				margin = fadingEnd
			}
			add(int(run.Start-record.Start)-margin, int(run.End-record.Start)+margin)
		}
	}
	return locus.Union(ranges)
}

// rowOf returns a query's row: its substitutions, but for what is not trusted.
func (r *Reference) rowOf(ctx context.Context, query *sequence.Genome, alignments []aligner.Alignment, calls *calling.Calls) (Row, error) {
	var bases Row
	var deleted, repeats []locus.Range
	unknown := project(calls.Runs, unsequenced(packed.Of(query)))
	unknown = append(unknown, outsideRuns(r.Genome, calls.Runs, func(run *calling.Run) locus.Range { return run.Ref })...)
	for i := range calls.Variants {
		v := &calls.Variants[i]
		ref := locus.Range{Record: int(v.Record), Start: int(v.Start), End: int(v.End)}
		switch column := r.Column(ref.Record, ref.Start); {
		case v.Kind > calling.Deletion:
		case v.Filter() != calling.Pass:
			unknown = append(unknown, ref)
		case v.Kind == calling.Deletion:
			deleted = append(deleted, ref)
		case r.letters[column] != Unknown:
			bases = bases.with(column, column+1, v.Base)
		}
	}
	for _, a := range alignments {
		if a.Quality < aligner.SureQuality {
			repeats = append(repeats, a.Ref)
		}
	}
	if r.confusable != nil {
		aligned := make([]locus.Range, len(calls.Runs))
		for i := range aligned {
			aligned[i] = calls.Runs[i].Query
		}
		own, err := r.confusable.InQuery(ctx, query, differences(query, calls), aligned, func(ref locus.Range) (locus.Range, bool) {
			if runs := calls.RunsIn(ref); len(runs) == 1 && runs[0].Ref.Start <= ref.Start && ref.End <= runs[0].Ref.End {
				return runs[0].Lift(ref.Start, ref.End), true
			}
			return locus.Range{}, false
		})
		if err != nil {
			return nil, err
		}
		repeats = append(repeats, project(calls.Runs, own)...)
	}
	inRepeats := r.paint(repeats, repeated)
	unknown = appendDoubts(unknown, packed.Of(r.Genome), packed.Of(query), calls, func(ref locus.Range) bool {
		start, end := r.Column(ref.Record, ref.Start), r.Column(ref.Record, ref.End)
		return inRepeats.lacks(start, end) || r.untrusted.lacks(start, end)
	})
	return bases.overlay(r.paint(unknown, Unknown)).overlay(inRepeats).overlay(r.paint(deleted, Deleted)), nil
}

// differences returns the query's ranges outside which it is a copy of the reference. Where it only lacks something, the range is empty.
func differences(query *sequence.Genome, calls *calling.Calls) []locus.Range {
	ranges := outsideRuns(query, calls.Runs, func(run *calling.Run) locus.Range { return run.Query })
	for _, run := range calls.Runs {
		for _, g := range run.Gaps {
			ranges = append(ranges, run.Query.Slice(g.Query, g.Query+g.Inserted, run.Reverse))
		}
	}
	for i := range calls.Variants {
		if v := &calls.Variants[i]; v.Kind == calling.Substitution {
			ranges = append(ranges, v.Query())
		}
	}
	return ranges
}

// outsideRuns returns what the runs leave of one of the genomes, with an empty range where two of them meet.
func outsideRuns(g *sequence.Genome, runs []calling.Run, side func(*calling.Run) locus.Range) (outside []locus.Range) {
	inside := make([]locus.Range, len(runs))
	for i := range runs {
		inside[i] = side(&runs[i])
	}
	slices.SortFunc(inside, locus.ByStart)
	for record := range g.Records() {
		reached := 0
		for ; len(inside) > 0 && inside[0].Record == record; reached, inside = inside[0].End, inside[1:] {
			if inside[0].Start > 0 {
				outside = append(outside, locus.Range{Record: record, Start: reached, End: inside[0].Start})
			}
		}
		if reached < g.RecordLen(record) {
			outside = append(outside, locus.Range{Record: record, Start: reached, End: g.RecordLen(record)})
		}
	}
	return outside
}

// project returns the reference's ranges that face some of the query's, which are in order and apart.
func project(runs []calling.Run, ranges []locus.Range) (inRef []locus.Range) {
	for i := range runs {
		run := &runs[i]
		// refOffset returns the reference's bases before a number of the query's. An insertion has none of its own.
		refOffset := func(offset int) int {
			n := sort.Search(len(run.Gaps), func(i int) bool { return run.Gaps[i].Query >= offset })
			if n == 0 {
				return offset
			}
			g := run.Gaps[n-1]
			return g.Ref + g.Deleted + max(0, offset-g.Query-g.Inserted)
		}
		for _, part := range locus.Overlapping(ranges, run.Query, func(r *locus.Range) locus.Range { return *r }) {
			from, to := run.Query.Offsets(part, run.Reverse)
			inRef = append(inRef, run.Ref.Slice(refOffset(max(0, from)), refOffset(min(to, run.Query.Len())), false))
		}
	}
	return inRef
}
