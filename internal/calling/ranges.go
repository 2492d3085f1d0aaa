package calling

import (
	"cmp"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/aligner"
)

func byStart(a, b aligner.Range) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start) }

// overlapping returns the items that share a base with r. Their ranges are in order and apart.
func overlapping[T any](items []T, r aligner.Range, rangeOf func(*T) aligner.Range) []T {
	from := sort.Search(len(items), func(i int) bool {
		other := rangeOf(&items[i])
		return cmp.Or(other.Record-r.Record, other.End-r.Start) > 0
	})
	to := from
	for to < len(items) && rangeOf(&items[to]).Record == r.Record && rangeOf(&items[to]).Start < r.End {
		to++
	}
	return items[from:to]
}

// covered returns how much of r lies in ranges that are in order and apart.
func covered(ranges []aligner.Range, r aligner.Range) (n int) {
	for _, other := range overlapping(ranges, r, func(r *aligner.Range) aligner.Range { return *r }) {
		n += min(r.End, other.End) - max(r.Start, other.Start)
	}
	return n
}

// leading returns the end of a range of the query that comes first in the reference's direction.
func leading(query aligner.Range, reverse bool) int {
	if reverse {
		return query.End
	}
	return query.Start
}

// union puts ranges in order and apart.
func union(ranges []aligner.Range) []aligner.Range {
	slices.SortFunc(ranges, byStart)
	merged := ranges[:0]
	for _, r := range ranges {
		if n := len(merged); n > 0 && merged[n-1].Record == r.Record && merged[n-1].End >= r.Start {
			merged[n-1].End = max(merged[n-1].End, r.End)
		} else if r.Len() > 0 {
			merged = append(merged, r)
		}
	}
	return merged
}

// outside returns the longest part of r that lies in none of the ranges, and whether that is most of it.
func outside[T any](r aligner.Range, others []T, rangeOf func(*T) aligner.Range) (aligner.Range, bool) {
	longest, rest := aligner.Range{}, r
	for _, item := range overlapping(others, r, rangeOf) {
		other := rangeOf(&item)
		if other.Start-rest.Start > longest.Len() {
			longest = aligner.Range{Record: r.Record, Start: rest.Start, End: other.Start}
		}
		rest.Start = other.End
	}
	if rest.Len() > longest.Len() {
		longest = rest
	}
	return longest, 2*longest.Len() > r.Len()
}
