package gst

import (
	"math"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/index/suffix"
)

// A member is a suffix, by its rank. A class goes by its first member.
type member uint32

const none member = math.MaxUint32

// A forest holds, for each class, a pairing heap of members by position for
// each source. Pairing heaps join in constant time, and sort only what is popped.
type forest struct {
	nodes   []node
	sources []suffix.Source
}

type node struct {
	anchor         uint32
	child, sibling member
	// heaps, in the first member of a class, starts a list of its heaps' roots through their siblings.
	heaps member
}

type roots [suffix.Sources]member

// newForest puts each suffix in a class of its own.
func newForest(sorted *suffix.Array) forest {
	f := forest{mem.Make[node](len(sorted.Anchors)), sorted.Sources}
	for i, anchor := range sorted.Anchors {
		f.nodes[i] = node{anchor, none, none, member(i)}
	}
	return f
}

func (f forest) roots(class member) roots {
	r := roots{none, none, none}
	for root := f.nodes[class].heaps; root != none; root = f.nodes[root].sibling {
		r[f.sources[root]] = root
	}
	return r
}

func (f forest) setRoots(class member, r roots) {
	list := none
	for _, root := range r {
		if root != none {
			f.nodes[root].sibling, list = list, root
		}
	}
	f.nodes[class].heaps = list
}

// join moves the members of a class into some heaps.
func (f forest) join(r *roots, class member) {
	for root := f.nodes[class].heaps; root != none; {
		next, source := f.nodes[root].sibling, f.sources[root]
		r[source], root = f.meld(r[source], root), next
	}
}

// insert adds a member that is in no heap.
func (f forest) insert(class, m member) {
	r := f.roots(class)
	r[f.sources[m]] = f.meld(r[f.sources[m]], m)
	f.setRoots(class, r)
}

// meld joins the heap at b to the one at a, which may be empty. The new root's sibling is undefined.
func (f forest) meld(a, b member) member {
	if a == none {
		return b
	}
	if f.nodes[b].anchor < f.nodes[a].anchor {
		a, b = b, a
	}
	f.nodes[b].sibling, f.nodes[a].child = f.nodes[a].child, b
	return a
}

// pop takes the root off a heap and returns the new one.
func (f forest) pop(root member) member {
	pairs := none
	for a := f.nodes[root].child; a != none; {
		next := f.nodes[a].sibling
		if b := next; b != none {
			next = f.nodes[b].sibling
			a = f.meld(a, b)
		}
		f.nodes[a].sibling, pairs, a = pairs, a, next
	}
	f.nodes[root].child = none
	rest := none
	for pairs != none {
		next := f.nodes[pairs].sibling
		rest, pairs = f.meld(rest, pairs), next
	}
	return rest
}
