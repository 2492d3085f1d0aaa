package aligner

import (
	"math"

	"github.com/seqtile/seqtile/internal/dp"
)

// Microsatellites and other simple sequence arise again and again, so that their likeness shows no
// common descent. A piece's evidence is the score of its best stretch, with their matches nearly left out.
const (
	// repeatWindow is the longest period of a simple repeat.
	repeatWindow = 64
	// simpleDiscount still lets some hundreds of exactly matching simple residues count.
	simpleDiscount = 16
)

// A simpleFinder marks the residues in a word that occurs twice within the window.
type simpleFinder struct {
	// seen has where each word last ended, on a clock that runs on from call to call.
	seen   [1 << 16]uint16
	clock  int
	simple []bool
}

func (f *simpleFinder) mark(codes []byte, nucleotides bool) []bool {
	// Words of either kind recur within the window by chance about once in a thousand times or less.
	width, shift := 4, 4
	if nucleotides {
		width, shift = 8, 2
	}
	if f.clock+repeatWindow+1+len(codes) > math.MaxUint16 {
		f.seen, f.clock = [len(f.seen)]uint16{}, 0
	}
	f.simple = append(f.simple[:0], make([]bool, len(codes))...)
	start, word, known, simple := f.clock+repeatWindow+1, uint16(0), 0, f.simple
	lastEnd, lastPeriod := -1, 0
	for i, code := range codes {
		if word, known = word<<(shift&15)^uint16(code), known+1; code == dp.Unknown {
			word, known = 0, 0
		}
		if known < width {
			continue
		}
		if period := start + i - int(f.seen[word]); period <= repeatWindow {
			from := i - width + 1
			if period == lastPeriod {
				from = max(from, lastEnd+1)
			}
			for k := from; k <= i; k++ {
				simple[k], simple[k-period] = true, true
			}
			lastEnd, lastPeriod = i, period
		}
		f.seen[word] = uint16(start + i)
	}
	f.clock = start + len(codes)
	return f.simple
}

// A tally is the best stretch so far, in units of 1/simpleDiscount.
type tally struct{ running, best int }

func (t *tally) add(score int) {
	t.running = max(0, t.running+score)
	t.best = max(t.best, t.running)
}

// weigh returns the evidence of a piece, or enough if there is more.
func (w *worker) weigh(p *piece, enough int) int {
	var t tally
	record := w.sides[onQuery].record(p.records[onQuery], p.span[onQuery])
	// A batch of the query is marked at a time, with a window's margin on both sides.
	var marked interval
	var simple []bool
	for at, op := range p.columns() {
		ref, query := at[onRef], at[onQuery]
		if op.IsGap() {
			t.add(-simpleDiscount * w.GapCost(int(op.Length)))
			continue
		}
		for range op.Length {
			if query >= marked[tail] {
				const batch = 128
				marked = interval{max(record[head], query-repeatWindow), min(p.span[onQuery][tail], query+batch)}
				w.buffers[onQuery] = w.sides[onQuery].appendCodes(w.buffers[onQuery][:0], interval{marked[head], min(record[tail], marked[tail]+repeatWindow)}, false)
				simple = w.simple.mark(w.buffers[onQuery], w.Table == nil)
			}
			code := w.buffers[onQuery][query-marked[head]]
			score := w.Pair(code, code)
			if op.Kind != dp.Identical {
				score = w.Pair(w.sides[onRef].code(ref), code)
			}
			if score < 0 || !simple[query-marked[head]] {
				score *= simpleDiscount
			}
			if t.add(score); t.best >= enough*simpleDiscount {
				return enough
			}
			ref, query = ref+1, query+1
		}
	}
	return t.best / simpleDiscount
}

// promising spares most chance matches the cost of settling: with what
// it gains without gaps, a core needs over half of a significant score.
func (w *worker) promising(core *piece) bool {
	enough := w.significant * 11 / 20
	if core.score >= 2*w.significant {
		return w.weigh(core, enough) >= enough
	}
	const reach = 48
	wider := piece{span: core.span, records: core.records}
	var flanks [2]int
	for _, e := range bothEnds {
		ref, query := w.beyond(core.span, e, square(min(reach, w.toBounds(core, e).shorter())))
		gain, n := w.Ungapped(ref, query, w.drop/2)
		wider.span, wider.score, flanks[e] = wider.span.grown(e, square(n)), wider.score+gain, n
	}
	// The estimate can be low for residues that are rare.
	if 3*(core.score+wider.score) < 2*enough {
		return false
	}
	// Weighing reads the residues of every column that is not called identical.
	var space [16]dp.Op
	wider.cigar = dp.Cigar(space[:0]).Add(dp.Different, flanks[head]).Join(core.cigar).Add(dp.Different, flanks[tail])
	return w.weigh(&wider, enough) >= enough
}
