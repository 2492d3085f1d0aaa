package cohort

import (
	"cmp"
	"iter"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An alignment is beyond doubt at its anchors: identical stretches that no gap could as well lie in. Between two anchors,
// substitutions alone can be aligned in only one way, and so can a gap that stands clear of the other differences.
const (
	// anchorLength is the fewest bases of an anchor. Copies of a gene that an aligner could exchange seldom share so many.
	anchorLength = 32
	// gapSlack is how many more mismatches rule out another place for a gap.
	gapSlack = 5
	// A stretch is poor if it has poorCount substitutions, and at least one in poorSpacing bases.
	poorCount, poorSpacing = 20, 4
)

// An unanchored stretch of a run holds differences, with no anchor between them. It lies between two offsets in the reference.
type unanchored struct {
	start, end  int
	differences int
	// gaps counts those, and the substitutions in a homopolymer, which a gap explains as well.
	gaps int
	// crowded is set if one difference lies within the reach of a gap.
	crowded bool
}

// inDoubt reports whether the stretch could be aligned otherwise. It is loose if what lies beside it holds nothing in place.
func (u unanchored) inDoubt(loose bool) bool {
	const several = 3
	return u.crowded || u.differences >= several && (u.gaps > 0 || loose) || u.differences >= poorCount && poorSpacing*u.differences >= u.end-u.start
}

// appendDoubts appends the reference's ranges whose alignment is in doubt.
func appendDoubts(doubts []locus.Range, ref, query *packed.Genome, calls *calling.Calls, inRepeat func(locus.Range) bool) []locus.Range {
	variants := calls.Variants
	for i := range calls.Runs {
		run := &calls.Runs[i]
		// A run ends where its score peaks, which may be a little way into another copy or into chance.
		n := run.Ref.Len()
		doubts = append(doubts, run.Ref.Slice(0, min(n, anchorLength), false), run.Ref.Slice(max(0, n-anchorLength), n, false))
		var differences []unanchored
		for ; len(variants) > 0 && cmp.Or(int(variants[0].Record)-run.Ref.Record, variants[0].Anchor()-run.Ref.End) < 0; variants = variants[1:] {
			if v := &variants[0]; v.Kind == calling.Substitution {
				u := unanchored{start: int(v.Start) - run.Ref.Start, end: int(v.End) - run.Ref.Start, differences: 1}
				if inHomopolymer(query, query.First(v.Query())) {
					u.gaps++
				}
				differences = append(differences, u)
			}
		}
		for u := range joined(differences, gapReaches(ref, query, run)) {
			from, to := u.start-anchorLength, u.end+anchorLength
			if u.differences > 1 && u.inDoubt(from < anchorLength || to > n-anchorLength || inRepeat(run.Ref.Slice(from, to, false))) {
				doubts = append(doubts, run.Ref.Slice(u.start, u.end, false))
			}
		}
	}
	return doubts
}

// inHomopolymer reports whether a base lies in a run of equal ones, long enough for a polymerase to slip in.
func inHomopolymer(g *packed.Genome, pos int) bool {
	const length = 8
	text := g.Forward
	return text.CommonSuffix(pos, text, pos+1, length)+1+text.CommonPrefix(pos, text, pos+1, length) >= length
}

// joined merges two rising lists, and makes one stretch of those that have no anchor between them.
func joined(a, b []unanchored) iter.Seq[unanchored] {
	return func(yield func(unanchored) bool) {
		var u unanchored
		for len(a)+len(b) > 0 {
			if len(a) == 0 || len(b) > 0 && b[0].start < a[0].start {
				a, b = b, a
			}
			next := a[0]
			if a = a[1:]; u.differences > 0 && next.start < u.end+anchorLength {
				u = unanchored{u.start, max(u.end, next.end), u.differences + 1, u.gaps + next.gaps, u.crowded || next.start < u.end}
			} else if u.differences > 0 && !yield(u) {
				return
			} else {
				u = next
			}
		}
		yield(u)
	}
}

// gapReaches returns for each gap of a run the stretch in which it fits about as well. None passes the next gap.
func gapReaches(ref, query *packed.Genome, run *calling.Run) []unanchored {
	refAt, queryAt := ref.First(run.Ref), query.First(run.Query)
	if run.Reverse {
		queryAt = query.Size - queryAt - run.Query.Len()
	}
	strand := query.Strand(run.Reverse)
	differ := func(r, q int) int { return int(min(1, ref.Forward.Code(refAt+r)^strand.Code(queryAt+q))) }
	reaches, reached := make([]unanchored, len(run.Gaps)), 0
	for i, g := range run.Gaps {
		refEnd, queryEnd, next := g.Ref+g.Deleted, g.Query+g.Inserted, run.Ref.Len()
		if i+1 < len(run.Gaps) {
			next = run.Gaps[i+1].Ref
		}
		left, right := 0, 0
		for loss := 0; loss < gapSlack && g.Ref-left > reached; left++ {
			loss += differ(refEnd-left-1, queryEnd-left-1) - differ(g.Ref-left-1, g.Query-left-1)
		}
		for loss := 0; loss < gapSlack && refEnd+right < next; right++ {
			loss += differ(g.Ref+right, g.Query+right) - differ(refEnd+right, queryEnd+right)
		}
		reaches[i], reached = unanchored{start: g.Ref - left, end: refEnd + right, differences: 1, gaps: 1}, refEnd
	}
	return reaches
}
