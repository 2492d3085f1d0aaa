package search

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// To tile a gene against a chromosome reads the whole chromosome, hit after hit.
// But tiles lie within matches, so one list of the matches with all its genes
// tells which excerpts of the chromosome give each gene the same tiles.

// A pair is a query of a batch and a record of the database.
type pair struct{ query, record int }

// longRecord is the length from which reading a record outweighs tiling it.
const longRecord = 1 << 14

func outweighs(long, short int) bool { return long >= longRecord && long >= 4*short }

// A star is one long side and its pairs with short ones.
type star struct {
	long   *sequence.Genome
	pairs  []pair
	shorts []*sequence.Genome
	found  [][]span // by pair; nil if there were too many matches
}

// findExcerpts returns, for the pairs with a segment in which one side outweighs the other, the matched parts of that side.
func (b *batch) findExcerpts(ctx context.Context, segments []segment) (map[pair][]span, error) {
	stars, threads := b.stars(segments), parallel.Threads(b.Options.Threads)
	opts := b.Options
	opts.Threads = max(1, threads/max(1, len(stars)))
	err := parallel.For(ctx, threads, len(stars), func(_, i int) error { return stars[i].find(ctx, opts) })
	excerpts := map[pair][]span{}
	for _, s := range stars {
		for i, spans := range s.found {
			excerpts[s.pairs[i]] = spans
		}
	}
	return excerpts, err
}

func (b *batch) stars(segments []segment) []*star {
	stars, seen := map[*sequence.Genome]*star{}, map[pair]bool{}
	for i := range segments {
		p := pair{int(b.queries.frames[segments[i].queryFrame].record), int(b.database.frames[segments[i].refFrame].record)}
		refLength, queryLength := b.Database.RecordLen(p.record), b.genomes[p.query].Len()
		if !outweighs(max(refLength, queryLength), min(refLength, queryLength)) || seen[p] {
			continue
		}
		long, short := b.record(p.record), b.genomes[p.query]
		if refLength < queryLength {
			long, short = short, long
		}
		if stars[long] == nil {
			stars[long] = &star{long: long}
		}
		s := stars[long]
		s.pairs, s.shorts, seen[p] = append(s.pairs, p), append(s.shorts, short), true
	}
	return slices.Collect(maps.Values(stars))
}

var errTooManyMatches = errors.New("too many matches")

func (s *star) find(ctx context.Context, opts match.Options) error {
	var letters [][]byte
	for _, short := range s.shorts {
		letters = append(letters, short.AppendResidues(nil, 0, 0, short.Len()))
	}
	shorts, err := genomeLike(s.long, letters)
	if err != nil {
		return err
	}
	// In repeats, listing the matches can take longer than the tilings that it is to shorten.
	const residuesPerMatch, mostMatches = 64, 1 << 22
	found, left := make([][]span, len(s.pairs)), min(len(s.pairs)*s.long.Len()/residuesPerMatch, mostMatches)
	err = match.Stream(ctx, shorts, s.long, opts, func(matches []match.Match) error {
		for _, m := range matches {
			spans, start, end := found[m.RefRecord], m.QueryStart, m.QueryStart+m.Length
			if last := len(spans) - 1; last >= 0 && start <= spans[last].to {
				spans[last].to = max(spans[last].to, end)
			} else {
				found[m.RefRecord] = append(spans, span{start, end})
			}
		}
		if left -= len(matches); left < 0 {
			return errTooManyMatches
		}
		return nil
	})
	if errors.Is(err, errTooManyMatches) {
		return nil
	}
	s.found = found
	return err
}

// excerpt returns parts of a long record. Ties between tiles turn on which side is the shorter, so it stays longer than the other.
func excerpt(long *sequence.Genome, parts []span, shortLength int) (*sequence.Genome, error) {
	const matchesNothing = 'X'
	var letters [][]byte
	for _, part := range parts {
		letters = append(letters, long.AppendResidues(nil, 0, part.from, part.to))
	}
	return genomeLike(long, append(letters, slices.Repeat([]byte{matchesNothing}, shortLength+1)))
}

// genomeLike returns records under the rules of another genome.
func genomeLike(other *sequence.Genome, records [][]byte) (*sequence.Genome, error) {
	b := packed.NewBuilder(packed.Of(other).Scheme, 0)
	for _, letters := range records {
		if err := errors.Join(b.StartRecord(""), b.Append(letters)); err != nil {
			return nil, err
		}
	}
	return packed.Wrap[sequence.Genome](b.Finish()), nil
}
