package search

import (
	"bytes"
	"cmp"
	"iter"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/dp/local"
)

// shortestOpen is the fewest codons between two stops of a translated query that are
// searched for. Fewer can hardly be a hit, and hold a third of the words of the wrong frames.
const shortestOpen = 24

// searched yields the parts of a frame between its stops that are searched for.
func searched(queries *text, f *frame) iter.Seq[span] {
	return func(yield func(span) bool) {
		from := f.start
		for open := range bytes.SplitSeq(queries.of(f), []byte{local.Stop}) {
			part := span{from, from + len(open)}
			if (queries.code == nil || len(open) >= shortestOpen || part.from == f.start || part.to == f.end()) && !yield(part) {
				return
			}
			from = part.to + 1
		}
	}
}

// markSeeds marks the last position of each word of a frame that is searched for, and reports whether there is one.
// Words of simple repeats would meet every such repeat on every diagonal, so they are left
// out. A query that has no other word keeps one, by which its exact copies are found.
func (a *alphabet) markSeeds(ends *bitset.Set, queries *text, f *frame) (some bool) {
	firstSimple := 0
	for part := range searched(queries, f) {
		var r repeats
		for pos, run := part.from, 0; pos < part.to; pos++ {
			r.add(queries.codes[pos-longestPeriod : pos+1])
			if run++; !a.scores.Known[queries.codes[pos]%local.Codes] || queries.isMasked(span{pos, pos + 1}) {
				run = 0
			}
			switch {
			case run < a.word:
			case r.fill(a.word):
				firstSimple = cmp.Or(firstSimple, pos)
			default:
				ends.AddRange(pos, pos+1)
				some = true
			}
		}
	}
	if !some && firstSimple > 0 {
		ends.AddRange(firstSimple, firstSimple+1)
	}
	return some || firstSimple > 0
}

const longestPeriod = 4

// repeats has, for each period from 1, a bit for each of the latest residues that differs from the one a period before.
type repeats [longestPeriod]uint32

// add takes the next residue, last after those before it.
func (r *repeats) add(codes []byte) {
	for i := range r {
		r[i] = r[i]<<1 | -uint32(codes[longestPeriod]^codes[longestPeriod-1-i])>>31
	}
}

// fill reports whether the latest word holds a unit three times or more, with no more than one residue in four out of step.
func (r *repeats) fill(word int) bool {
	for period := 1; period <= longestPeriod && 3*period <= word; period++ {
		if compared := word - period; bits.OnesCount32(r[period-1]&(1<<compared-1)) <= compared/4 {
			return true
		}
	}
	return false
}
