// Package bitset holds sets of positions that find their nearest member quickly.
package bitset

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
)

// A Set holds positions from 0 up to its size. Next and Previous take
// logarithmic time however far the member is.
type Set struct {
	words    []uint64
	occupied *Set // the indexes of the non-zero words; nil in a set of one word
}

// New returns an empty set for positions below size.
func New(size int) *Set {
	s := &Set{words: mem.Make[uint64](size/64 + 1)}
	if len(s.words) > 1 {
		s.occupied = New(len(s.words))
	}
	return s
}

// CopyInto returns a copy of s that reuses the memory of into, which may be nil.
func (s *Set) CopyInto(into *Set) *Set {
	if s == nil {
		return nil
	}
	if into == nil {
		into = new(Set)
	}
	into.words = mem.Reuse(into.words, len(s.words))
	copy(into.words, s.words)
	into.occupied = s.occupied.CopyInto(into.occupied)
	return into
}

// Has reports whether i is a member.
func (s *Set) Has(i int) bool { return s.Bit(i) != 0 }

// Bit is Has as 1 or 0.
func (s *Set) Bit(i int) uint64 { return s.words[i>>6] >> (i & 63) & 1 }

// Fetch starts to bring a position into the cache.
func (s *Set) Fetch(i int) { mem.Fetch(&s.words[i>>6]) }

// AddRange adds the positions from start up to end.
func (s *Set) AddRange(start, end int) {
	if start >= end {
		return
	}
	first, last := start>>6, (end-1)>>6
	head, tail := ^uint64(0)<<(start&63), ^uint64(0)>>(63-(end-1)&63)
	if first == last {
		wasOccupied := s.words[first] != 0
		s.words[first] |= head & tail
		if wasOccupied {
			return
		}
	} else {
		s.words[first] |= head
		for w := first + 1; w < last; w++ {
			s.words[w] = ^uint64(0)
		}
		s.words[last] |= tail
	}
	if s.occupied != nil {
		s.occupied.AddRange(first, last+1)
	}
}

// Remove takes i out of the set.
func (s *Set) Remove(i int) {
	s.words[i>>6] &^= 1 << (i & 63)
	if s.words[i>>6] == 0 && s.occupied != nil {
		s.occupied.Remove(i >> 6)
	}
}

// Room returns how many positions from pos are no members, up to a limit: going up, or going down from the one before it.
// A member must lie that way. In a sparse set the summary mostly tells, and spares a cache miss.
func (s *Set) Room(pos int, down bool, limit int) int {
	start := pos
	if down {
		start -= limit
	}
	first, last := start>>6, (start+limit)>>6
	switch {
	case s.occupied != nil && first>>6 == last>>6 && start >= 0 && s.occupied.words[first>>6]>>(first&63)<<((63-last+first)&63) == 0:
		return limit
	case down:
		return min(limit, pos-1-s.Previous(pos-1))
	}
	return min(limit, s.Next(pos)-pos)
}

// Next returns the lowest member from i on, or -1.
func (s *Set) Next(i int) int {
	w := i >> 6
	if w >= len(s.words) {
		return -1
	}
	if rest := s.words[w] >> (i & 63); rest != 0 {
		return i + bits.TrailingZeros64(rest)
	}
	if s.occupied == nil {
		return -1
	}
	if w = s.occupied.Next(w + 1); w < 0 {
		return -1
	}
	return w<<6 + bits.TrailingZeros64(s.words[w])
}

// Previous returns the highest member up to and including i, or -1.
func (s *Set) Previous(i int) int {
	if i < 0 {
		return -1
	}
	w := i >> 6
	if rest := s.words[w] << (63 - i&63); rest != 0 {
		return i - bits.LeadingZeros64(rest)
	}
	if s.occupied == nil {
		return -1
	}
	if w = s.occupied.Previous(w - 1); w < 0 {
		return -1
	}
	return w<<6 + 63 - bits.LeadingZeros64(s.words[w])
}

// NextAbsent returns the lowest position from i on that is not a member, or
// limit if there is none below it. It takes time in proportion to the distance.
func (s *Set) NextAbsent(i, limit int) int {
	for ; i < limit; i = (i | 63) + 1 {
		if rest := ^s.words[i>>6] >> (i & 63); rest != 0 {
			return min(limit, i+bits.TrailingZeros64(rest))
		}
	}
	return limit
}

// Add puts i in the set.
func (s *Set) Add(i int) {
	if s.words[i>>6] == 0 && s.occupied != nil {
		s.occupied.Add(i >> 6)
	}
	s.words[i>>6] |= 1 << (i & 63)
}
