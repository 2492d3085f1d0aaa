package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// shortestWindow has room for a piece that is significant next to its neighbours.
const shortestWindow = 20

// searchAgain looks for what has no tile, with spaced seeds: everywhere if that pays, and then next to each piece.
func (l *layout) searchAgain(ctx context.Context) error {
	if !l.searchable() {
		return nil
	}
	if err := l.searchEverywhere(ctx); err != nil {
		return err
	}
	// Each round looks past the pieces of the one before.
	const rounds = 4
	for range rounds {
		cores, err := l.searchWindows(ctx, l.windows())
		if err != nil {
			return err
		}
		if len(cores) == 0 {
			break
		}
		if err := l.settle(ctx, cores); err != nil {
			return err
		}
	}
	return l.turnInversions(ctx)
}

// copiesInPlace looks into each short gap between collinear neighbours that a core from elsewhere is about to enter.
// Where gaps keep extensions out of a repeat, its tiles can have gone to another copy although its own is as good.
func (l *layout) copiesInPlace(ctx context.Context, cores []*piece) ([]*piece, error) {
	if !l.searchable() {
		return nil, nil
	}
	var windows []span
	for _, core := range cores {
		i := startingBefore(l.along[onQuery], core, onQuery)
		if i == 0 {
			continue
		}
		before := l.along[onQuery][i-1]
		after := l.collinear(before, tail)
		if after == nil {
			continue
		}
		gap, ref := before.span.upTo(after.span), core.span[onRef]
		inPlace := ref[head] < gap[onRef][tail] && gap[onRef][head] < ref[tail]
		if n := gap.lengths(); !inPlace && n.shorter() >= shortestWindow && n.longer() <= longestJoinedGap && (len(windows) == 0 || windows[len(windows)-1] != gap) {
			windows = append(windows, gap)
		}
	}
	found, err := l.searchWindows(ctx, windows)
	const slack = 0.02 // copies of a mobile element differ by less
	return slices.DeleteFunc(found, func(p *piece) bool { return divergenceOf(p.cigar.Counts()) > l.scores.divergence+slack }), err
}

func (j *job) searchable() bool { return j.alphabet == sequence.DNA && !j.grouped() }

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
	const longestGap, flank = 50_000, 1500
	for _, p := range l.along[onQuery] {
		for _, e := range bothEnds {
			if p.searched[e] {
				continue
			}
			room := l.room(p, e)
			if next := l.collinear(p, e); next != nil && room.longer() <= longestGap {
				next.searched[e.other()] = true
			} else {
				room = room.within(square(flank))
			}
			if p.searched[e] = true; room.shorter() >= shortestWindow {
				windows = append(windows, p.span.past(e, room))
			}
		}
	}
	return windows
}

// worthSearchingEverywhere holds for small genomes, in which a relative need not have any tile, and for distant relatives.
// Between close relatives the tiles find nearly everything, and between large genomes the seeds would hit all over by chance.
func (l *layout) worthSearchingEverywhere(free lengths) bool {
	const small, largest, distant, related = 500e3, 12e6, 0.1, 0.05
	known := lengths{l.sides[onRef].Known, l.sides[onQuery].Known}
	if float64(known[onRef])*float64(known[onQuery]) <= small*small {
		return true
	}
	aligned := 0
	for _, p := range l.along[onQuery] {
		aligned += p.span[onQuery].len()
	}
	return l.scores.divergence >= distant && float64(aligned) >= related*float64(known.shorter()) && float64(free.longer()) <= largest
}

func (l *layout) searchEverywhere(ctx context.Context) error {
	var free [2][]interval
	for x, s := range l.sides {
		from := 0
		for _, p := range l.along[x] {
			free[x], from = s.seedable(free[x], interval{from, p.on(x)[head]}), p.on(x)[tail]
		}
		free[x] = s.seedable(free[x], interval{from, s.Size})
	}
	if n := (lengths{total(free[onRef]), total(free[onQuery])}); n.shorter() == 0 || !l.worthSearchingEverywhere(n) {
		return nil
	}
	var strands []interval
	for _, i := range free[onRef] {
		if l.strand != sequence.Reverse {
			strands = append(strands, i)
		}
		if l.strand != sequence.Forward {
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
	if cores := slices.Concat(found...); len(cores) > 0 {
		return l.settle(ctx, cores)
	}
	return nil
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
