package seed

import (
	"cmp"
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// narrow cuts heavy regions down to the stretches that may also occur on the
// other side. A heavy seed is much shorter than the search length, so most of
// what surrounds it matches nothing, and a Bloom filter of whole search lengths
// finds that out at a tenth of the cost of sorting it.
func (p Pair) narrow(ctx context.Context, h Heavy, length int) (Heavy, error) {
	if h.Empty() {
		return Heavy{}, nil
	}
	if packed.TotalLen(h.Ref) > packed.TotalLen(h.Query) {
		mirrored, err := p.Mirrored().narrow(ctx, h.Mirrored(), length)
		return mirrored.Mirrored(), err
	}
	n := narrower{p, newRoller(length, p.Strand)}
	ref, query := Side{Genome: p.Ref, Spans: h.Ref}, Side{Genome: p.Query, Spans: h.Query}
	inRef, inBoth := newBloom(packed.TotalLen(h.Ref)), newBloom(packed.TotalLen(h.Ref))
	_, err := n.keep(ctx, ref, nil, &inRef)
	if err == nil {
		h.Query, err = n.keep(ctx, query, &inRef, &inBoth)
	}
	if err == nil {
		h.Ref, err = n.keep(ctx, ref, &inBoth, nil)
	}
	return h, err
}

type narrower struct {
	Pair
	roller roller
}

// keep returns the stretches that are covered by the windows in one filter, and adds those to another. Either may be nil: for all, and for none.
func (n narrower) keep(ctx context.Context, side Side, wanted, found *bloom) ([]packed.Span, error) {
	step := 4 * max(Tuning.Chunk, n.roller.length)
	parts := make([][]packed.Span, (side.Genome.Size+step-1)/step)
	err := parallel.For(ctx, n.Threads, len(parts), func(worker, chunk int) error {
		var kept []packed.Span
		n.roller.each(side, chunk*step, (chunk+1)*step, &n.Workspace.workers[worker].hashes, func(start int, hashes []hash) {
			first := cmp.Or(wanted, found)
			for _, h := range hashes {
				word, _ := first.locate(h)
				mem.Fetch(word)
			}
			for i, h := range hashes {
				if wanted != nil && !wanted.has(h) {
					continue
				}
				if found != nil {
					found.add(h)
				}
				kept = appendMerged(kept, packed.Span{Start: uint32(start + i), End: uint32(start + i + n.roller.length)})
			}
		})
		parts[chunk] = kept
		return nil
	})
	var spans []packed.Span
	for _, part := range parts {
		for _, span := range part {
			spans = appendMerged(spans, span)
		}
	}
	return spans, err
}

// appendMerged adds a span, which joins the last if it starts within it or at its end.
func appendMerged(spans []packed.Span, s packed.Span) []packed.Span {
	if n := len(spans); n > 0 && spans[n-1].Start <= s.Start && s.Start <= spans[n-1].End {
		spans[n-1].End = max(spans[n-1].End, s.End)
		return spans
	}
	return append(spans, s)
}

// A bloom is a Bloom filter that many threads may add to.
type bloom struct {
	words []uint32
	shift uint
}

func newBloom(members int) bloom {
	const membersPerWordBits = 3
	size := max(1, bits.Len(uint(members))-membersPerWordBits)
	return bloom{mem.Make[uint32](1 << size), uint(64 - size)}
}

func (b bloom) locate(h hash) (word *uint32, pattern uint32) {
	return &b.words[h>>(b.shift&63)], filterBits(uint32(h >> ((b.shift - 10) & 63)))
}

func (b bloom) has(h hash) bool {
	word, pattern := b.locate(h)
	return atomic.LoadUint32(word)&pattern == pattern
}

func (b bloom) add(h hash) {
	if word, pattern := b.locate(h); atomic.LoadUint32(word)&pattern != pattern {
		atomic.OrUint32(word, pattern)
	}
}
