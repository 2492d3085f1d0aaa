package locus

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRangesAgreeWithSetsOfPositions(t *testing.T) {
	const length = 30
	random := rand.New(rand.NewPCG(1, 0))
	draw := func() Range {
		start := random.IntN(length)
		return Range{random.IntN(2), start, start + 1 + random.IntN(min(9, length-start))}
	}
	for range 500 {
		var ranges []Range
		var held [2][length]byte
		for range random.IntN(8) {
			r := draw()
			ranges = append(ranges, r)
			copy(held[r.Record][r.Start:], slices.Repeat([]byte{1}, r.Len()))
		}
		r, covered := draw(), 0
		for _, bit := range held[r.Record][r.Start:r.End] {
			covered += int(bit)
		}
		union := Union(ranges)
		if Covered(union, r) != covered {
			t.Fatalf("%v in %v: want %d covered", r, union, covered)
		}
		offset := random.IntN(r.Len())
		base := r.Slice(offset, offset+1, true)
		if from, to := r.Offsets(base, true); base.Start != r.End-1-offset || from != offset || to != offset+1 {
			t.Fatalf("offset %d on the reverse strand of %v is %v", offset, r, base)
		}
	}
}
