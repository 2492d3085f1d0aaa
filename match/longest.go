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
	length := p.MinLength
	if !p.Small() && p.SearchedFrom() != length {
		survey, err := p.Survey(ctx)
		if err != nil {
			return nil, 0, err
		}
		length = survey.LengthFor(limit)
	}
	var best shortlist
	// A length that leaves no more than the limit may not be the lowest.
	for ; best.minLength <= best.from && int(best.from) != p.MinLength; length = max(p.MinLength, 2*length/3) {
		if best, err = longestFrom(ctx, p.From(length), limit); err != nil {
			return nil, 0, err
		}
	}
	packed.SortByQuery(best.matches)
	matches, err = packed.Locate[Match](ctx, p.Threads, p.Ref, p.Query, best.matches)
	return matches, max(int(best.minLength), opts.MinLength), err
}

func longestFrom(ctx context.Context, p seed.Pair, limit int) (best shortlist, err error) {
	search, err := p.Search(ctx)
	if err != nil {
		return best, err
	}
	sorted, err := p.Sorted(ctx, search)
	if err != nil {
		return best, err
	}
	best = shortlist{limit: limit, from: uint32(p.MinLength), minLength: uint32(p.MinLength), matches: make([]packed.Match, 0, min(limit, len(search.Listed)))}
	heavy := p.Bounds(search.Heavy)
	for _, m := range search.Listed {
		if m.Length >= best.minLength && !heavy.Hold(m) {
			best.add(m)
		}
	}
	// Most suffixes share little. If the few that share much fill the list, the others need no table.
	for length, below := 4*best.from, uint32(math.MaxUint32); ; length, below = length*2/3, length {
		best.trim()
		if length = max(length, best.minLength); length >= below {
			return best, nil
		}
		part := sorted.From(int(length))
		if part == sorted {
			length = best.minLength
		}
		if err := best.addRepeats(ctx, p, suffix.NewTable(part, p.Ref, p.Query), below); err != nil {
			return best, err
		}
	}
}

// A shortlist holds every match offered so far that has at least minLength, which only rises from where it began.
type shortlist struct {
	limit           int
	from, minLength uint32
	matches         []packed.Match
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

// addRepeats adds the matches below a length that lie wholly in the heavy regions. It takes the
// query's blocks in a shuffled order, so that the minimum rises early even where
// the matches grow longer from left to right.
func (s *shortlist) addRepeats(ctx context.Context, p seed.Pair, table *suffix.Table, below uint32) error {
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
				if m.Length >= s.minLength && m.Length < below && p.ExtendRight(m) == m {
					s.add(m)
				}
			}
		}
	}
	return nil
}
