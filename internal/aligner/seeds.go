package aligner

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A spaced seed looks at two bases of every three, as the third of a codon changes most. Its weight is how many it looks at.
const (
	lightestSeed = 6
	heaviestSeed = 12
	// twoOfThree keeps the bits of those bases in a packed word.
	twoOfThree = 0x3cf3cf3cf3cf3cf
)

func seedSpan(weight int) int { return weight + (weight-1)/2 }

// A seedTable finds the places in the query that have a seed.
type seedTable struct {
	wordTable
	span      int
	positions []uint32 // of the entries
	// pairs is the size of the search.
	pairs float64
}

// fill indexes intervals of the query, for a scan of so many residues. The longer they are, the heavier and sparser the seeds.
func (t *seedTable) fill(query side, intervals []interval, scanned int) {
	const everyPosition, everySecond = 50_000, 500_000 // steps are no multiple of 3, so that they visit all frames
	n, step := total(intervals), 4
	if n <= everyPosition {
		step = 1
	} else if n <= everySecond {
		step = 2
	}
	// About one position in sixteen then has a seed by chance.
	t.span, t.pairs = seedSpan(min(max((bits.Len(uint(n/step))+5)/2, lightestSeed), heaviestSeed)), float64(n)*float64(scanned)
	t.reset(n/step+len(intervals), twoOfThree&query.Forward.Mask(t.span))
	t.positions = mem.Reuse(t.positions, cap(t.before))[:1]
	for _, i := range intervals {
		for pos := i[head]; pos+t.span <= i[tail]; pos += step {
			t.add(query.Forward.Bases(pos))
			t.positions = append(t.positions, uint32(pos))
		}
	}
}

// A seedPair is two positions with the same seed. The reference's is one of its strand's text.
type seedPair struct{ ref, query uint32 }

// pair appends the seeds of the hits.
func (t *seedTable) pair(pairs []seedPair, found []hit) []seedPair {
	// A seed with more copies lies in a repeat, where the last few serve as well as any.
	const mostCopies = 4
	for _, h := range found {
		mem.Fetch(&t.positions[h.entry])
		mem.Fetch(&t.before[h.entry])
	}
	for _, h := range found {
		for k, copies := h.entry, 0; k != 0 && copies < mostCopies; k, copies = t.before[k], copies+1 {
			pairs = append(pairs, seedPair{h.pos, t.positions[k]})
		}
	}
	return pairs
}

// scan returns the cores that the table's seeds find in intervals of the reference.
func (w *worker) scan(t *seedTable, intervals []interval) (cores []*piece) {
	// A few cores may be chance: judging will drop them.
	const chanceCores = 2
	ref, query := &w.sides[onRef], w.sides[onQuery].Forward
	needed := min(w.scores.BeyondChance(t.pairs, chanceCores), w.significant)
	// covered has, for some recent diagonals, how far they have been extended.
	var covered [64]struct{ diagonal, end int }
	for _, i := range intervals {
		text, offset := ref.Forward, 0
		if i.reverse() {
			text, offset = ref.Reverse, ref.Size
		}
		var found []hit
		for from, end := i[head]+offset, i[tail]+offset-t.span+1; from < end; {
			found, from = t.find(&w.hits, text, from, end)
			w.pairs = t.pair(w.pairs[:0], found)
			for _, pair := range w.pairs {
				query.Fetch(int(pair.query))
			}
			for _, pair := range w.pairs {
				pos, at := int(pair.ref)-offset, int(pair.query)
				known := &covered[(pos-at)&(len(covered)-1)]
				if known.diagonal == pos-at && at < known.end || (query.Bases(at)^text.Bases(pos+offset))&t.mask != 0 ||
					!w.alikeAround(text, pos+offset+t.span/2, query, at+t.span/2) {
					continue
				}
				core := w.withoutGaps(span{{pos, pos + t.span}, {at, at + t.span}})
				known.diagonal, known.end = pos-at, core.span[onQuery][tail]
				if core.score >= needed && w.weigh(&core, needed) >= needed {
					cores = append(cores, w.withColumns(core))
				}
			}
		}
	}
	return cores
}

// alikeAround scores a word on each side of two positions, without unpacking them.
func (w *worker) alikeAround(ref packed.Text, r int, query packed.Text, q int) bool {
	// Chance seeds score below this in nearly all cases, and a relative reaches it even if a gap spoils one word.
	const leastBits = 10
	s, score := &w.scores, 0
	for _, back := range [...]int{packed.BasesPerWord, 0} {
		bases := query.Bases(q - back)
		differ := ref.Bases(r-back) ^ bases
		same := ^(differ | differ>>1) & packed.LowBits
		score += packed.BasesPerWord*s.Transversion + bits.OnesCount64(differ&(differ>>1)&packed.LowBits)*(s.Transition-s.Transversion) +
			bits.OnesCount64(same)*(s.MatchAT-s.Transversion) + bits.OnesCount64(same&bases)*(s.MatchGC-s.MatchAT)
	}
	return score >= leastBits*dp.QuartersPerBit
}

// withoutGaps extends a seed along its diagonal. The piece has its exact score, and its columns only as one operation.
func (w *worker) withoutGaps(seed span) piece {
	const reach = 160
	p := piece{span: seed, records: [2]int32{w.sides[onRef].recordOf(seed[onRef][head]), w.sides[onQuery].recordOf(seed[onQuery][head])}}
	p.score = w.Sum(w.codes(seed, head))
	for _, e := range bothEnds {
		ref, query := w.beyond(p.span, e, square(min(reach, w.toBounds(&p, e).shorter())))
		gain, n := w.Ungapped(ref, query, w.drop/2)
		p.span, p.score = p.span.grown(e, square(n)), p.score+gain
	}
	p.cigar = w.columns[:0].Add(dp.Different, p.span[onQuery].len())
	w.columns = p.cigar
	return p
}

func (w *worker) withColumns(p piece) *piece {
	ref, query := w.codes(p.span, head)
	p.cigar = w.Columns(nil, ref, query)
	p.score, p.evidence = w.estimate(p.cigar...), unweighed
	return &p
}
