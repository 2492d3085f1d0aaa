// Package mem allocates large arrays so that touching them is cheap.
package mem

import "unsafe"

const (
	hugePage = 2 << 20
	// worthAdvice is the size whose small pages take about as long to fault in as a huge one.
	worthAdvice = hugePage / 8
)

// Make is make([]T, n), on huge pages where the system offers them. Tables that
// are read at random otherwise spend most of their time on page faults and TLB misses.
func Make[T any](n int) []T {
	s := make([]T, n)
	var element T
	if size := n * int(unsafe.Sizeof(element)); size >= worthAdvice {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Reuse returns n elements of undefined content, in s if it has the room.
func Reuse[T any](s []T, n int) []T {
	if cap(s) >= n {
		return s[:n]
	}
	return Make[T](n)
}

// Grow is slices.Grow by doubling, through Make.
func Grow[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(Make[T](max(len(s)+n, 2*cap(s)))[:0], s...)
}

// A Slab hands out many small slices from a few large arrays. The zero value is ready to use.
type Slab[T any] struct{ array []T }

// Clone is slices.Clone.
func (s *Slab[T]) Clone(elements []T) []T {
	if cap(s.array)-len(s.array) < len(elements) {
		const mostElements = 1 << 15
		s.array = Make[T](max(len(elements), min(4*cap(s.array), mostElements)))[:0]
	}
	start := len(s.array)
	s.array = append(s.array, elements...)
	return s.array[start:len(s.array):len(s.array)]
}

// Ahead is how many steps before its use a loop should fetch an element.
const Ahead = 16

// Fetch is Prefetch for an element.
func Fetch[T any](element *T) { Prefetch(unsafe.Pointer(element)) }
