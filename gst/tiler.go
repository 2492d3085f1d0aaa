package gst

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/match"
)

// A tiler's query is always the first genome, so ties fall in the order of packed.ByQuery.
type tiler struct {
	seed.Pair
	given seed.Pair
	marks marks
	tiles []packed.Match
	// covered counts the residues in tiles, and coveredBefore those before the latest search length.
	covered, coveredBefore int
}

// marks are the positions that are unmatchable or lie in a tile.
type marks struct{ ref, query *bitset.Set }

func newTiler(ctx context.Context, p seed.Pair) (t *tiler, err error) {
	t = &tiler{Pair: p, given: p}
	if packed.Compare(p.Ref, p.Query) < 0 {
		t.Pair = p.Mirrored()
	}
	if p.Small() {
		t.Threads = 1
	}
	t.marks.ref, t.marks.query, err = t.Marks(ctx)
	// Room that no tile uses is never touched, so it costs nothing, whereas growing would copy.
	t.tiles = mem.Make[packed.Match](t.Query.Residues / max(t.MinLength, 16))[:0]
	return t, err
}

func (t *tiler) mirrored() bool { return t.Ref != t.given.Ref }

// A round is the matches of at least a search length: some listed, and the others within sorted suffixes.
type round struct {
	seed.Found
	length int
	sort   func(context.Context) (*suffix.Array, error)
	// mirrored is set if the suffixes are those of the genomes exchanged.
	mirrored bool
}

// scan finds the matches of at least length among unmarked residues. It may choose a lower search length.
func (t *tiler) scan(ctx context.Context, length int) (r round, err error) {
	if t.covered == 0 && (t.Small() || length == t.given.SearchedFrom()) {
		return t.scanWhole(ctx, length)
	}
	ref, query, err := t.unmarked(ctx, length)
	if err != nil {
		return r, err
	}
	r.length = length
	if r.Found, err = t.Scan(ctx, ref, query, length); err == nil && length > t.MinLength && t.mostlyHeavy(r.Heavy) {
		// Sorting these repeats again for each search length would cost more than sorting everything once.
		ref, query, err = t.unmarked(ctx, t.MinLength)
		r = round{Found: seed.Found{Heavy: seed.Heavy{Ref: ref.Spans, Query: query.Spans}}, length: t.MinLength}
	}
	r.sort = func(ctx context.Context) (*suffix.Array, error) { return t.From(r.length).Sort(ctx, r.Heavy) }
	return r, err
}

// scanWhole uses the search that moves and matches of the same pair can share.
func (t *tiler) scanWhole(ctx context.Context, length int) (round, error) {
	p := t.given.From(length)
	search, err := p.Search(ctx)
	if err != nil {
		return round{}, err
	}
	listed := search.Listed
	if t.mirrored() {
		listed = slices.Clone(listed)
		packed.Mirror(listed)
	}
	sort := func(ctx context.Context) (*suffix.Array, error) { return p.Sorted(ctx, search) }
	return round{seed.Found{Listed: [][]packed.Match{listed}}, length, sort, t.mirrored()}, nil
}

func (t *tiler) unmarked(ctx context.Context, length int) (ref, query seed.Side, err error) {
	err = parallel.Do(ctx, t.Threads,
		func(context.Context) error { ref = seed.NewSide(t.Ref, t.marks.ref, length); return nil },
		func(context.Context) error { query = seed.NewSide(t.Query, t.marks.query, length); return nil })
	return ref, query, err
}

func (t *tiler) mostlyHeavy(h seed.Heavy) bool {
	return !h.Empty() && 2*(packed.TotalLen(h.Ref)+packed.TotalLen(h.Query)) > t.unmarkedResidues()
}

func (t *tiler) unmarkedResidues() int { return t.Ref.Residues + t.Query.Residues - 2*t.covered }

// mark lays what a scan found, longest first, down to the search length.
func (t *tiler) mark(ctx context.Context, r round) error {
	var (
		listed  *queues
		repeats *classes
	)
	err := parallel.Do(ctx, t.Threads,
		func(ctx context.Context) error {
			sorted, err := r.sort(ctx)
			if err == nil {
				repeats = newClasses(sorted, r.mirrored, t.marks, uint32(r.length))
			}
			return err
		},
		func(ctx context.Context) (err error) {
			listed, err = newQueues(ctx, t.Threads, r.Listed, t.marks, uint32(r.length))
			return err
		})
	if err != nil {
		return err
	}
	progress.Begin(ctx, "laying tiles", 0)
	t.coveredBefore = t.covered
	for {
		length := max(listed.longest(), repeats.longest())
		if length == 0 {
			return nil
		}
		if err := t.markLength(ctx, length, listed, repeats); err != nil {
			return err
		}
	}
}

// markLength lays the matches of one length from both sources, in the order that breaks ties.
func (t *tiler) markLength(ctx context.Context, length uint32, listed *queues, repeats *classes) error {
	queue, err := listed.take(ctx, length)
	if err != nil {
		return err
	}
	repeats.open(length)
	for i, m := range queue {
		if i+mem.Ahead < len(queue) {
			t.marks.fetch(queue[i+mem.Ahead])
		}
		for r, ok := repeats.first(); ok && packed.ByQuery(r, m) < 0; r, ok = repeats.first() {
			t.lay(r)
		}
		if t.marks.whole(m) {
			t.lay(m)
		} else {
			listed.requeue(m)
		}
	}
	for r, ok := repeats.first(); ok; r, ok = repeats.first() {
		t.lay(r)
	}
	return ctx.Err()
}

// whole reports whether m is unmarked. Tiles are laid longest first, so none
// fits strictly inside m: if both ends are unmarked, all of it is.
func (k marks) whole(m packed.Match) bool {
	// No branch between the loads, so that their cache misses overlap.
	return k.query.Bit(int(m.Query))|k.query.Bit(int(m.QueryEnd())-1)|k.ref.Bit(int(m.Ref))|k.ref.Bit(int(m.RefEnd())-1) == 0
}

func (k marks) fetch(m packed.Match) {
	k.query.Fetch(int(m.Query))
	k.ref.Fetch(int(m.Ref))
}

func (t *tiler) lay(m packed.Match) {
	t.marks.ref.AddRange(int(m.Ref), int(m.RefEnd()))
	t.marks.query.AddRange(int(m.Query), int(m.QueryEnd()))
	t.tiles, t.covered = append(t.tiles, m), t.covered+int(m.Length)
}

// result returns the tiles as the caller's pair has them, in query order.
func (t *tiler) result(ctx context.Context) ([]match.Match, error) {
	t.marks = marks{}
	t.Forget()
	if t.mirrored() {
		packed.Mirror(t.tiles)
	}
	tiles, err := packed.Merge(ctx, t.Threads, t.given.Query, t.tiles)
	if err != nil {
		return nil, err
	}
	return packed.Locate[match.Match](ctx, t.Threads, t.given.Ref, t.given.Query, tiles)
}
