package seed

import (
	"context"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/sequence"
)

// A Search stands for all the matches of two whole genomes, in memory that
// follows their size and not the number of matches. Its users do not change it.
type Search struct {
	Listed []packed.Match // in query order
	Heavy  Heavy
	// keeps is how many of the longest matches are sure to be there, besides those that moves need.
	keeps int
	of    searchKey
	table *suffix.Table
}

type searchKey struct {
	ref, query *packed.Genome
	minLength  int
	strand     sequence.Strand
}

func (p Pair) searchKey() searchKey { return searchKey{p.Ref, p.Query, p.MinLength, p.Strand} }

func (p Pair) searched(longest int) bool {
	s := p.Workspace.search
	return s != nil && s.of == p.searchKey() && s.keeps >= longest
}

// SharesSearch reports whether the pair's search has been made, or will be for others.
func (p Pair) SharesSearch() bool { return p.Workspace.sharing.BothWays || p.searched(All) }

// mirror turns the search into that of the same genomes, exchanged.
func (s *Search) mirror() {
	packed.Mirror(s.Listed)
	packed.SortByQuery(s.Listed)
	s.of.ref, s.of.query, s.Heavy, s.table = s.of.query, s.of.ref, s.Heavy.Mirrored(), nil
}

// Search returns the pair's search, from the workspace if it is the latest. It holds what moves need, and so many of the longest matches.
func (p Pair) Search(ctx context.Context, longest int) (*Search, error) {
	w := p.Workspace
	if w.sharing.BothWays {
		if longest = All; !p.searched(All) && p.Mirrored().searched(All) {
			w.search.mirror()
		}
	}
	if p.searched(longest) {
		return w.search, nil
	}
	w.search = nil
	query := NewSide(p.Query, p.Query.Blocked, p.MinLength)
	if err := p.indexWhole(ctx, query); err != nil {
		return nil, err
	}
	pruner := &pruner{longest: longest}
	found, err := p.list(ctx, query, pruner)
	if err != nil {
		return nil, err
	}
	if !pruner.pruned {
		longest = All
	}
	listed, err := packed.Merge(ctx, p.Threads, p.Query, found.Listed...)
	if err != nil {
		return nil, err
	}
	w.search = &Search{Listed: listed, Heavy: found.Heavy, keeps: longest, of: p.searchKey()}
	return w.search, nil
}

// Table returns the table of the search's heavy regions.
func (p Pair) Table(ctx context.Context, s *Search) (*suffix.Table, error) {
	var err error
	if s.table == nil {
		s.table, err = p.newTable(ctx, s.Heavy)
	}
	return s.table, err
}

// Walk starts a walk through the search's heavy regions: by their table if that has been made, and else without one if it can.
func (p Pair) Walk(ctx context.Context, s *Search) (suffix.Walk, error) {
	if s.table == nil && !s.Heavy.Empty() {
		if walk, err := suffix.NewLookup(ctx, p.Threads, p.Regions(s.Heavy), p.MinLength); walk != nil || err != nil {
			return walk, err
		}
	}
	table, err := p.Table(ctx, s)
	if err != nil {
		return nil, err
	}
	return table.Walk(), nil
}

var noRepeats = new(suffix.Table)

func (p Pair) newTable(ctx context.Context, heavy Heavy) (*suffix.Table, error) {
	if heavy.Empty() {
		return noRepeats, nil
	}
	sorted, err := suffix.Sort(ctx, p.Threads, p.Regions(heavy), p.MinLength)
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
	room := min(packed.Room(p.Ref.Blocked, boundary, m.Reverse), packed.Room(p.Query.Blocked, q, false))
	return m.Slice(0, m.Length+uint32(ref.CommonPrefix(r, p.Query.Forward, q, room)))
}
