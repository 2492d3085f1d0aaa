package match

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/sequence"
)

// Longest returns at most limit matches, in the order of Stream: all those of
// at least minLength, which is the lowest length from the options' that leaves
// no more than limit. Its time does not depend on the number of shorter matches.
func Longest(ctx context.Context, ref, query *sequence.Genome, opts Options, limit int) (matches []Match, minLength int, err error) {
	if limit < 0 {
		return nil, 0, fmt.Errorf("limit %d is negative", limit)
	}
	p, err := newPair(ref, query, opts)
	if err != nil {
		return nil, 0, err
	}
	search, err := p.Search(ctx, limit)
	if err != nil {
		return nil, 0, err
	}
	best := shortlist{limit: limit, minLength: uint32(p.MinLength)}
	heavy := p.Bounds(search.Heavy)
	for _, m := range search.Listed {
		if m.Length >= best.minLength && !heavy.Hold(m) {
			best.add(m)
		}
	}
	if best.trim(); int(best.minLength) >= 2*p.MinLength && !search.Heavy.Empty() {
		// So few repeats are heavy at this length that a new search costs less than sorting those of this one.
		opts.MinLength, opts.Workspace = int(best.minLength), nil
		return Longest(ctx, ref, query, opts, limit)
	}
	table, err := p.Table(ctx, search)
	if err != nil {
		return nil, 0, err
	}
	if err := best.addRepeats(ctx, p, table); err != nil {
		return nil, 0, err
	}
	best.trim()
	packed.SortByQuery(best.matches)
	matches, err = packed.Locate[Match](ctx, p.Threads, p.Ref, p.Query, best.matches)
	return matches, max(int(best.minLength), opts.MinLength), err
}

// A shortlist holds every match offered so far that has at least minLength, which only rises.
type shortlist struct {
	limit     int
	minLength uint32
	matches   []packed.Match
}

func (s *shortlist) add(m packed.Match) {
	if s.matches = append(s.matches, m); len(s.matches)/2 > s.limit {
		s.trim()
	}
}

func (s *shortlist) trim() {
	if len(s.matches) <= s.limit {
		return
	}
	lengths := make([]uint32, len(s.matches))
	for i, m := range s.matches {
		lengths[i] = m.Length
	}
	sorting.Radix(lengths, func(length *uint32) uint32 { return *length })
	s.minLength = lengths[len(lengths)-1-s.limit] + 1
	s.matches = slices.DeleteFunc(s.matches, func(m packed.Match) bool { return m.Length < s.minLength })
}

// addRepeats adds the matches that lie wholly in the heavy regions. It takes the
// query's blocks in a shuffled order, so that the minimum rises early even where
// the matches grow longer from left to right.
func (s *shortlist) addRepeats(ctx context.Context, p seed.Pair, table *suffix.Table) error {
	const blockSize = 256
	blocks := slices.Collect(slices.Chunk(table.Places(0, math.MaxUint32), blockSize))
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
	var starting []packed.Match
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, place := range block {
			starting = table.AppendStarting(starting[:0], place, s.minLength)
			for _, m := range starting {
				if m.Length >= s.minLength && p.ExtendRight(m) == m {
					s.add(m)
				}
			}
		}
	}
	return nil
}
