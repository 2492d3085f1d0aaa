package suffix

import (
	"context"
	"errors"
	"math"
	"sort"
	"unsafe"

	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// Nowhere is the position after the last that a Walk has.
const Nowhere = math.MaxUint32

// A Walk gives the longest matches within the regions at rising query positions.
type Walk interface {
	// Next returns the lowest position, beyond those asked about, at which a match may start.
	Next() uint32
	// AppendLongest appends the longest matches from a position if they have at least minLength, in no special order.
	// Of more than limit, it takes those that sort nearest to the query's suffix, and first those before it.
	AppendLongest(dst []packed.Match, query, minLength uint32, limit int) []packed.Match
}

// A Lookup sorts only the reference's suffixes, and searches them for each position that is asked about.
// It takes about a sixth of a table's memory, and moves ask about few positions.
type Lookup struct {
	*layout
	text      nibbles
	sorted    []uint32 // as offsets from the end of the query's text
	buckets   []uint32 // where those with the same first bases start; nil after induced sorting
	minLength uint32

	ahead []piece // the query's pieces that are not yet passed
	next  uint32
}

// NewLookup returns nil if the regions do not suit one.
func NewLookup(ctx context.Context, threads int, regions Regions, minLength int) (*Lookup, error) {
	l := newLayout(regions)
	if !regions.Ref.Scheme.Nucleotide || l.length-l.queryLength >= math.MaxUint32 {
		return nil, nil
	}
	progress.Begin(ctx, "sorting repeats", 0)
	text, err := writeNibbles(ctx, threads, l)
	if err != nil {
		return nil, err
	}
	queries := len(regions.Spans[Query])
	k := &Lookup{layout: l, text: text, minLength: uint32(minLength), ahead: l.pieces[:queries]}
	if k.sorted, err = k.sort(ctx, threads, l.pieces[queries:]); k.sorted == nil || err != nil {
		return nil, err
	}
	return k, nil
}

func (k *Lookup) sort(ctx context.Context, threads int, pieces []piece) ([]uint32, error) {
	if k.suitsDirectSorting(pieces, int(k.minLength)) {
		d, err := newDirectSort(ctx, threads, k.text, pieces, int(k.minLength))
		if err == nil {
			err = d.sortBuckets(ctx, nil)
		}
		if !errors.Is(err, errTooDeep) {
			k.buckets = d.ends
			return d.sorted, err
		}
	}
	if k.length-k.queryLength >= wideFrom {
		return nil, nil
	}
	_, sorted, err := sortByInduction[uint8, int32](ctx, threads, k.layout, pieces)
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(sorted))), len(sorted)), err // none is negative
}

// Walk starts a walk.
func (k Lookup) Walk() Walk { return &k }

// Next implements Walk.
func (k *Lookup) Next() uint32 {
	for ; len(k.ahead) > 0; k.ahead = k.ahead[1:] {
		p := k.ahead[0]
		if next := max(k.next, p.Start); next < p.End && p.End-next >= k.minLength {
			return next
		}
	}
	return Nowhere
}

// AppendLongest implements Walk.
func (k *Lookup) AppendLongest(dst []packed.Match, query, minLength uint32, limit int) []packed.Match {
	k.next = query
	inRegion := k.Next() == query
	if k.next++; !inRegion || k.ahead[0].End-query < minLength {
		return dst
	}
	offset := k.ahead[0].start() + int(query-k.ahead[0].Start)
	above, length := k.search(offset)
	if length < int(minLength) {
		return dst
	}
	from, to := k.equals(offset, above, length, limit)
	if to-from > limit {
		// Only now does it matter where among its equals the suffix lies.
		above = sort.Search(len(k.sorted), func(i int) bool { return k.text.before(offset, k.offset(i)) })
		from, to = k.equals(offset, above, length, limit)
	}
	for i := from; i < min(to, from+limit); i++ {
		source, anchor := k.locate(k.offset(i))
		dst = append(dst, RefMatch(source, anchor, query, uint32(length)))
	}
	return dst
}

func (k *Lookup) offset(i int) int { return k.queryLength + int(k.sorted[i]) }

// search returns where the suffix at an offset sorts, as far as its separator, and the most that it shares with another.
func (k *Lookup) search(offset int) (above, length int) {
	low, high, withLow, withHigh := 0, len(k.sorted), 0, 0
	if k.buckets != nil {
		b := 0
		for i := range bucketBases {
			b = b<<2 | int(k.text.symbol(offset+i)-1)
		}
		low, high = int(k.buckets[b]), int(k.buckets[b+1])
	}
	for low < high {
		middle, known := int(uint(low+high)/2), min(withLow, withHigh)
		other := k.offset(middle)
		shared := known + k.text.shared(offset+known, other+known)
		if k.text.symbol(other+shared) < k.text.symbol(offset+shared) {
			low, withLow = middle+1, shared
		} else {
			high, withHigh = middle, shared
		}
	}
	return low, max(withLow, withHigh)
}

// equals returns the suffixes around a place that share length with the one at an offset: up to limit
// before the place, and one more from it on, so that more than limit are seen to be more.
func (k *Lookup) equals(offset, above, length, limit int) (from, to int) {
	equal := func(i int) bool { return k.text.shared(offset, k.offset(i)) >= length }
	for from = above; from > max(0, above-limit) && equal(from-1); {
		from--
	}
	for to = above; to < min(len(k.sorted), above+limit+1) && equal(to); {
		to++
	}
	return from, to
}
