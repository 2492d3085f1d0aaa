package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
)

// shortestWindow has room for a piece that is significant next to its neighbours.
const shortestWindow = 20

// flankLength is how far beyond its end a piece holds what follows in place.
const flankLength = 1500

// searchFlanks looks between and beyond the pieces for what has no anchor, with spaced seeds.
func (l *layout) searchFlanks(ctx context.Context) error {
	// Each round looks past the pieces of the one before.
	const rounds = 4
	for round := 0; round < rounds && l.searchable(); round++ {
		cores, err := l.searchWindows(ctx, l.windows())
		if err != nil || len(cores) == 0 {
			return err
		}
		if err := l.settle(ctx, cores); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) searchable() bool { return repeats.HasAnchors(j.sides[onRef].Genome) }

func (j *job) searchWindows(ctx context.Context, windows []span) ([]*piece, error) {
	found := make([][]*piece, len(windows))
	err := j.each(ctx, len(windows), piecesPerBatch, func(w *worker, i int) { found[i] = w.searchWindow(windows[i]) })
	return slices.Concat(found...), err
}

func (w *worker) searchWindow(window span) []*piece {
	ref, query := w.sides[onRef].seedable(nil, window[onRef]), w.sides[onQuery].seedable(nil, window[onQuery])
	w.seeds.fill(w.sides[onQuery], query, total(ref))
	return w.scan(&w.seeds, ref)
}

// windows returns the free stretches beyond the ends that have not been searched.
func (l *layout) windows() (windows []span) {
	const longestGap = 50_000
	for _, p := range l.along[onQuery] {
		for _, e := range bothEnds {
			if p.searched[e] {
				continue
			}
			room := l.room(p, e)
			if next := l.collinear(p, e); next != nil && room.longer() <= longestGap {
				next.searched[e.other()] = true
			} else {
				room = room.within(square(flankLength))
			}
			if p.searched[e] = true; room.shorter() >= shortestWindow {
				windows = append(windows, p.span.past(e, room))
			}
		}
	}
	return windows
}

// areDistant holds for relatives so distant that anchors miss much, unless they are so large that spaced seeds would hit all over by chance.
func (l *layout) areDistant() bool {
	const mostFree, distant, related = 12e6, 0.1, 0.05
	known, aligned := lengths{l.sides[onRef].Known, l.sides[onQuery].Known}, 0
	for _, p := range l.along[onQuery] {
		aligned += p.span[onQuery].len()
	}
	return l.divergence >= distant && float64(aligned) >= related*float64(known.shorter()) && float64(known.longer()-aligned) <= mostFree
}

// searchEverywhere searches all that is free in distant relatives, and in small genomes, where a relative need not have any anchor.
func (l *layout) searchEverywhere(ctx context.Context) error {
	const small = 500e3
	if !l.searchable() || float64(l.sides[onRef].Known)*float64(l.sides[onQuery].Known) > small*small && !l.areDistant() {
		return nil
	}
	var free [2][]interval
	for x, s := range l.sides {
		for _, span := range l.freeSpans(x) {
			free[x] = s.seedable(free[x], spanned(span))
		}
	}
	if len(free[onRef]) == 0 || len(free[onQuery]) == 0 {
		return nil
	}
	var strands []interval
	for _, i := range free[onRef] {
		if l.allows(false) {
			strands = append(strands, i)
		}
		if l.allows(true) {
			strands = append(strands, i.turned())
		}
	}
	table := &l.worker(0).seeds
	table.fill(l.sides[onQuery], free[onQuery], total(strands))
	tasks := inTasks(strands)
	found := make([][]*piece, len(tasks))
	if err := l.each(ctx, len(tasks), 1, func(w *worker, i int) { found[i] = w.scan(table, tasks[i]) }); err != nil {
		return err
	}
	return l.settle(ctx, slices.Concat(found...))
}

// inTasks groups intervals so that each group is about the same work.
func inTasks(intervals []interval) (tasks [][]interval) {
	const residuesPerTask = 1 << 16
	room := 0
	for _, i := range intervals {
		for i.len() > 0 {
			if room <= 0 {
				tasks, room = append(tasks, nil), residuesPerTask
			}
			part := interval{i[head], min(i[tail], i[head]+residuesPerTask)}
			tasks[len(tasks)-1], room, i[head] = append(tasks[len(tasks)-1], part), room-part.len(), part[tail]
		}
	}
	return tasks
}

// seedable appends the parts of an interval that are neither ambiguous nor masked, and long enough for a seed.
func (s *side) seedable(dst []interval, i interval) []interval {
	f := i.forward()
	for _, run := range packed.Spans(s.Runs).Overlapping(f[head], f[tail]) {
		if part := (interval{max(f[head], int(run.Start)), min(f[tail], int(run.End))}); part.len() >= seedSpan(lightestSeed) {
			dst = append(dst, part.along(i))
		}
	}
	return dst
}

func total(intervals []interval) (n int) {
	for _, i := range intervals {
		n += i.len()
	}
	return n
}
