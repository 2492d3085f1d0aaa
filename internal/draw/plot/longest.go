package plot

import "slices"

// A LengthFilter passes the longest items of a list, up to a limit, in their order.
type LengthFilter struct{ shortest, ties int }

// KeepLongest sorts the lengths.
func KeepLongest(lengths []int, limit int) *LengthFilter {
	if len(lengths) <= limit {
		return &LengthFilter{shortest: -1}
	}
	slices.Sort(lengths)
	kept := lengths[len(lengths)-limit:]
	longer, _ := slices.BinarySearch(kept, kept[0]+1)
	return &LengthFilter{kept[0], longer}
}

// Passes takes the length of the next item.
func (s *LengthFilter) Passes(length int) bool {
	if length == s.shortest {
		s.ties--
		return s.ties >= 0
	}
	return length > s.shortest
}
