package suffix

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
)

// This is induced sorting (SA-IS: Nong, Zhang and Chan, 2009). A suffix is S if
// it sorts before the next one, else L; a valley is an S suffix after an L.
// Once the valleys are in order, one pass places every L and one every S.
// The standard library has this algorithm, but does not give out its array.

type (
	symbol interface{ uint8 | uint16 | int32 | int64 }
	offset interface{ int32 | int64 }
)

// sortSuffixes fills sorted, which must be zero, with the suffix array of text,
// whose symbols are below alphabet. It gives up, leaving rubbish, once stopped says so.
func sortSuffixes[S symbol, I offset](text []S, sorted []I, alphabet int, stopped func() bool) {
	if len(text) < 2 {
		return
	}
	s := inducer[S, I]{text: text, sorted: sorted, starts: make([]I, alphabet+1), next: make([]I, alphabet)}
	for _, c := range text {
		s.starts[c]++
	}
	sorting.CountsToStarts(s.starts)

	valleys := findValleys[S, I](text)
	copy(s.next, s.starts[1:])
	for _, v := range valleys {
		s.placeFromEnd(v)
	}
	if len(valleys) > 1 {
		s.induceL()
		s.induceS(true)
		if s.sortValleys(valleys, stopped); stopped() {
			return
		}
		clear(sorted[len(valleys):])
		copy(s.next, s.starts[1:])
		for i := len(valleys) - 1; i >= 0; i-- {
			v := sorted[i]
			sorted[i] = 0
			s.placeFromEnd(v)
		}
	}
	s.induceL()
	s.induceS(false)
}

type inducer[S symbol, I offset] struct {
	text   []S
	sorted []I // 0 also marks an empty slot: suffix 0 induces nothing
	starts []I // where each symbol's bucket starts
	next   []I // the free slot in each bucket
}

func findValleys[S symbol, I offset](text []S) []I {
	valleys := make([]I, 0, len(text)/3)
	isS := false
	for i := len(text) - 1; i > 0; i-- {
		if text[i-1] < text[i] {
			isS = true
		} else if text[i-1] > text[i] && isS {
			valleys, isS = append(valleys, I(i)), false
		}
	}
	slices.Reverse(valleys)
	return valleys
}

func (s *inducer[S, I]) placeFromEnd(suffix I) {
	c := s.text[suffix]
	s.next[c]--
	s.sorted[s.next[c]] = suffix
}

func (s *inducer[S, I]) induceL() {
	text, sorted, next := s.text, s.sorted, s.next
	copy(next, s.starts)
	last := len(text) - 1
	sorted[next[text[last]]] = I(last)
	next[text[last]]++
	for i := range sorted {
		if j := sorted[i]; j > 0 {
			if c := text[j-1]; c >= text[j] {
				sorted[next[c]] = j - 1
				next[c]++
			}
		}
	}
}

// induceS places the S suffixes. If asked, it also gathers the valleys, in
// order, at the end of the array, over slots that it has finished with.
func (s *inducer[S, I]) induceS(gather bool) {
	text, sorted, next := s.text, s.sorted, s.next
	copy(next, s.starts[1:])
	gathered := len(sorted)
	for i := len(sorted) - 1; i >= 0; i-- {
		j := sorted[i]
		if j == 0 {
			continue
		}
		before, c := text[j-1], text[j]
		isS := I(i) >= next[c]
		if before < c || before == c && isS {
			next[before]--
			sorted[next[before]] = j - 1
		} else if gather && isS {
			gathered--
			sorted[gathered] = j
		}
	}
}

// sortValleys takes the valleys at the end of the array, ordered by their text
// up to the next valley, and leaves them at its start, fully ordered.
func (s *inducer[S, I]) sortValleys(valleys []I, stopped func() bool) {
	n := len(valleys)
	ordered := s.sorted[:n]
	copy(ordered, s.sorted[len(s.sorted)-n:])
	slots := s.sorted[n:] // valley v has slot v/2, since no two valleys are adjacent
	distinct := s.nameValleys(valleys, ordered, slots)
	if distinct == n || stopped() {
		return
	}
	for i, v := range valleys {
		slots[i] = slots[v/2]
	}
	clear(ordered)
	if sortSuffixes(slots[:n], ordered, distinct, stopped); stopped() {
		return
	}
	for i, rank := range ordered {
		ordered[i] = valleys[rank]
	}
}

// nameValleys numbers the distinct stretches from one valley to the next, and returns how many there are.
func (s *inducer[S, I]) nameValleys(valleys, ordered, slots []I) int {
	last := len(valleys) - 1
	for i, v := range valleys[:last] {
		slots[v/2] = valleys[i+1] - v + 1
	}
	slots[valleys[last]/2] = 0 // it runs to the end of the text, so it equals no other
	names := 0
	var previous []S
	for _, v := range ordered {
		stretch := s.text[v : v+slots[v/2]]
		if len(stretch) == 0 || !slices.Equal(stretch, previous) {
			names++
		}
		slots[v/2], previous = I(names-1), stretch
	}
	return names
}
