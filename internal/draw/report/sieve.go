package report

import "slices"

// A sieve passes the longest items of a list, up to a limit, in their order.
type sieve struct{ shortest, ties int }

// newSieve sorts the lengths.
func newSieve(lengths []int, limit int) *sieve {
	if len(lengths) <= limit {
		return &sieve{shortest: -1}
	}
	slices.Sort(lengths)
	kept := lengths[len(lengths)-limit:]
	longer, _ := slices.BinarySearch(kept, kept[0]+1)
	return &sieve{kept[0], longer}
}

func (s *sieve) passes(length int) bool {
	if length == s.shortest {
		s.ties--
		return s.ties >= 0
	}
	return length > s.shortest
}
