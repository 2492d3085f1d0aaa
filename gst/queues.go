package gst

import (
	"context"
	"sort"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// queues hold the listed matches by length.
type queues struct {
	threads      int
	marks        marks
	searchLength uint32
	scanned      []packed.Match             // longest first: the paper's queues, end to end
	pieces       sorting.Heap[packed.Match] // what is left of occluded matches
	taken        []packed.Match
}

func newQueues(ctx context.Context, threads int, parts [][]packed.Match, marks marks, searchLength uint32) (*queues, error) {
	// Few matches are much longer than the search length. Those share the first bucket.
	cutoff := int(searchLength) + min(4*int(searchLength), 4096)
	scanned, err := sorting.Distribute(ctx, threads, parts, cutoff-int(searchLength)+1,
		func(m *packed.Match) int { return max(0, cutoff-int(m.Length)) },
		func(bucket int, matches []packed.Match) {
			if bucket == 0 {
				sorting.Radix(matches, func(m *packed.Match) uint32 { return ^m.Length })
			}
		})
	q := &queues{threads: threads, marks: marks, searchLength: searchLength, scanned: scanned}
	q.pieces.Less = func(a, b packed.Match) bool { return a.Length > b.Length }
	return q, err
}

// longest returns the length of the first queue that is not empty, or 0.
func (q *queues) longest() uint32 {
	length := uint32(0)
	if len(q.scanned) > 0 {
		length = q.scanned[0].Length
	}
	if q.pieces.Len() > 0 {
		length = max(length, q.pieces.First().Length)
	}
	return length
}

// take empties the queue of the longest length, and returns its whole matches in the order that breaks ties.
func (q *queues) take(ctx context.Context, length uint32) ([]packed.Match, error) {
	n := sort.Search(len(q.scanned), func(i int) bool { return q.scanned[i].Length < length })
	queue := q.scanned[:n]
	q.scanned, q.taken = q.scanned[n:], q.taken[:0]
	// Nothing is laid meanwhile, so the threads can share the cache misses of reading the marks.
	err := parallel.Ranges(ctx, q.threads, len(queue), max(matchesPerTask, n/q.threads/2), func(from, to int) {
		for i, m := range queue[from:to] {
			if ahead := from + i + mem.Ahead; ahead < to {
				q.marks.fetch(queue[ahead])
			}
			if !q.marks.whole(m) {
				queue[from+i] = q.unmarkedPart(m)
			}
		}
	})
	for _, m := range queue {
		q.file(m, length)
	}
	for q.pieces.Len() > 0 && q.pieces.First().Length == length {
		q.file(q.unmarkedPart(q.pieces.Pop()), length)
	}
	packed.SortByQuery(q.taken)
	return q.taken, err
}

// A smaller task would cost more, in passing the marks between the cores' caches, than it saves.
const matchesPerTask = 1 << 16

// file puts a match with those taken if it has the current length, else in the queue of its own.
func (q *queues) file(m packed.Match, length uint32) {
	if m.Length == length {
		q.taken = append(q.taken, m)
	} else if m.Length >= q.searchLength {
		q.pieces.Push(m)
	}
}

// requeue puts back what is left of an occluded match.
func (q *queues) requeue(m packed.Match) { q.file(q.unmarkedPart(m), m.Length) }

// unmarkedPart returns what is unmarked of m, or an empty match if that is too short. It
// is one piece, since the tiles on m are no shorter than it, and so each covers an end.
func (q *queues) unmarkedPart(m packed.Match) packed.Match {
	head, tail := markedEnds(q.marks.query, m.Query, m.Length)
	if m.Length-head-tail < q.searchLength {
		return packed.Match{}
	}
	refHead, refTail := markedEnds(q.marks.ref, m.Ref, m.Length)
	if m.Reverse {
		refHead, refTail = refTail, refHead
	}
	head, tail = max(head, refHead), max(tail, refTail)
	if uint64(head)+uint64(tail)+uint64(q.searchLength) > uint64(m.Length) {
		return packed.Match{}
	}
	return m.Slice(head, m.Length-head-tail)
}

// markedEnds returns how many positions are marked at the start and at the end of a stretch.
func markedEnds(marked *bitset.Set, start, length uint32) (head, tail uint32) {
	end := int(start + length)
	free := marked.NextAbsent(int(start), end)
	if free == end {
		return length, 0
	}
	return uint32(free) - start, uint32(end - min(end, marked.Next(free)))
}
