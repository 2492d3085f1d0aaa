// Package locus has the arithmetic of ranges in the records of a genome.
package locus

import (
	"cmp"
	"slices"
	"sort"
)

// A Range is the residues from Start up to End in a record, on the forward strand.
type Range struct{ Record, Start, End int }

// Len returns the number of residues.
func (r Range) Len() int { return r.End - r.Start }

// Slice returns the residues between two offsets, which count along one strand from where the range starts on it.
// It is the one way from a position on the reverse strand to the forward one.
func (r Range) Slice(from, to int, reverse bool) Range {
	if reverse {
		return Range{r.Record, r.End - to, r.End - from}
	}
	return Range{r.Record, r.Start + from, r.Start + to}
}

// Offsets is the reverse of Slice.
func (r Range) Offsets(part Range, reverse bool) (from, to int) {
	if reverse {
		return r.End - part.End, r.End - part.Start
	}
	return part.Start - r.Start, part.End - r.Start
}

// Hull returns the least range that holds two of one record.
func Hull(a, b Range) Range { return Range{a.Record, min(a.Start, b.Start), max(a.End, b.End)} }

// Distance returns the residues between two ranges of one record, which is negative if they overlap.
func Distance(a, b Range) int { return max(a.Start, b.Start) - min(a.End, b.End) }

// ByStart orders ranges by record and start.
func ByStart(a, b Range) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start) }

// Overlapping returns the items that share a base with r. Their ranges are in order and apart.
func Overlapping[T any](items []T, r Range, rangeOf func(*T) Range) []T {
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

// Covered returns how much of r lies in ranges that are in order and apart.
func Covered(ranges []Range, r Range) (n int) {
	for _, other := range Overlapping(ranges, r, func(r *Range) Range { return *r }) {
		n += min(r.End, other.End) - max(r.Start, other.Start)
	}
	return n
}

// Union puts ranges in order and apart.
func Union(ranges []Range) []Range {
	slices.SortFunc(ranges, ByStart)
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
