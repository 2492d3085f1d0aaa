// Package sorting holds the sorts and the heap that are faster than the standard ones on large input.
package sorting

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
)

const (
	maxDigitBits   = 12
	fewestForRadix = 96
)

// Radix orders s by ascending key, in linear time, and keeps equal elements in their order.
func Radix[T any](s []T, key func(*T) uint32) {
	if len(s) < fewestForRadix {
		insertionSort(s, key)
		return
	}
	lowest, highest := key(&s[0]), key(&s[0])
	for i := range s {
		k := key(&s[i])
		lowest, highest = min(lowest, k), max(highest, k)
	}
	keyBits := bits.Len32(highest - lowest)
	if keyBits == 0 {
		return
	}
	widest := min(maxDigitBits, bits.Len(uint(len(s))))
	passes := (keyBits + widest - 1) / widest
	digitBits := (keyBits + passes - 1) / passes
	from, to := s, mem.Make[T](len(s))
	next := make([]int, 1<<digitBits)
	mask := uint32(len(next) - 1)
	for shift := 0; shift < keyBits; shift += digitBits {
		clear(next)
		for i := range from {
			next[(key(&from[i])-lowest)>>shift&mask]++
		}
		CountsToStarts(next)
		for i := range from {
			digit := (key(&from[i]) - lowest) >> shift & mask
			to[next[digit]] = from[i]
			next[digit]++
		}
		from, to = to, from
	}
	if passes%2 == 1 {
		copy(s, from)
	}
}

func insertionSort[T any](s []T, key func(*T) uint32) {
	for i := 1; i < len(s); i++ {
		element, k := s[i], key(&s[i])
		j := i
		for ; j > 0 && key(&s[j-1]) > k; j-- {
			s[j] = s[j-1]
		}
		s[j] = element
	}
}

// CountsToStarts replaces each count by the sum of those before it.
func CountsToStarts[N ~int | ~int32 | ~int64 | ~uint32](counts []N) {
	var sum N
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}
