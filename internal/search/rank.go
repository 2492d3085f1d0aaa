package search

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp/local"
)

// A candidate is the best alignment in a chain's band, within a part of the record.
type candidate struct {
	chain  chain
	within span // of the reference's frame
	// bits are at least those of the alignment, and the very ones once that is made.
	bits      float64
	alignment *local.Alignment
	record    int32
}

// A ranker finds the hits of one query after another. It serves one thread.
//
// Candidates wait in the order of their bits. The first is aligned and waits
// again, or, if it has been, is the next hit. The limit on hits only ends this
// early, so the first hits cannot depend on it.
type ranker struct {
	*batch
	query   int
	waiting sorting.Heap[*candidate]
	places  map[int32][]span // of the hits so far, in order within each record

	chainer  chaining.Chainer
	sorted   []segment
	chains   []chain
	screen   local.Screen
	aligner  local.Aligner
	strips   []local.Strip
	bands    []local.Band
	ceilings []int
}

func comesFirst(a, b *candidate) bool {
	if a.bits != b.bits {
		return a.bits > b.bits
	}
	x, y := &a.chain[0], &b.chain[0]
	return cmp.Or(
		cmp.Compare(x.refFrame, y.refFrame), cmp.Compare(x.queryFrame, y.queryFrame),
		cmp.Compare(x.ref, y.ref), cmp.Compare(x.query, y.query), cmp.Compare(x.length, y.length), a.within.from-b.within.from,
	) < 0
}

// hits takes the query's segments, by its frames and then by those of the database.
func (r *ranker) hits(ctx context.Context, b *batch, query int, segments []segment) (hits []Hit) {
	r.batch, r.query = b, query
	r.waiting, r.places = sorting.Heap[*candidate]{Less: comesFirst}, map[int32][]span{}
	r.screen.Scores, r.aligner.Scores = b.alphabet.scores, b.alphabet.scores
	for own := range runsOf(segments, func(s *segment) int32 { return s.queryFrame }) {
		r.enter(own)
	}
	for r.waiting.Len() > 0 && (len(hits) < r.MaxHits || r.MaxHits == 0) && ctx.Err() == nil {
		c := r.waiting.Pop()
		places := r.places[c.record]
		switch {
		case len(places) == r.MaxCopies && r.MaxCopies > 0:
		case c.alignment == nil:
			r.align(c)
		default:
			place := r.database.inRecord(r.refFrame(c), c.within)
			if at, taken := placeAmong(places, place); taken {
				r.waitAround(c, r.database.inFrame(r.refFrame(c), places[at]), c.bits)
			} else {
				r.places[c.record], hits = slices.Insert(places, at, place), append(hits, r.hit(c))
			}
		}
	}
	return hits
}

// placeAmong returns the first of the places that one overlaps, or else where it belongs.
func placeAmong(places []span, place span) (at int, taken bool) {
	at, _ = slices.BinarySearchFunc(places, place.from+1, func(p span, from int) int { return p.to - from })
	return at, at < len(places) && places[at].overlaps(place)
}

// runsOf yields the longest runs of segments that have one key.
func runsOf(segments []segment, key func(*segment) int32) iter.Seq[[]segment] {
	return func(yield func([]segment) bool) {
		for rest := segments; len(rest) > 0; {
			n := 1
			for n < len(rest) && key(&rest[n]) == key(&rest[0]) {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// enter makes a candidate of each chain of one frame of the query, with the ceiling that the screen gives it.
func (r *ranker) enter(segments []segment) {
	query := r.queries.of(&r.queries.frames[segments[0].queryFrame])
	r.chains, r.strips, r.bands = r.chains[:0], r.strips[:0], r.bands[:0]
	for pair := range runsOf(segments, func(s *segment) int32 { return s.refFrame }) {
		r.chains = r.appendChains(r.chains, pair)
	}
	r.chains = slices.DeleteFunc(r.chains, r.isBiased)
	candidates := make([]candidate, len(r.chains))
	for i, chain := range r.chains {
		f := &r.database.frames[chain[0].refFrame]
		candidates[i] = candidate{chain: chain, within: span{0, f.length}, record: f.record}
		r.bands = append(r.bands, r.band(&candidates[i]))
	}
	r.ceilings = r.screen.Ceilings(r.ceilings, query, r.bands)
	for i, ceiling := range r.ceilings {
		candidates[i].bits = r.alphabet.scores.Bits(float64(ceiling))
		r.wait(&candidates[i])
	}
}

// isBiased reports whether a chain owes its place to composition alone, as half of them do among real proteins.
func (r *ranker) isBiased(c chain) bool {
	query, ref := r.queries.of(&r.queries.frames[c[0].queryFrame]), r.database.of(&r.database.frames[c[0].refFrame])
	const leeway = 0.85 // a segment is short, so its composition is uneven by chance
	wanted := float64(leeway * float64(r.triggers[c[0].queryFrame]))
	for i := 0; i < len(c) && wanted > 0; i++ {
		wanted -= r.alphabet.adjusted(int(c[i].score), query, c[i].inQuery(), ref, c[i].inRef())
	}
	return wanted > 0 && !r.mayBeCopy(c)
}

func (r *ranker) mayBeCopy(c chain) bool {
	whole := r.wholes[c[0].queryFrame]
	return whole > 0 && slices.ContainsFunc(c, func(s segment) bool { return int(s.length) >= whole })
}

func (r *ranker) refFrame(c *candidate) *frame { return &r.database.frames[c.chain[0].refFrame] }

func (r *ranker) queryFrame(c *candidate) *frame { return &r.queries.frames[c.chain[0].queryFrame] }

// band appends its strips to those of the ranker.
func (r *ranker) band(c *candidate) local.Band {
	first := len(r.strips)
	r.strips = c.chain.appendStrips(r.strips, r.alphabet, r.queryFrame(c).length, c.within.from)
	return local.Band{Ref: r.database.of(r.refFrame(c))[c.within.from:c.within.to], Strips: r.strips[first:]}
}

func (r *ranker) significant(bits float64) bool { return r.evalue(bits) <= r.MaxE }

func (r *ranker) evalue(bits float64) float64 { return r.space(r.query) * math.Exp2(-bits) }

// wait queues a candidate that is not aligned, unless it can be no hit.
func (r *ranker) wait(c *candidate) {
	if r.significant(c.bits) || r.mayBeCopy(c.chain) {
		r.waiting.Push(c)
	}
}

// waitAround queues what a candidate has on either side of a part, where a segment has its middle there.
func (r *ranker) waitAround(c *candidate, part span, bits float64) {
	for _, side := range []span{{c.within.from, part.from}, {part.to, c.within.to}} {
		if slices.ContainsFunc(c.chain, func(s segment) bool { return side.overlaps(s.middle()) }) {
			r.wait(&candidate{chain: c.chain, within: side, bits: bits, record: c.record})
		}
	}
}

func (s *segment) middle() span {
	pos := int(s.ref) + int(s.length)/2
	return span{pos, pos + 1}
}

// align queues a candidate again if its alignment is good enough, and the rest of its band as new ones.
func (r *ranker) align(c *candidate) {
	r.strips = r.strips[:0]
	query, ref := r.queries.of(r.queryFrame(c)), r.database.of(r.refFrame(c))
	a := r.aligner.Align(query, r.band(c))
	if a.Score == 0 {
		return
	}
	inRef := span{c.within.from + a.RefStart, c.within.from + a.RefEnd}
	r.waitAround(c, inRef, r.alphabet.scores.Bits(float64(a.Score)))
	c.within, c.alignment = inRef, &a
	c.bits = r.alphabet.scores.Bits(r.alphabet.adjusted(a.Score, query, span{a.QueryStart, a.QueryEnd}, ref, inRef))
	if r.significant(c.bits) || isCopy(&a, r.wholes[c.chain[0].queryFrame]) {
		r.waiting.Push(c)
	}
}

// isCopy reports whether an alignment starts with so many identical residues of the query, unless that is 0.
func isCopy(a *local.Alignment, whole int) bool {
	return whole > 0 && a.QueryStart == 0 && a.Cigar[:1].Counts().Identical >= whole
}
