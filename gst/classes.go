package gst

import (
	"math"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
)

// classes supply the matches within heavy repeats without listing them.
//
// At length L, a class is a run of sorted suffixes whose first L residues are
// equal. Any unmarked member from the query matches any from the reference, and
// the tie goes to the lowest of each, so a class keeps its members in heaps by
// position. As L falls, neighbouring classes merge. A member that a tile has cut
// short is parked until L has fallen to what it has left. Each tile disturbs
// O(L) members, so the whole costs O(n log n).
type classes struct {
	marks        marks
	searchLength uint32
	length       uint32 // L

	members forest
	starts  *bitset.Set // the first member of each class
	merges  []merge     // those still to come, longest first

	parked        map[uint32]member // for each length, a list through the members' siblings
	parkedLengths sorting.Heap[uint32]

	contested sorting.Heap[contest] // the classes that may hold a match, by the best that they last had
	touched   []member              // the classes that open has changed
}

// A merge joins the class that starts at a member to the one before it.
type merge struct {
	at     member
	length uint32
}

type contest struct {
	best  packed.Match
	class member
}

func newClasses(sorted *suffix.Array, marks marks, searchLength uint32) *classes {
	c := &classes{marks: marks, searchLength: searchLength}
	if len(sorted.Anchors) == 0 {
		return c
	}
	c.members, c.starts, c.parked = newForest(sorted), bitset.New(len(sorted.Anchors)), map[uint32]member{}
	c.starts.AddRange(0, len(sorted.Anchors))
	c.parkedLengths.Less = func(a, b uint32) bool { return a > b }
	c.contested.Less = func(a, b contest) bool { return packed.ByQuery(a.best, b.best) < 0 }
	c.merges = mergesByLength(sorted)
	return c
}

func mergesByLength(sorted *suffix.Array) []merge {
	// No match is longer than the most that two neighbours from different genomes share.
	longest := uint32(0)
	for i := 1; i < len(sorted.Shared); i++ {
		if (sorted.Sources[i] == suffix.Query) != (sorted.Sources[i-1] == suffix.Query) {
			longest = max(longest, sorted.Shared[i])
		}
	}
	next := mem.Make[uint32](int(longest) + 1)
	for _, shared := range sorted.Shared {
		next[longest-min(shared, longest)]++
	}
	sorting.CountsToStarts(next)
	merges := mem.Make[merge](int(next[longest]))
	for i, shared := range sorted.Shared {
		if length := min(shared, longest); length > 0 {
			merges[next[longest-length]] = merge{member(i), length}
			next[longest-length]++
		}
	}
	return merges
}

// longest returns the next length at which a class changes, or 0.
func (c *classes) longest() uint32 {
	length := uint32(0)
	if len(c.merges) > 0 {
		length = c.merges[0].length
	}
	if c.parkedLengths.Len() > 0 {
		length = max(length, c.parkedLengths.First())
	}
	return length
}

// open lowers L to length. Every class has been used up at the length before,
// so only one that changes now can hold a match.
func (c *classes) open(length uint32) {
	c.length, c.touched = length, c.touched[:0]
	for ; len(c.merges) > 0 && c.merges[0].length == length; c.merges = c.merges[1:] {
		at := c.merges[0].at
		c.starts.Remove(int(at))
		class := member(c.starts.Previous(int(at)))
		c.members.join(class, at)
		c.touch(class)
	}
	if c.parkedLengths.Len() > 0 && c.parkedLengths.First() == length {
		for m := c.parked[c.parkedLengths.Pop()]; m != none; {
			class, next := member(c.starts.Previous(int(m))), c.members.nodes[m].sibling
			c.members.insert(class, m)
			c.touch(class)
			m = next
		}
		delete(c.parked, length)
	}
	for _, class := range c.touched {
		if best, ok := c.best(class); ok {
			c.contested.Push(contest{best, class})
		}
	}
}

// touch notes a changed class. One that is noted twice is only checked twice.
func (c *classes) touch(class member) {
	if n := len(c.touched); n == 0 || c.touched[n-1] != class {
		c.touched = append(c.touched, class)
	}
}

// first returns the unmarked match of length L that wins the tie, if there is one.
func (c *classes) first() (packed.Match, bool) {
	for c.contested.Len() > 0 {
		top := c.contested.First()
		if c.marks.whole(top.best) {
			return top.best, true // marks only raise a class's best, so no other class has a lower
		}
		if best, ok := c.best(top.class); ok {
			c.contested.ReplaceFirst(contest{best, top.class})
		} else {
			c.contested.Pop()
		}
	}
	return packed.Match{}, false
}

// best returns the lowest unmarked match within a class.
func (c *classes) best(class member) (best packed.Match, ok bool) {
	roots := c.members.roots(class)
	if roots[suffix.Query] == none || roots[suffix.RefForward] == none && roots[suffix.RefReverse] == none {
		return best, false
	}
	best.Query = math.MaxUint32
	if roots[suffix.Query] = c.firstUnmarked(roots[suffix.Query]); roots[suffix.Query] != none {
		query := c.members.nodes[roots[suffix.Query]].anchor
		for _, source := range [...]suffix.Source{suffix.RefForward, suffix.RefReverse} {
			if roots[source] = c.firstUnmarked(roots[source]); roots[source] == none {
				continue
			}
			if m := suffix.RefMatch(source, c.members.nodes[roots[source]].anchor, query, c.length); packed.ByQuery(m, best) < 0 {
				best, ok = m, true
			}
		}
	}
	c.members.setRoots(class, roots)
	return best, ok
}

// firstUnmarked pops a heap until its root has L unmarked residues, and returns that root.
func (c *classes) firstUnmarked(root member) member {
	for root != none {
		source, marked := c.members.sources[root], c.marks.ref
		if source == suffix.Query {
			marked = c.marks.query
		}
		room := uint32(packed.Room(marked, int(c.members.nodes[root].anchor), source == suffix.RefReverse))
		if room >= c.length {
			break
		}
		rest := c.members.pop(root)
		if room >= c.searchLength {
			c.park(root, room)
		}
		root = rest
	}
	return root
}

func (c *classes) park(m member, length uint32) {
	others, ok := c.parked[length]
	if !ok {
		others = none
		c.parkedLengths.Push(length)
	}
	c.members.nodes[m].sibling, c.parked[length] = others, m
}
