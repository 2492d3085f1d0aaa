package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// gapMargin is how many columns beyond where it can slide a gap may still trade places with other differences.
const gapMargin = 24

// realignGaps aligns each cluster of gaps afresh, in a direction that the residues there choose. Which of several
// equally good paths it gets then does not depend on the anchors, or on the end from which the piece grew.
func (w *worker) realignGaps(p *piece) {
	clusters := w.gapClusters(p)
	if len(clusters) == 0 {
		return
	}
	done, rest, at := make(dp.Cigar, 0, len(p.cigar)+2), p.cigar, p.span[onQuery][head]
	var old dp.Cigar
	for _, c := range clusters {
		done, rest = take(done, rest, c[onQuery][head]-at)
		old, rest = take(old[:0], rest, c[onQuery].len())
		done, at = done.Join(w.realigned(c, old, len(done) == 0, len(rest) == 0)), c[onQuery][tail]
	}
	p.cigar = done.Join(rest)
}

// take moves the columns of so many residues of the query from one list to another. They end in no gap.
func take(to, from dp.Cigar, n int) (_, rest dp.Cigar) {
	for n > 0 {
		op := from[0]
		if !op.IsGap() && int(op.Length) > n {
			from[0].Length -= uint32(n)
			return to.Add(op.Kind, n), from
		}
		to, from, n = to.Add(op.Kind, int(op.Length)), from[1:], n-lengthsOf(op)[onQuery]
	}
	return to, from
}

// gapClusters returns the spans of a piece's gaps, each with all that it can slide over and a margin. Those that meet are one.
func (w *worker) gapClusters(p *piece) (clusters []span) {
	passed := p.span.past(head, lengths{}) // ends where the latest gap does
	for at, op := range p.columns() {
		if !op.IsGap() {
			continue
		}
		gap := span{{at[onRef], at[onRef]}, {at[onQuery], at[onQuery]}}.grown(tail, lengthsOf(op))
		before, after := w.slack(p, gap)
		c := gap.grown(head, square(min(before+gapMargin, at[onQuery]-passed[onQuery][tail]))).grown(tail, square(after+gapMargin))
		if last := len(clusters) - 1; last >= 0 && clusters[last][onQuery][tail] >= c[onQuery][head] {
			c[onRef][head], c[onQuery][head], clusters = clusters[last][onRef][head], clusters[last][onQuery][head], clusters[:last]
		}
		clusters, passed = append(clusters, c), gap
	}
	if last := len(clusters) - 1; last >= 0 {
		clusters[last] = clusters[last].grown(tail, square(min(0, p.span[onQuery][tail]-clusters[last][onQuery][tail])))
	}
	return clusters
}

// slack returns how far the residues of a gap repeat before it and after it, within a piece.
func (w *worker) slack(p *piece, gap span) (before, after int) {
	x := onRef
	if gap[onRef].len() == 0 {
		x = onQuery
	}
	const most = dp.Longest / 4
	text, at := w.sides[x].text(gap[x][head])
	end := at + gap[x].len()
	return text.CommonSuffix(at, text, end, min(most, gap[x][head]-p.span[x][head])), text.CommonPrefix(at, text, end, min(most, p.span[x][tail]-gap[x][tail]))
}

// realigned returns the best columns of a cluster, which may be the first or last of its piece.
func (w *worker) realigned(s span, old dp.Cigar, first, last bool) dp.Cigar {
	n, lengths := old.Counts(), s.lengths()
	if n.Gaps+n.Different < 2 {
		return old
	} else if n.Unknown > 0 || lengths.shorter() > dp.Longest-dp.LongGap {
		return w.mergeGaps(s, old)
	}
	if c, ok := w.asSubstitutions(s); ok {
		return c
	}
	const context = 96
	query, from := &w.sides[onQuery], head
	if w.searchable() && w.compass.Reversed(query.Genome, s[onQuery][head]-context, s[onQuery][tail]+context) {
		from = tail
	}
	var c dp.Cigar
	if ref, query := w.codes(s, from); lengths.shift() >= dp.LongGap {
		c = w.aroundOneGap(ref, query, w.Columns)
	} else {
		c = w.aligner.Global(ref, query)
	}
	if from == tail {
		slices.Reverse(c)
	}
	if slices.Equal(c, old) {
		return c
	} else if first && c[0].IsGap() || last && c[len(c)-1].IsGap() || w.exactScore(&w.model, s, c) < w.exactScore(&w.model, s, old) {
		return w.mergeGaps(s, old)
	}
	return c
}

// asSubstitutions returns a cluster without gaps, if all its differences then lie side by side. Between close
// relatives one change of several bases is likelier than two gaps that make up for each other, whatever they score.
func (w *worker) asSubstitutions(s span) (dp.Cigar, bool) {
	const closeRelatives, longestChange = 0.05, 10
	if !w.searchable() || w.divergence > closeRelatives || s.lengths().shift() > 0 {
		return nil, false
	}
	ref, query := w.codes(s, head)
	w.columns = w.Columns(w.columns[:0], ref, query)
	first, last := w.columns[0], w.columns[len(w.columns)-1]
	return w.columns, first.Kind == dp.Identical && last.Kind == dp.Identical && len(ref)-int(first.Length+last.Length) <= longestChange
}
