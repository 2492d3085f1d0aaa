package search

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A candidate is a stretch without gaps that scores well enough to be aligned.
type candidate struct {
	anchor match.Match
	score  int
}

// diagonals is how many a thread remembers having extended. Forgetting one only repeats work.
const diagonals = 1 << 12

type extended struct{ diagonal, start, end int }

// candidates returns the query's stretches that reach a score, by database record and then best first.
func (w *worker) candidates(query *packed.Genome, trigger int) []candidate {
	w.found = w.found[:0]
	w.letters = flatLetters(w.letters, query)
	if w.Options.Strand != sequence.Reverse {
		w.scanStrand(query, false, trigger)
	}
	if w.Options.Strand != sequence.Forward {
		packed.ReverseComplement(w.letters)
		w.scanStrand(query, true, trigger)
	}
	slices.SortStableFunc(w.found, func(a, b candidate) int { return cmp.Or(a.anchor.RefRecord-b.anchor.RefRecord, b.score-a.score) })
	return w.found
}

func (w *worker) scanStrand(query *packed.Genome, reverse bool, trigger int) {
	x, text := w.index, query.Strand(reverse)
	clear(w.seen[:])
	for _, run := range query.Runs {
		start, end := int(run.Start), int(run.End)
		if reverse {
			start, end = query.Size-end, query.Size-start
		}
		for q := start; q+x.word <= end; q++ {
			b := x.bucket(text, q)
			for _, pos := range w.withLikeFlanks(x.entries[x.starts[b]:x.starts[b+1]], q) {
				diagonal := int(pos) - q
				if seen := &w.seen[diagonal&(diagonals-1)]; seen.diagonal != diagonal || q >= seen.end || q < seen.start {
					*seen = extended{diagonal, q, w.extend(query, int(pos), q, reverse, trigger)}
				}
			}
		}
	}
}

// withLikeFlanks returns the positions of the entries whose flanks score well against those of the query's word.
func (w *worker) withLikeFlanks(entries []entry, q int) []uint32 {
	var rows [2 * flankLength]*[1 << letterBits]int8
	for i := range flankLength {
		rows[2*i], rows[2*i+1] = &w.small[w.letters[q-1-i]&letterMask], &w.small[w.letters[q+w.index.word+i]&letterMask]
	}
	w.passed = slices.Grow(w.passed[:0], len(entries))[:len(entries)]
	passed, n, lowest := w.passed, 0, w.lowestFlankScore(q)
	for _, e := range entries {
		f := e.flanks
		score := rows[0][f>>25&letterMask] + rows[1][f>>20&letterMask] + rows[2][f>>15&letterMask] +
			rows[3][f>>10&letterMask] + rows[4][f>>5&letterMask] + rows[5][f&letterMask]
		passed[n] = e.position
		n += int(^uint8(score-lowest) >> 7)
	}
	touched := byte(0)
	for _, pos := range passed[:n] {
		touched += w.index.letters[pos] // so that the cache misses overlap
	}
	w.touched += touched
	return passed[:n]
}

// lowestFlankScore lets about one chance hit in twenty pass. Near the query's ends there is less to go by.
func (w *worker) lowestFlankScore(q int) int8 {
	if w.genome.Scheme.Nucleotide || w.letters[q-flankLength] == 0 || w.letters[q+w.index.word+flankLength-1] == 0 {
		return 0
	}
	return 3
}

// extend grows a word both ways without gaps, keeps it if it scores, and returns where it ends in the query.
func (w *worker) extend(query *packed.Genome, pos, q int, reverse bool, trigger int) int {
	right, after := w.walk(pos, q, 1)
	left, before := w.walk(pos-1, q-1, -1)
	if left+right >= trigger {
		record := w.genome.RecordAt(uint32(pos), 0)
		anchor := match.Match{RefRecord: record, RefStart: pos - before - int(w.genome.Records[record].Start), QueryStart: q - before, Length: before + after, Reverse: reverse}
		if reverse {
			anchor.QueryStart = query.Size - q - after
		}
		anchor.QueryStart -= packed.Margin
		w.found = append(w.found, candidate{anchor, left + right})
	}
	return q + after
}

func (w *worker) walk(pos, q, step int) (best, length int) {
	database, letters, scores, drop := w.index.letters, w.letters, &w.small, int(w.scoring.Drop)/4
	for n, score := 1, 0; database[pos] != 0 && letters[q] != 0 && score > best-drop; n, pos, q = n+1, pos+step, q+step {
		if score += int(scores[letters[q]&letterMask][database[pos]&letterMask]); score > best {
			best, length = score, n
		}
	}
	return best, length
}
