// Package suffix sorts the suffixes of chosen regions of two genomes.
//
// Equal strings then lie side by side, so a repeat with a copies here and b
// there costs a+b, where listing its matches would cost a·b.
package suffix

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A Source is the genome and strand that a suffix is read from.
type Source uint8

// The query is read forwards only; the reference supplies the strands.
const (
	Query Source = iota
	RefForward
	RefReverse
	Sources = 3
)

// Regions are the spans, for each source, whose suffixes are sorted. No suffix runs past its span.
type Regions struct {
	Ref, Query *packed.Genome
	Spans      [Sources][]packed.Span
}

// An Array lists, in sorted order, the suffixes that share at least a minimum
// length with one from the other genome.
type Array struct {
	// Anchors are forward positions: where a suffix starts or, on the reverse
	// strand, the position above the residue that it starts with.
	Anchors []uint32
	Sources []Source
	// Shared is the length that each suffix has in common with the one before; 0 if below the minimum.
	Shared []uint32
}

// RefMatch returns the match of length residues between a reference suffix and a query position.
func RefMatch(source Source, anchor, query, length uint32) packed.Match {
	if source == RefReverse {
		return packed.Match{Ref: anchor - length, Query: query, Length: length, Reverse: true}
	}
	return packed.Match{Ref: anchor, Query: query, Length: length}
}

// wideFrom is the text length from which offsets take 64 bits. Tests lower it.
var wideFrom = math.MaxInt32

const parallelStep = 1 << 17

// Sort takes time and memory in proportion to the regions' length: about 20 bytes for each suffix.
func Sort(ctx context.Context, threads int, regions Regions, minLength int) (*Array, error) {
	progress.Begin(ctx, "sorting repeats", 0)
	l := newLayout(regions)
	if l.suitsDirectSorting(l.pieces, minLength) {
		if a, err := sortDirectly(ctx, threads, l, minLength); !errors.Is(err, errTooDeep) {
			return a, err
		}
	}
	// Symbols are codes plus one, which leaves 0 to separate the spans. Only raw bytes can overflow that.
	bytesFit := regions.Ref.Scheme.Roles[math.MaxUint8] == packed.Foreign
	switch {
	case l.length < wideFrom && bytesFit:
		return sortLayout[uint8, int32](ctx, threads, l, minLength)
	case l.length < wideFrom:
		return sortLayout[uint16, int32](ctx, threads, l, minLength)
	default:
		return sortLayout[uint16, int64](ctx, threads, l, minLength)
	}
}

func sortDirectly(ctx context.Context, threads int, l *layout, minLength int) (*Array, error) {
	text, err := writeNibbles(ctx, threads, l)
	if err != nil {
		return nil, err
	}
	d, err := newDirectSort(ctx, threads, text, l.pieces, minLength)
	if err != nil {
		return nil, err
	}
	shared := mem.Make[uint32](len(d.sorted))
	if err := d.sortBuckets(ctx, shared); err != nil {
		return nil, err
	}
	return newArray(ctx, threads, l, d.sorted, shared, minLength)
}

// sortByInduction returns the text of the layout's last pieces, and all its suffixes in order.
func sortByInduction[S uint8 | uint16, I offset](ctx context.Context, threads int, l *layout, pieces []piece) (text []S, sorted []I, err error) {
	if text, err = writeText[S](ctx, threads, l, pieces); err != nil {
		return nil, nil, err
	}
	sorted = mem.Make[I](len(text))
	sortSuffixes(text, sorted, 257, func() bool { return ctx.Err() != nil })
	return text, sorted, ctx.Err()
}

func sortLayout[S uint8 | uint16, I offset](ctx context.Context, threads int, l *layout, minLength int) (*Array, error) {
	text, sorted, err := sortByInduction[S, I](ctx, threads, l, l.pieces)
	if err != nil {
		return nil, err
	}
	shared, err := sharedLengths(ctx, threads, text, sorted)
	if err != nil {
		return nil, err
	}
	return newArray(ctx, threads, l, sorted, shared, minLength)
}

func newArray[I offset | uint32](ctx context.Context, threads int, l *layout, sorted []I, shared []uint32, minLength int) (*Array, error) {
	kept := 0
	eachMixedClass(shared, minLength, func(i int) bool { return sorted[i] < I(l.queryLength) }, func(start, end int) {
		copy(sorted[kept:], sorted[start:end])
		copy(shared[kept:], shared[start:end])
		shared[kept], kept = 0, kept+end-start
	})
	sorted, shared = sorted[:kept], shared[:kept]
	if len(sorted) >= math.MaxUint32-1 {
		return nil, errors.New("more than 4.29 billion residues lie in heavy repeats; raise the minimum length")
	}
	anchors, inPlace := any(sorted).([]uint32)
	if !inPlace {
		anchors = mem.Make[uint32](len(sorted))
	}
	a := &Array{Anchors: anchors, Sources: mem.Make[Source](len(sorted)), Shared: shared}
	return a, parallel.Ranges(ctx, threads, len(sorted), parallelStep, func(from, to int) {
		for i := from; i < to; i++ {
			if i+2*mem.Ahead < to {
				mem.Fetch(&l.pieceAt[sorted[i+2*mem.Ahead]>>blockBits])
				mem.Fetch(&l.pieces[l.pieceAt[sorted[i+mem.Ahead]>>blockBits]])
			}
			a.Sources[i], a.Anchors[i] = l.locate(int(sorted[i]))
		}
	})
}

// sharedLengths returns the LCP array. It goes through the text in order, where
// each length is at least the one before less 1 (Kärkkäinen, Manzini and Puglisi, 2009).
func sharedLengths[S symbol, I offset](ctx context.Context, threads int, text []S, sorted []I) ([]uint32, error) {
	n := len(text)
	byOffset := mem.Make[I](n) // first each suffix's predecessor, then what they share
	err := parallel.Ranges(ctx, threads, n, parallelStep, func(from, to int) {
		for i := max(from, 1); i < to; i++ {
			byOffset[sorted[i]] = sorted[i-1]
		}
	})
	if err != nil {
		return nil, err
	}
	// Each range starts its count again from 0, which in a long repeat is dear: keep them few.
	err = parallel.Ranges(ctx, threads, n, max(parallelStep, n/(8*threads)), func(from, to int) {
		length := 0
		for i := from; i < to; i++ {
			for j := int(byOffset[i]); text[i+length] != separator && text[i+length] == text[j+length]; {
				length++
			}
			byOffset[i], length = I(length), max(length-1, 0)
		}
	})
	if err != nil {
		return nil, err
	}
	shared := mem.Make[uint32](n)
	return shared, parallel.Ranges(ctx, threads, n, parallelStep, func(from, to int) {
		for i := from; i < to; i++ {
			shared[i] = uint32(byOffset[sorted[i]])
		}
	})
}

// eachMixedClass visits each run of suffixes with a common prefix of minLength that come from both genomes.
func eachMixedClass(shared []uint32, minLength int, inQuery func(i int) bool, visit func(start, end int)) {
	for start, end := 0, 0; start < len(shared); start = end {
		mixed := false
		for end++; end < len(shared) && int(shared[end]) >= minLength; end++ {
			mixed = mixed || inQuery(end) != inQuery(start)
		}
		if mixed {
			visit(start, end)
		}
	}
}

// From returns the array for a higher minimum length, or a itself if that one might not be much smaller.
func (a *Array) From(minLength int) *Array {
	const share = 4
	sharing := 0
	for _, shared := range a.Shared {
		if int(shared) >= minLength {
			sharing++
		}
	}
	if share*sharing >= len(a.Shared) {
		return a
	}
	kept := new(Array)
	eachMixedClass(a.Shared, minLength, func(i int) bool { return a.Sources[i] == Query }, func(start, end int) {
		kept.Anchors, kept.Sources = append(kept.Anchors, a.Anchors[start:end]...), append(kept.Sources, a.Sources[start:end]...)
		kept.Shared = append(append(kept.Shared, 0), a.Shared[start+1:end]...)
	})
	return kept
}

// Queries returns the number of the query's suffixes.
func (a *Array) Queries() (n int) {
	for _, source := range a.Sources {
		if source == Query {
			n++
		}
	}
	return n
}

// EachQuery visits the query's kth suffix twice, with what it shares with the nearest of the reference: in direction 0 before it, and in 1 after it.
func (a *Array) EachQuery(visit func(k, rank, direction int, shared uint32)) {
	k, shared := 0, uint32(0)
	for i, source := range a.Sources {
		if shared = min(shared, a.Shared[i]); source != Query {
			shared = math.MaxUint32
		} else {
			visit(k, i, down, shared)
			k++
		}
	}
	shared = 0
	for i, source := range slices.Backward(a.Sources) {
		if source != Query {
			shared = math.MaxUint32
		} else {
			k--
			visit(k, i, up, shared)
		}
		shared = min(shared, a.Shared[i])
	}
}
