package packed

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
)

// A Match pairs two equal stretches. Ref and Query are their lowest positions on the forward strand.
type Match struct {
	Ref, Query, Length uint32
	Reverse            bool
}

// RefEnd returns the position after the match in the reference.
func (m Match) RefEnd() uint32 { return m.Ref + m.Length }

// QueryEnd returns the position after the match in the query.
func (m Match) QueryEnd() uint32 { return m.Query + m.Length }

// Slice returns the part of m that has length residues and starts offset into it in the query.
func (m Match) Slice(offset, length uint32) Match {
	if m.Reverse {
		return Match{m.RefEnd() - offset - length, m.Query + offset, length, true}
	}
	return Match{m.Ref + offset, m.Query + offset, length, false}
}

// Mirror exchanges reference and query in each match.
func Mirror(matches []Match) {
	for i := range matches {
		m := &matches[i]
		m.Ref, m.Query = m.Query, m.Ref
	}
}

// ByQuery orders matches by query position, then reference position, then
// forward before reverse. Reverse matches can share both starts; the shorter comes first.
func ByQuery(a, b Match) int {
	switch {
	case a.Query != b.Query:
		return cmp.Compare(a.Query, b.Query)
	case a.Ref != b.Ref:
		return cmp.Compare(a.Ref, b.Ref)
	case a.Reverse == b.Reverse:
		return cmp.Compare(a.Length, b.Length)
	case b.Reverse:
		return -1
	}
	return 1
}

// SortByQuery sorts matches in the order of ByQuery.
func SortByQuery(matches []Match) {
	if !sortIfNearlySorted(matches) {
		sorting.Radix(matches, func(m *Match) uint32 { return m.Query })
	}
	for start := 0; start < len(matches); {
		end := start + 1
		for end < len(matches) && matches[end].Query == matches[start].Query {
			end++
		}
		if end-start > 1 {
			slices.SortFunc(matches[start:end], ByQuery)
		}
		start = end
	}
}

// sortIfNearlySorted is an insertion sort by query position that gives up once it has moved too much.
func sortIfNearlySorted(matches []Match) bool {
	budget := 4*len(matches) + 64
	for i := 1; i < len(matches) && budget >= 0; i++ {
		m, j := matches[i], i
		for ; j > 0 && matches[j-1].Query > m.Query; j-- {
			matches[j] = matches[j-1]
		}
		matches[j], budget = m, budget-(i-j)
	}
	return budget >= 0
}

// Merge returns the matches of all parts in the order of ByQuery.
func Merge(ctx context.Context, threads int, query *Genome, parts ...[]Match) ([]Match, error) {
	const fewMatches, matchesPerBucket, mostBuckets = 48, 8, 1 << 15
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	if total <= fewMatches {
		merged := slices.Concat(parts...)
		SortByQuery(merged)
		return merged, nil
	}
	shift := bits.Len(uint(query.Size / min(total/matchesPerBucket+1, mostBuckets)))
	return sorting.Distribute(ctx, threads, parts, query.Size>>shift+1,
		func(m *Match) int { return int(m.Query) >> shift },
		func(_ int, matches []Match) { SortByQuery(matches) })
}

// Room returns the number of positions from pos that are not blocked, going
// up, or if down is set going down from the position before pos.
func Room(blocked *bitset.Set, pos int, down bool) int {
	if down {
		return pos - 1 - blocked.Previous(pos-1)
	}
	return blocked.Next(pos) - pos
}

// Located is the underlying type of the public match, whose positions count from the start of their records.
type Located = struct {
	RefRecord, RefStart     int
	QueryRecord, QueryStart int
	Length                  int
	Reverse                 bool
}

// Locate returns matches in their public form.
func Locate[Public ~Located](ctx context.Context, threads int, ref, query *Genome, matches []Match) ([]Public, error) {
	const matchesPerTask = 1 << 15
	located := mem.Make[Public](len(matches))
	err := parallel.Ranges(ctx, threads, len(matches), matchesPerTask, func(from, to int) {
		r, q := 0, 0
		for i, m := range matches[from:to] {
			r, q = ref.RecordAt(m.Ref, r), query.RecordAt(m.Query, q)
			located[from+i] = Public(Located{
				RefRecord: r, RefStart: int(m.Ref - ref.Records[r].Start),
				QueryRecord: q, QueryStart: int(m.Query - query.Records[q].Start),
				Length: int(m.Length), Reverse: m.Reverse,
			})
		}
	})
	if err != nil {
		return nil, err
	}
	return located, nil
}

// Covered returns the sum of the matches' lengths.
func Covered[Public ~Located](matches []Public) (covered int) {
	for i := range matches {
		covered += Located(matches[i]).Length
	}
	return covered
}
