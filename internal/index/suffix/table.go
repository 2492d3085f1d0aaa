package suffix

import (
	"math"
	"sort"
	"sync"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A Table answers, for a query position, which reference suffixes start alike.
// Lengths stop at the end of the regions that were sorted.
type Table struct {
	ref, query *packed.Genome
	suffixes   []refSuffix // in sorted order, between two that share nothing
	places     []Place     // by query position

	skipsOnce sync.Once
	preceding []uint16  // the code before each reference suffix
	skips     [2][]skip // downwards and upwards
}

type refSuffix struct {
	anchor uint32
	shared uint32 // with the one before
	source Source
}

// A Place is where a query suffix sorts among those of the reference.
type Place struct {
	Query  uint32
	above  uint32    // the first reference suffix after it
	shared [2]uint32 // with its neighbours below and above
}

// A skip passes a run of suffixes that have the same preceding code.
type skip struct{ to, shared uint32 }

const (
	down = iota
	up
)

// longest returns the length of the longest match that starts at the place.
func (p Place) longest() uint32 { return max(p.shared[down], p.shared[up]) }

// NewTable builds the table of a sorted array.
func NewTable(a *Array, ref, query *packed.Genome) *Table {
	queries := a.Queries()
	t := &Table{ref: ref, query: query, suffixes: mem.Make[refSuffix](len(a.Sources) - queries + 2)[:1], places: mem.Make[Place](queries)}
	sinceRef := uint32(0)
	for i, source := range a.Sources {
		if sinceRef = min(sinceRef, a.Shared[i]); source != Query {
			t.suffixes, sinceRef = append(t.suffixes, refSuffix{a.Anchors[i], sinceRef, source}), math.MaxUint32
		}
	}
	t.suffixes = append(t.suffixes, refSuffix{})
	a.EachQuery(func(k, rank, direction int, shared uint32) {
		p := &t.places[k]
		p.Query, p.above, p.shared[direction] = a.Anchors[rank], uint32(rank-k+1), shared
	})
	sorting.Radix(t.places, func(p *Place) uint32 { return p.Query })
	return t
}

// Places returns, in order, the query positions from start up to end at which a match starts or goes on.
func (t *Table) Places(start, end uint32) []Place {
	first := func(pos uint32) int {
		return sort.Search(len(t.places), func(i int) bool { return t.places[i].Query >= pos })
	}
	return t.places[first(start):first(end)]
}

// neighbour returns the suffix next to i in a direction, and what the two share.
func (t *Table) neighbour(i uint32, direction int) (next, shared uint32) {
	if direction == up {
		return i + 1, t.suffixes[i+1].shared
	}
	return i - 1, t.suffixes[i].shared
}

func (t *Table) match(i uint32, p Place, length uint32) packed.Match {
	return RefMatch(t.suffixes[i].source, t.suffixes[i].anchor, p.Query, length)
}

// Walk starts a walk through the table.
func (t *Table) Walk() Walk { return &tableWalk{t, t.places} }

type tableWalk struct {
	*Table
	ahead []Place
}

func (t *tableWalk) Next() uint32 {
	if len(t.ahead) == 0 {
		return Nowhere
	}
	return t.ahead[0].Query
}

func (t *tableWalk) AppendLongest(dst []packed.Match, query, minLength uint32, limit int) []packed.Match {
	for t.Next() < query {
		t.ahead = t.ahead[1:]
	}
	if t.Next() != query {
		return dst
	}
	p := t.ahead[0]
	length := p.longest()
	if t.ahead = t.ahead[1:]; length < minLength {
		return dst
	}
	for direction, shared := range p.shared {
		for i := p.above - 1 + uint32(direction); shared >= length && limit > 0; limit-- {
			dst = append(dst, t.match(i, p, length))
			i, shared = t.neighbour(i, direction)
		}
	}
	return dst
}

// AppendStarting appends the matches of at least minLength that start at p and
// cannot be extended to the left. It takes time in proportion to their number.
func (t *Table) AppendStarting(dst []packed.Match, p Place, minLength uint32) []packed.Match {
	if p.longest() < minLength {
		return dst
	}
	t.skipsOnce.Do(t.findSkips)
	extends := uint16(nothingInQuery)
	if before := int(p.Query) - 1; !t.query.Blocked.Has(before) {
		extends = uint16(t.query.Forward.Code(before))
	}
	for direction, length := range p.shared {
		for i := p.above - 1 + uint32(direction); length >= minLength; {
			var shared uint32
			if t.preceding[i] == extends {
				i, shared = t.skips[direction][i].to, t.skips[direction][i].shared
			} else {
				dst = append(dst, t.match(i, p, length))
				i, shared = t.neighbour(i, direction)
			}
			length = min(length, shared)
		}
	}
	return dst
}

// What precedes a suffix at the start of a matchable run. The two never equal each other.
const (
	nothingInRef = math.MaxUint8 + 1 + iota
	nothingInQuery
)

func (t *Table) findSkips() {
	n := uint32(len(t.suffixes))
	t.preceding = mem.Make[uint16](int(n))
	t.preceding[0], t.preceding[n-1] = nothingInRef, nothingInRef
	for i := uint32(1); i < n-1; i++ {
		t.preceding[i] = t.codeBefore(t.suffixes[i])
	}
	for direction := range t.skips {
		skips := mem.Make[skip](int(n))
		for step := uint32(1); step < n-1; step++ {
			i := step
			if direction == up {
				i = n - 1 - step
			}
			next, shared := t.neighbour(i, direction)
			skips[i] = skip{next, shared}
			if t.preceding[next] == t.preceding[i] {
				skips[i] = skip{skips[next].to, min(shared, skips[next].shared)}
			}
		}
		t.skips[direction] = skips
	}
}

func (t *Table) codeBefore(s refSuffix) uint16 {
	forward, onStrand := int(s.anchor)-1, int(s.anchor)-1
	if s.source == RefReverse {
		forward, onStrand = int(s.anchor), t.ref.Size-1-int(s.anchor)
	}
	if t.ref.Blocked.Has(forward) {
		return nothingInRef
	}
	return uint16(t.ref.Strand(s.source == RefReverse).Code(onStrand))
}
