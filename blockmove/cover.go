// Package blockmove covers a query with block moves from a reference, by the
// greedy method of Tichy (1984), and turns the cover into an edit script.
package blockmove

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/mem"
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
	matches, err := newFinder(ctx, p)
	if err != nil {
		return nil, err
	}
	moves := mem.Make[packed.Match](min(len(matches.listed), p.Query.Residues/p.MinLength))[:0]
	var lastEnd uint32
	for q := matches.nextStart(); q != suffix.Nowhere; {
		longest := matches.longestAt(q)
		if len(longest) == 0 {
			q = matches.nextStart()
			continue
		}
		move := firstFrom(lastEnd, longest)
		moves, q, lastEnd = append(moves, move), move.QueryEnd(), move.RefEnd()
		if len(moves)%movesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return packed.Locate[match.Match](ctx, p.Threads, p.Ref, p.Query, moves)
}

const (
	maxTies       = 1000
	movesPerCheck = 1 << 12
)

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
	minLength uint32
	listed    []packed.Match // those not yet reached
	furthest  []packed.Match // those reached that end last
	repeats   suffix.Walk
	longest   []packed.Match
}

func newFinder(ctx context.Context, p seed.Pair) (*finder, error) {
	search, err := p.Search(ctx, 0)
	if err != nil {
		return nil, err
	}
	repeats, err := p.Walk(ctx, search)
	if err != nil {
		return nil, err
	}
	return &finder{minLength: uint32(p.MinLength), listed: search.Listed, repeats: repeats}, nil
}

// nextStart returns the lowest position, beyond those asked about, at which a new match may start.
func (f *finder) nextStart() uint32 {
	if len(f.listed) == 0 {
		return f.repeats.Next()
	}
	return min(f.listed[0].Query, f.repeats.Next())
}

// longestAt returns the longest matches from q, some perhaps twice, or none if they are too short.
func (f *finder) longestAt(q uint32) []packed.Match {
	f.reach(q)
	f.longest = f.longest[:0]
	length := f.minLength
	if len(f.furthest) > 0 && uint64(f.furthest[0].QueryEnd()) >= uint64(q)+uint64(length) {
		length = f.furthest[0].QueryEnd() - q
		for _, m := range f.furthest {
			f.longest = append(f.longest, m.Slice(q-m.Query, length))
		}
	}
	listed := len(f.longest)
	if f.longest = f.repeats.AppendLongest(f.longest, q, length, maxTies); len(f.longest) > listed && f.longest[listed].Length > length {
		return f.longest[listed:]
	}
	return f.longest
}

func (f *finder) reach(q uint32) {
	for ; len(f.listed) > 0 && f.listed[0].Query <= q; f.listed = f.listed[1:] {
		switch m := f.listed[0]; {
		case len(f.furthest) == 0 || m.QueryEnd() > f.furthest[0].QueryEnd():
			f.furthest = append(f.furthest[:0], m)
		case m.QueryEnd() == f.furthest[0].QueryEnd():
			f.furthest = append(f.furthest, m)
		}
	}
}
