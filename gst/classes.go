package gst

import (
	"math"
	"slices"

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
// position. As L falls, a class that has a member from the query takes in its
// neighbours. A member that a tile has cut short is parked until L has fallen to
// what it has left. Each tile disturbs O(L) members, so the whole costs O(n log n).
type classes struct {
	marks        marks
	mirrored     bool // whether the suffixes' query is the marks' reference
	searchLength uint32
	length       uint32 // L

	members forest
	shared  []uint32
	starts  *bitset.Set // the first member of each class, and the end of the last
	// entrants are the members from the query, with the length at which each meets the reference, longest first.
	entrants []entrant

	waiting        map[uint32]*waiting
	waitingLengths sorting.Heap[uint32]

	contested sorting.Heap[contest] // the classes that may hold a match, by the best that they last had
	touched   []member              // the classes that open has changed
}

type entrant struct {
	member
	length uint32
}

// waiting is what changes when L falls to some length.
type waiting struct {
	parked  []member // they return to their heaps
	growing []member // their classes take in a neighbour
}

type contest struct {
	best  packed.Match
	class member
}

func newClasses(sorted *suffix.Array, mirrored bool, marks marks, searchLength uint32) *classes {
	c := &classes{marks: marks, mirrored: mirrored, searchLength: searchLength}
	n := len(sorted.Anchors)
	if n == 0 {
		return c
	}
	c.members, c.shared, c.starts, c.waiting = newForest(sorted), sorted.Shared, bitset.New(n+1), map[uint32]*waiting{}
	c.starts.AddRange(0, n+1)
	c.waitingLengths.Less = func(a, b uint32) bool { return a > b }
	c.contested.Less = func(a, b contest) bool { return packed.ByQuery(a.best, b.best) < 0 }
	c.entrants = mem.Make[entrant](sorted.Queries())
	sorted.EachQuery(func(k, i, _ int, shared uint32) {
		c.entrants[k] = entrant{member(i), max(c.entrants[k].length, shared)}
	})
	sorting.Radix(c.entrants, func(e *entrant) uint32 { return ^e.length })
	return c
}

// longest returns the next length at which a class changes, or 0.
func (c *classes) longest() uint32 {
	length := uint32(0)
	if len(c.entrants) > 0 {
		length = c.entrants[0].length
	}
	if c.waitingLengths.Len() > 0 {
		length = max(length, c.waitingLengths.First())
	}
	return length
}

// at returns what waits for a length.
func (c *classes) at(length uint32) *waiting {
	w := c.waiting[length]
	if w == nil {
		w = new(waiting)
		c.waiting[length] = w
		c.waitingLengths.Push(length)
	}
	return w
}

// open lowers L to length. Every class has been used up at the length before,
// so only one that changes now can hold a match.
func (c *classes) open(length uint32) {
	c.length, c.touched = length, c.touched[:0]
	for ; len(c.entrants) > 0 && c.entrants[0].length == length; c.entrants = c.entrants[1:] {
		if len(c.entrants) > 2*mem.Ahead {
			mem.Fetch(&c.members.nodes[c.entrants[2*mem.Ahead].member])
			mem.Fetch(&c.members.sources[c.entrants[2*mem.Ahead].member])
			c.marksOf(suffix.Query).Fetch(int(c.members.nodes[c.entrants[mem.Ahead].member].anchor))
		}
		// Most are in tiles by now, and their classes need never be made.
		if m := c.entrants[0].member; c.room(m) >= c.searchLength {
			c.grow(m)
		}
	}
	if c.waitingLengths.Len() > 0 && c.waitingLengths.First() == length {
		w := c.waiting[c.waitingLengths.Pop()]
		delete(c.waiting, length)
		for _, m := range w.growing {
			c.grow(m)
		}
		for _, m := range w.parked {
			if c.isWhole(m) {
				class := c.grow(m)
				c.members.insert(class, m)
				c.touched = append(c.touched, class)
			}
		}
	}
	slices.Sort(c.touched)
	for _, class := range slices.Compact(c.touched) {
		if best, ok := c.best(class); ok {
			c.contested.Push(contest{best, class})
		}
		next := max(c.shared[class], c.sharedAt(c.starts.Next(int(class)+1)))
		if next >= c.searchLength && c.members.roots(class)[suffix.Query] != none {
			w := c.at(next)
			w.growing = append(w.growing, class)
		}
	}
}

func (c *classes) sharedAt(i int) uint32 {
	if i == len(c.shared) {
		return 0
	}
	return c.shared[i]
}

// grow makes a member's class whole at length L, and returns it.
func (c *classes) grow(m member) member {
	first := c.starts.Previous(int(m))
	for c.shared[first] >= c.length {
		first = c.starts.Previous(first - 1)
	}
	class, next := member(first), c.starts.Next(first+1)
	if c.sharedAt(next) < c.length {
		return class
	}
	roots := c.members.roots(class)
	for ; c.sharedAt(next) >= c.length; next = c.starts.Next(next + 1) {
		c.members.join(&roots, member(next))
		c.starts.Remove(next)
	}
	c.members.setRoots(class, roots)
	c.touched = append(c.touched, class)
	return class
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
			m := suffix.RefMatch(source, c.members.nodes[roots[source]].anchor, query, c.length)
			if c.mirrored {
				m.Ref, m.Query = m.Query, m.Ref
			}
			if packed.ByQuery(m, best) < 0 {
				best, ok = m, true
			}
		}
	}
	c.members.setRoots(class, roots)
	return best, ok
}

// firstUnmarked pops a heap until its root has L unmarked residues, and returns that root.
func (c *classes) firstUnmarked(root member) member {
	for root != none && !c.isWhole(root) {
		root = c.members.pop(root)
	}
	return root
}

// isWhole reports whether a member has L unmarked residues. If not, it parks it.
func (c *classes) isWhole(m member) bool {
	room := c.room(m)
	if room < c.length && room >= c.searchLength {
		w := c.at(room)
		w.parked = append(w.parked, m)
	}
	return room >= c.length
}

// room returns how many of its first L residues a member has unmarked.
func (c *classes) room(m member) uint32 {
	source := c.members.sources[m]
	return uint32(c.marksOf(source).Room(int(c.members.nodes[m].anchor), source == suffix.RefReverse, int(c.length)))
}

func (c *classes) marksOf(source suffix.Source) *bitset.Set {
	if (source == suffix.Query) != c.mirrored {
		return c.marks.query
	}
	return c.marks.ref
}
