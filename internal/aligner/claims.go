package aligner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// claims hold the positions that are outside the records or within an alignment.
type claims struct {
	*worker
	ref      [2]*bitset.Set // along each strand
	query    *bitset.Set
	oneToOne bool // whether the reference is claimed too
}

func (j *job) newClaims(oneToOne bool) *claims {
	outside := func(g *packed.Genome, reverse bool) *bitset.Set {
		spans := make([]packed.Span, len(g.Records))
		for i, r := range g.Records {
			if spans[i] = r.Span; reverse {
				r = g.Records[len(spans)-1-i]
				spans[i] = packed.Span{Start: uint32(g.Size) - r.End, End: uint32(g.Size) - r.Start}
			}
		}
		return packed.Outside(spans, g.Size)
	}
	return &claims{j.newWorker(), [2]*bitset.Set{outside(j.ref, false), outside(j.ref, true)}, outside(j.query, false), oneToOne}
}

func (c *claims) refAlong(reverse bool) *bitset.Set {
	if reverse {
		return c.ref[1]
	}
	return c.ref[0]
}

// room returns the free residues of each side after a span, or before it.
func (c *claims) room(s span, backwards bool) (refs, queries int) {
	if backwards {
		return packed.Room(c.refAlong(s.reverse), s.ref, true), packed.Room(c.query, s.query, true)
	}
	return packed.Room(c.refAlong(s.reverse), s.refEnd, false), packed.Room(c.query, s.queryEnd, false)
}

func (c *claims) claim(s span) {
	c.query.AddRange(s.query, s.queryEnd)
	if size := c.job.ref.Size; c.oneToOne {
		c.refAlong(s.reverse).AddRange(s.ref, s.refEnd)
		c.refAlong(!s.reverse).AddRange(size-s.refEnd, size-s.ref)
	}
}

// settle gives each piece in turn what is still free of it, extends that, and keeps it if it is significant.
func (c *claims) settle(ctx context.Context, pieces []piece) (settled []piece, err error) {
	for _, rest := range pieces {
		for len(rest.cigar) > 0 {
			p := c.bestStretch(c.takeFree(&rest))
			if len(p.cigar) == 0 || !c.promising(p) {
				continue
			}
			if c.extend(ctx, &p, c.room); p.score >= c.minScore {
				c.claim(p.span)
				settled = append(settled, p)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(settled, func(a, b piece) int { return cmp.Compare(a.query, b.query) })
	return settled, nil
}

// takeFree removes the first columns of rest, and returns those of them that are free on both sides.
func (c *claims) takeFree(rest *piece) piece {
	refClaims := c.refAlong(rest.reverse)
	for len(rest.cigar) > 0 {
		op := rest.cigar[0]
		n := int(op.Length)
		if !op.IsGap() {
			n = max(refClaims.NextAbsent(rest.ref, rest.ref+n)-rest.ref, c.query.NextAbsent(rest.query, rest.query+n)-rest.query)
		}
		if n == 0 {
			break
		}
		rest.drop(n)
	}
	free := piece{span: rest.span}
	free.refEnd, free.queryEnd = free.ref, free.query
	refRoom, queryRoom := c.room(free.span, false)
	if rest.refEnd-rest.ref <= refRoom && rest.queryEnd-rest.query <= queryRoom {
		free, rest.cigar = *rest, nil
		return free
	}
	for len(rest.cigar) > 0 {
		op := rest.cigar[0]
		if refs, queries := op.Spans(); op.IsGap() && (refs > refRoom || queries > queryRoom) {
			break
		} else if !op.IsGap() {
			op.Length = uint32(min(refs, refRoom, queryRoom))
		}
		if op.Length == 0 {
			break
		}
		refs, queries := op.Spans()
		free.cigar, refRoom, queryRoom = free.cigar.Add(op.Kind, int(op.Length)), refRoom-refs, queryRoom-queries
		rest.drop(int(op.Length))
	}
	return free
}

// drop removes n columns of the first operation.
func (p *piece) drop(n int) {
	p.skip(dp.Op{Length: uint32(n), Kind: p.cigar[0].Kind})
	if p.cigar[0].Length -= uint32(n); p.cigar[0].Length == 0 {
		p.cigar = p.cigar[1:]
	}
}

// bestStretch returns the run of operations with the highest score, and sets its ends and score.
func (w *worker) bestStretch(p piece) (best piece) {
	at, start, first, score := p.span, p.span, 0, 0
	for i, op := range p.cigar {
		score += w.score(at, op)
		if at.skip(op); score <= 0 {
			start, first, score = at, i+1, 0
		} else if score > best.score {
			start.refEnd, start.queryEnd, start.score = at.ref, at.query, score
			best = piece{start, p.cigar[first : i+1]}
		}
	}
	return best
}
