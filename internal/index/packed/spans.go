package packed

import (
	"sort"

	"github.com/seqtile/seqtile/internal/base/bitset"
)

// A Span is the positions from Start up to End.
type Span struct{ Start, End uint32 }

// Len returns the number of positions in the span.
func (s Span) Len() int { return int(s.End - s.Start) }

// TotalLen returns the number of positions in all the spans.
func TotalLen(spans []Span) int {
	total := 0
	for _, s := range spans {
		total += s.Len()
	}
	return total
}

// Spans are in order, and neither overlap nor touch.
type Spans []Span

// With returns s with a span that starts no lower than its last.
func (s Spans) With(next Span) Spans {
	if last := len(s) - 1; last >= 0 && s[last].End >= next.Start {
		s[last].End = max(s[last].End, next.End)
		return s
	}
	return append(s, next)
}

// Overlapping returns those that hold a position from start up to end.
func (s Spans) Overlapping(start, end int) Spans {
	if len(s) == 0 || start >= end {
		return nil
	}
	s = s[sort.Search(len(s), func(i int) bool { return int(s[i].End) > start }):]
	return s[:sort.Search(len(s), func(i int) bool { return int(s[i].Start) >= end })]
}

// Count returns how many of the positions from start up to end they hold.
func (s Spans) Count(start, end int) (n int) {
	for _, span := range s.Overlapping(start, end) {
		n += min(end, int(span.End)) - max(start, int(span.Start))
	}
	return n
}

// Outside returns the positions below size that are in none of the ordered spans.
func Outside(spans []Span, size int) *bitset.Set {
	outside := bitset.New(size)
	from := 0
	for _, s := range spans {
		outside.AddRange(from, int(s.Start))
		from = int(s.End)
	}
	outside.AddRange(from, size)
	return outside
}
