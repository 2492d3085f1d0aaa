package seed

import (
	"context"
	"math"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
)

// A Cursor gives the matches that go on from rising query positions. It scans
// only where it is asked, so the inside of a long match is never looked up.
type Cursor struct {
	// Repeats has those within the heavy regions.
	Repeats suffix.Walk

	scanner *scanner // nil if a search has listed all
	ahead   []packed.Match
	buffer  []packed.Match
	// The seeds before scanned have been looked up or skipped, which gives every match from a position before known.
	scanned, known int
	skipped        int // where the latest skip began
	window         int
}

// Cursors returns a maker of cursors, and whether they scan, so that several should share the query.
func (p Pair) Cursors(ctx context.Context) (newCursor func() *Cursor, scan bool, err error) {
	whole, err := p.SearchPays(ctx, 0)
	if err != nil {
		return nil, false, err
	}
	var s *Search
	var query Side
	switch {
	case whole:
		s, err = p.Search(ctx)
	case p.Large(): // cursors would hold the index and the sorted repeats at once
		s, err = p.search(ctx, true)
	default:
		scan, s = true, new(Search)
		if query, err = p.indexWhole(ctx); err == nil {
			s.Heavy, err = p.findHeavy(ctx, query)
		}
	}
	if err != nil {
		return nil, false, err
	}
	repeats, err := p.repeats(ctx, s)
	return func() *Cursor {
		c := &Cursor{Repeats: repeats.Walk(), ahead: s.Listed, known: math.MaxInt}
		if scan {
			c.scanner, c.known = new(scanner), 0
			c.scanner.reset(&p.Workspace.index, query)
		}
		return c
	}, scan, err
}

// Next returns the lowest position, beyond those asked about, at which a new match may start.
func (c *Cursor) Next() uint32 {
	next := uint32(min(c.known, int(c.Repeats.Next())))
	if len(c.ahead) > 0 {
		next = min(next, c.ahead[0].Query)
	}
	return next
}

// Reach returns the listed matches that start up to q, and that it has not returned before. It may cut off or
// leave out what lies before q, and may leave out those that Repeats has from there. They are valid until the next call.
func (c *Cursor) Reach(q uint32) (reached []packed.Match) {
	if c.skipped = math.MaxInt; int(q) >= c.known {
		c.scanFrom(int(q))
	}
	n := 0
	for n < len(c.ahead) && c.ahead[n].Query <= q {
		n++
	}
	reached, c.ahead = c.ahead[:n], c.ahead[n:]
	return reached
}

// scanFrom scans further each time, until a long match lets it skip.
func (c *Cursor) scanFrom(q int) {
	s, period := c.scanner, c.scanner.index.period()
	if c.window = min(2*c.window+1, Tuning.Chunk); q > c.scanned {
		c.skipped, c.scanned, c.window, s.first = c.scanned, q, 1, q
	}
	c.buffer = append(c.buffer[:0], c.ahead...)
	// A match that runs into a heavy seed is found at the first light one after it.
	for to := q + c.window + period; c.scanned < to; to = max(to, s.afterHeavy+period) {
		c.buffer, c.scanned = append(c.buffer, withoutInner(s.scan(c.scanned, to))...), to
	}
	packed.SortByQuery(c.buffer)
	if c.ahead, c.known = c.buffer, c.scanned-period+1; c.known >= s.query.Genome.Size {
		c.known = math.MaxInt
	}
}

// Skipped returns the matches that the latest Reach has left to Repeats.
func (c *Cursor) Skipped() []packed.Match {
	if c.skipped == math.MaxInt {
		return nil
	}
	s, q := c.scanner, c.scanner.first
	defer func(afterHeavy int) { s.first, s.afterHeavy = q, afterHeavy }(s.afterHeavy)
	s.first = c.skipped
	return s.scan(c.skipped, q)
}
