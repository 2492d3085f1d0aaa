// Package blockmove covers a query with block moves from a reference, by the
// greedy method of Tichy (1984), and turns the cover into an edit script.
package blockmove

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Cover returns the moves that build query from ref, in query order. From left
// to right it takes the longest match that starts here, or else passes one
// residue. The reference may be used many times. At minimum length 1 no cover
// has fewer moves.
//
// Among equally long matches it takes the first that starts at or after the last
// move's end in the reference, wrapping round, and forward before reverse.
// Among more than 1,000 it takes one that the genomes and settings fix.
//
// Time and memory are linear in the genomes, however many matches they have.
func Cover(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]match.Match, error) {
	p, err := seed.NewPair(ref, query, opts.MinLength, opts.Strand, opts.Threads, opts.Workspace)
	if err != nil {
		return nil, err
	}
	newCursor, scans, err := p.Cursors(ctx)
	if err != nil {
		return nil, err
	}
	parts := make([]cover, 1)
	if scans && p.Threads > 1 {
		parts = make([]cover, partsPerThread*p.Threads)
	}
	border := func(part int) uint32 { return uint32(p.Query.Size * part / len(parts)) }
	err = parallel.For(ctx, p.Threads, len(parts), func(_, i int) error {
		parts[i] = cover{finder: finder{minLength: uint32(p.MinLength), Cursor: newCursor()}, next: border(i)}
		for parts[i].next < border(i+1) && ctx.Err() == nil {
			parts[i].advance(border(i + 1))
		}
		return nil
	})
	moves := join(ctx, parts)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	p.Collect()
	return packed.Locate[match.Match](ctx, p.Threads, p.Ref, p.Query, moves)
}

// A cover is the moves from some position of the query on, as if none came before.
type cover struct {
	finder
	moves         []packed.Match
	next, lastEnd uint32
}

// advance adds the moves that start before a position, but no more than a few thousand.
func (c *cover) advance(to uint32) {
	const mostSteps = 1 << 12
	for step := 0; step < mostSteps && c.next < to; step++ {
		if longest := c.longestAt(c.next); len(longest) > 0 {
			move := firstFrom(c.lastEnd, longest)
			c.moves, c.next, c.lastEnd = append(mem.Grow(c.moves, 1), move), move.QueryEnd(), move.RefEnd()
		} else {
			c.next = c.Next()
		}
	}
}

// join carries each cover on into the next, until they make the same move. From there on they are the same.
func join(ctx context.Context, parts []cover) []packed.Match {
	right, done := &parts[0], [][]packed.Match{}
	for i := 1; i < len(parts); i++ {
		for k, move := range parts[i].moves {
			for right.next <= move.Query && ctx.Err() == nil {
				right.advance(move.Query + 1)
			}
			if n := len(right.moves); n > 0 && right.moves[n-1] == move {
				done, parts[i].moves, right = append(done, right.moves[:n-1]), parts[i].moves[k:], &parts[i]
				break
			}
		}
	}
	for right.next < suffix.Nowhere && ctx.Err() == nil {
		right.advance(suffix.Nowhere)
	}
	return slices.Concat(append(done, right.moves)...)
}

const partsPerThread = 4

// maxTies is a variable so that tests can pass it with small input.
var maxTies = 1000

// firstFrom returns the match that starts soonest from a reference position.
func firstFrom(pos uint32, matches []packed.Match) packed.Match {
	best := matches[0]
	for _, m := range matches[1:] {
		// The subtraction wraps round, as the search does.
		if m.Ref-pos < best.Ref-pos || m.Ref == best.Ref && !m.Reverse {
			best = m
		}
	}
	return best
}

// A finder gives the longest matches at rising query positions. Each is part
// of a listed match, or lies in the heavy regions and comes from a walk through those.
type finder struct {
	*seed.Cursor
	minLength uint32
	furthest  []packed.Match // those reached that end last
	longest   []packed.Match
}

// longestAt returns the longest matches from q, some perhaps twice, or none if they are too short.
func (f *finder) longestAt(q uint32) []packed.Match {
	f.add(f.Reach(q))
	length := max(f.minLength, f.listedLength(q))
	if f.longest = f.Repeats.AppendLongest(f.longest[:0], q, length, maxTies); len(f.longest) > 0 {
		length = f.longest[0].Length
	}
	if len(f.longest) == maxTies { // there may be more, so the choice turns on which are listed
		f.add(f.Skipped())
	}
	if f.listedLength(q) == length {
		for _, m := range f.furthest {
			f.longest = append(f.longest, m.Slice(q-m.Query, length))
		}
	}
	return f.longest
}

func (f *finder) listedLength(q uint32) uint32 {
	if len(f.furthest) == 0 {
		return 0
	}
	return max(q, f.furthest[0].QueryEnd()) - q
}

func (f *finder) add(reached []packed.Match) {
	for _, m := range reached {
		switch {
		case len(f.furthest) == 0 || m.QueryEnd() > f.furthest[0].QueryEnd():
			f.furthest = append(f.furthest[:0], m)
		case m.QueryEnd() == f.furthest[0].QueryEnd():
			f.furthest = append(f.furthest, m)
		}
	}
}
