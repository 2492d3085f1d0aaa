package report

import "slices"

// A lengthFilter passes the longest items of a list, up to a limit, in their order.
type lengthFilter struct{ shortest, ties int }

// keepLongest sorts the lengths.
func keepLongest(lengths []int, limit int) *lengthFilter {
	if len(lengths) <= limit {
		return &lengthFilter{shortest: -1}
	}
	slices.Sort(lengths)
	kept := lengths[len(lengths)-limit:]
	longer, _ := slices.BinarySearch(kept, kept[0]+1)
	return &lengthFilter{kept[0], longer}
}

func (s *lengthFilter) passes(length int) bool {
	if length == s.shortest {
		s.ties--
		return s.ties >= 0
	}
	return length > s.shortest
}
