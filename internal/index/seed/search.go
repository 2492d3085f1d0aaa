package seed

import (
	"context"
	"sync"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/sequence"
)

// A Search stands for all the matches of two whole genomes, in memory that
// follows their size and not the number of matches. Several threads may read it.
type Search struct {
	Listed []packed.Match // in query order
	Heavy  Heavy
	of     searchKey

	mutex  sync.Mutex
	sorted *suffix.Array
}

type searchKey struct {
	ref, query *packed.Genome
	minLength  int
	strand     sequence.Strand
}

func (p Pair) searchKey() searchKey { return searchKey{p.Ref, p.Query, p.MinLength, p.Strand} }

// SearchedFrom returns the minimum length of the search that the workspace has of the pair's genomes, or will have for others, or 0.
func (p Pair) SearchedFrom() int {
	switch s := p.Workspace.search; {
	case p.Workspace.sharing.BothWays:
		return p.MinLength
	case s != nil && s.of == p.From(s.of.minLength).searchKey():
		return s.of.minLength
	}
	return 0
}

// Search returns the pair's search, from the workspace if it is the latest.
func (p Pair) Search(ctx context.Context) (*Search, error) {
	w := p.Workspace
	if s := w.search; s != nil && s.of == p.searchKey() {
		return s, nil
	} else if s != nil && w.sharing.BothWays && s.of == p.Mirrored().searchKey() {
		packed.Mirror(s.Listed)
		packed.SortByQuery(s.Listed)
		s.of, s.Heavy, s.sorted = p.searchKey(), s.Heavy.Mirrored(), nil
		return s, nil
	}
	w.search = nil
	s, err := p.search(ctx, false)
	w.search = s
	return s, err
}

func (p Pair) search(ctx context.Context, forMoves bool) (*Search, error) {
	query, err := p.indexWhole(ctx)
	if err != nil {
		return nil, err
	}
	found, err := p.list(ctx, query, forMoves)
	if err != nil {
		return nil, err
	}
	listed, err := packed.Merge(ctx, p.Threads, p.Query, found.Listed...)
	if err != nil {
		return nil, err
	}
	return &Search{Listed: listed, Heavy: found.Heavy, of: p.searchKey()}, nil
}

// Sorted returns the suffixes of the search's heavy regions.
func (p Pair) Sorted(ctx context.Context, s *Search) (_ *suffix.Array, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.sorted == nil {
		s.sorted, err = p.Sort(ctx, s.Heavy)
	}
	return s.sorted, err
}

// Sort returns the suffixes of heavy regions.
func (p Pair) Sort(ctx context.Context, h Heavy) (*suffix.Array, error) {
	if h.Empty() {
		return new(suffix.Array), nil
	}
	return suffix.Sort(ctx, p.Threads, p.regions(h), p.MinLength)
}

// repeats sorts only the reference's heavy regions if it can, unless both have been sorted.
func (p Pair) repeats(ctx context.Context, s *Search) (interface{ Walk() suffix.Walk }, error) {
	s.mutex.Lock()
	unsorted := s.sorted == nil
	s.mutex.Unlock()
	if p.Collect(); unsorted && !s.Heavy.Empty() {
		if lookup, err := suffix.NewLookup(ctx, p.Threads, p.regions(s.Heavy), p.MinLength); lookup != nil || err != nil {
			return lookup, err
		}
	}
	sorted, err := p.Sorted(ctx, s)
	if err != nil {
		return nil, err
	}
	return suffix.NewTable(sorted, p.Ref, p.Query), nil
}

// ExtendRight returns m with as many more residues at its end in the query as match.
func (p Pair) ExtendRight(m packed.Match) packed.Match {
	boundary, r := int(m.RefEnd()), int(m.RefEnd())
	if m.Reverse {
		boundary, r = int(m.Ref), p.Ref.Size-int(m.Ref)
	}
	ref, q := p.Ref.Strand(m.Reverse), int(m.QueryEnd())
	if ref.Code(r) != p.Query.Forward.Code(q) {
		return m
	}
	room := p.Ref.Blocked.Room(boundary, m.Reverse, p.Query.Blocked.Next(q)-q)
	return m.Slice(0, m.Length+uint32(ref.CommonPrefix(r, p.Query.Forward, q, room)))
}
