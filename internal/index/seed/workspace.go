package seed

import (
	"context"
	"errors"
	"math/bits"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Workspace keeps memory, the latest index and the latest search from one
// call to the next. The zero value is ready to use, by one call at a time.
type Workspace struct {
	sharing Sharing

	index   index
	indexed indexKey // zero unless the index is of a whole genome
	workers []*worker
	search  *Search
	survey  *Survey
	marks   [2]*bitset.Set

	kept any
}

type worker struct {
	scanner
	heavy    heavyMet
	unsorted []entry
	listed   mem.Slab[packed.Match]
}

// Handle is the underlying type of the public workspace, which so needs no exported method.
type Handle = struct{ workspace Workspace }

// A Sharing says what the calls on one pair of genomes have in common. It can change
// which of more than 1,000 equal moves is taken, so the library does not offer it.
type Sharing struct {
	// Queries is about how many will use the reference's index, if more than one. A denser index then pays.
	Queries int
	// BothWays has one search of the whole genomes serve the tiles, and the pair in both directions.
	BothWays bool
}

// Share sets the sharing of a workspace's further calls.
func Share[Public ~Handle](w *Public, s Sharing) { workspaceOf(w).sharing = s }

// Kept returns what a later stage keeps in the workspace, from one pair to the next.
func Kept[T any, Public ~Handle](public *Public) *T {
	w := workspaceOf(public)
	kept, ok := w.kept.(*T)
	if !ok {
		kept = new(T)
		w.kept = kept
	}
	return kept
}

// Collect gives the room of what a large pair no longer needs to its next step. The collector would come too late for that.
func (p Pair) Collect() {
	if p.Large() {
		debug.FreeOSMemory()
	}
}

// Forget drops the index, the search and the marks of a large pair that shares none. Nothing may use them meanwhile.
func (p Pair) Forget() {
	if w := p.Workspace; p.Large() && w.sharing == (Sharing{}) {
		w.index, w.indexed, w.workers, w.search, w.marks = index{}, indexKey{}, nil, nil, [2]*bitset.Set{}
		p.Collect()
	}
}

// Detach moves the index to a new workspace, so that the calls which need it can run beside others.
func Detach[Public ~Handle](public *Public) *Public {
	w := workspaceOf(public)
	detached := Public(Handle{Workspace{sharing: w.sharing, index: w.index, indexed: w.indexed, survey: w.survey}})
	w.index, w.indexed = index{}, indexKey{}
	return &detached
}

func workspaceOf[Public ~Handle](w *Public) *Workspace {
	if w == nil {
		return new(Workspace)
	}
	return &(*Handle)(unsafe.Pointer(w)).workspace // Public has the layout of Handle
}

// An indexKey holds all that the plan for a whole genome depends on.
type indexKey struct {
	ref            *packed.Genome
	length         int
	queryMagnitude int
	strand         sequence.Strand
}

// Marks returns copies of the blocked positions of both genomes, for a tiling
// to mark. They are valid until the next call.
func (p Pair) Marks(ctx context.Context) (ref, query *bitset.Set, err error) {
	marks, genomes := &p.Workspace.marks, [2]*packed.Genome{p.Ref, p.Query}
	err = parallel.For(ctx, p.Threads, len(marks), func(_, side int) error {
		marks[side] = genomes[side].Blocked.CopyInto(marks[side])
		return nil
	})
	return marks[0], marks[1], err
}

// Found is the outcome of a scan for one search length.
type Found struct {
	Listed [][]packed.Match // maximal within the sides, in no special order
	Heavy  Heavy
	// Crowded is set if repeats are so dense that matches multiply as the search length falls.
	Crowded bool
}

// Scan finds the matches of at least length between the open parts of the pair's genomes.
func (p Pair) Scan(ctx context.Context, ref, query Side, length int) (Found, error) {
	if ref.Length == 0 || query.Length == 0 {
		return Found{}, nil
	}
	if ref.Length > query.Length+query.Length/2 {
		// The smaller index is the faster.
		found, err := p.Mirrored().Scan(ctx, query, ref, length)
		for _, part := range found.Listed {
			packed.Mirror(part)
		}
		found.Heavy = found.Heavy.Mirrored()
		return found, err
	}
	p.Workspace.indexed = indexKey{}
	if err := p.buildIndex(ctx, ref, query, length, shortestSeed(ref.Genome, length)); err != nil {
		return Found{}, err
	}
	x := &p.Workspace.index
	crowded := length > p.MinLength && !x.hopeless && x.crowded(&p.Workspace.workers[0].sampler, query)
	if long := longSeed(ref.Genome, length); crowded && long > x.seedLength {
		if err := p.buildIndex(ctx, ref, query, length, long); err != nil {
			return Found{}, err
		}
	}
	found, err := p.list(ctx, query, false)
	found.Crowded = crowded
	return found, err
}

func (p Pair) buildIndex(ctx context.Context, ref, query Side, length, shortest int) error {
	w := p.Workspace
	plan := p.newPlan(ref, query, length, shortest)
	if plan.hopeless {
		w.index.plan, w.index.side = plan, ref
		return nil
	}
	w.hire(p.Threads)
	return w.index.build(ctx, p.Threads, w, ref, plan)
}

// indexWhole indexes the whole reference at the minimum length, unless that has been done, and returns the whole query.
func (p Pair) indexWhole(ctx context.Context) (query Side, err error) {
	w := p.Workspace
	query = NewSide(p.Query, p.Query.Blocked, p.MinLength)
	if key := (indexKey{p.Ref, p.MinLength, bits.Len(uint(query.Length)), p.Strand}); w.indexed != key {
		w.indexed = indexKey{}
		if err = p.buildIndex(ctx, NewSide(p.Ref, p.Ref.Blocked, p.MinLength), query, p.MinLength, shortestSeed(p.Ref, p.MinLength)); err == nil {
			w.indexed = key
		}
	}
	return query, err
}

func (w *Workspace) hire(threads int) {
	for len(w.workers) < threads {
		w.workers = append(w.workers, new(worker))
	}
}

// startScan readies the workers' scanners for a query, and returns its number of chunks.
func (p Pair) startScan(query Side) int {
	w := p.Workspace
	w.hire(p.Threads)
	for i := range p.Threads {
		w.workers[i].reset(&w.index, query)
		w.workers[i].heavy.reset(&w.index)
	}
	return (query.Genome.Size + Tuning.Chunk - 1) / Tuning.Chunk
}

func (p Pair) mostListed(query Side) int {
	return Tuning.ListedAnyway + Tuning.ListedPerResidue*(p.Workspace.index.side.Length+query.Length)
}

var errTooMany = errors.New("too many matches to list")

// list scans the query against the index. Where the light matches too would be
// out of proportion to the input, it declares everything heavy instead.
func (p Pair) list(ctx context.Context, query Side, forMoves bool) (Found, error) {
	w := p.Workspace
	allHeavy := Found{Heavy: Heavy{w.index.side.Spans, query.Spans}}
	if w.index.hopeless {
		return allHeavy, nil
	}
	parts := make([][]packed.Match, p.startScan(query))
	stage := progress.Begin(ctx, "matching", len(parts))
	var budget atomic.Int64
	budget.Store(int64(p.mostListed(query)))
	err := parallel.For(ctx, p.Threads, len(parts), func(worker, chunk int) error {
		own := w.workers[worker]
		own.met = &own.heavy
		matches := own.scan(chunk*Tuning.Chunk, (chunk+1)*Tuning.Chunk)
		if budget.Add(-int64(len(matches))) < 0 {
			return errTooMany
		}
		if forMoves {
			matches = withoutInner(matches)
		}
		parts[chunk] = own.listed.Clone(matches)
		stage.Add(1)
		return nil
	})
	switch {
	case errors.Is(err, errTooMany):
		return allHeavy, nil
	case err != nil:
		return Found{}, err
	}
	release := w.indexed != (indexKey{}) && w.sharing == (Sharing{}) && p.Large()
	if release {
		w.index.buckets, w.indexed = nil, indexKey{}
		p.Collect()
	}
	heavy, length := p.heavyRegions(query), w.index.length
	if release {
		w.index, w.workers = index{}, nil
		w.hire(p.Threads)
		p.Collect()
	}
	heavy, err = p.narrow(ctx, heavy, length)
	return Found{Listed: parts, Heavy: heavy}, err
}

// withoutInner drops the matches that end within an earlier one, and so can give no move.
func withoutInner(matches []packed.Match) []packed.Match {
	var furthest packed.Match
	return slices.DeleteFunc(matches, func(m packed.Match) bool {
		if m.QueryEnd() > furthest.QueryEnd() {
			furthest = m
		}
		return furthest.Query <= m.Query && m.QueryEnd() < furthest.QueryEnd()
	})
}
