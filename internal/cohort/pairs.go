package cohort

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
)

// A Triangle has a value for each two of some rows. It is the same in both orders.
type Triangle[T uint32 | float64] []T

func newTriangle[T uint32 | float64](rows int) Triangle[T] { return make([]T, rows*(rows+1)/2) }

// below returns the values of a row with the earlier ones.
func (t Triangle[T]) below(i int) []T { return t[i*(i+1)/2:][:i] }

func (t Triangle[T]) cell(i, j int) *T {
	i, j = max(i, j), min(i, j)
	return &t[i*(i+1)/2+j]
}

// At returns the value of two rows.
func (t Triangle[T]) At(i, j int) T { return *t.cell(i, j) }

// A Pair is two close rows, in the order of their names.
type Pair struct {
	A, B uint32
	// Dense counts the SNPs in dense stretches, and Distance counts each such stretch as one.
	SNPs, Dense, Distance uint32
	// Sites counts the core columns that both have.
	Sites uint32
}

// sitesPerSNP bounds a close pair. Among more SNPs, an imported stretch hardly stands out.
const sitesPerSNP = 1000

// betweenRecords keeps a dense stretch within one record.
const betweenRecords = 1 << 32

// A pairer has one goroutine's scratch.
type pairer struct {
	*Result
	// places has each SNP's number among the core columns, with the records far apart.
	places []int
	// all has every word of the row in hand, and own those with another base than the consensus.
	all, own []word
	// lastTurn has, for each word, the last pair in which the other row had it.
	lastTurn  []int
	turn      int
	found, at []int
}

// comparePairs fills Distances and Pairs.
func (r *Result) comparePairs(ctx context.Context) error {
	places := make([]int, len(r.SNPs))
	for i, s := range r.SNPs {
		record, _ := r.Ref.Locate(int(s.Column))
		places[i] = r.rank(int(s.Column)) + record*betweenRecords
	}
	n, width, threads := len(r.Included), len(r.SNPs)/snpsPerWord+1, parallel.Threads(r.Threads)
	r.Distances = newTriangle[uint32](n)
	bothLack, byRow, pairers := r.lackedByBoth(), make([][]Pair, n), make([]*pairer, threads)
	stage := progress.Begin(ctx, "counting distances", n)
	err := parallel.For(ctx, threads, n, func(worker, i int) error {
		if pairers[worker] == nil {
			pairers[worker] = &pairer{Result: r, places: places, all: make([]word, width), lastTurn: make([]int, width)}
		}
		byRow[i] = pairers[worker].withLaterNames(i, bothLack)
		stage.Add(1)
		return nil
	})
	for i, m := range r.Included {
		m.SNPs = int(r.Distances.At(0, i))
	}
	r.Pairs = closestFirst(byRow)
	return err
}

// withLaterNames sets the distances of the row with the nth name from those after it, and returns the close pairs among them.
func (p *pairer) withLaterNames(nth int, bothLack Triangle[uint32]) (pairs []Pair) {
	a, own := p.byName[nth], 0
	for _, w := range p.words[a] {
		p.all[w.index], own = w, own+bits.OnesCount64(w.low|w.high)
	}
	p.own = slices.DeleteFunc(append(p.own[:0], p.words[a]...), func(w word) bool { return w.low|w.high == 0 })
	for _, b := range p.byName[nth+1:] {
		// Where b has no word, a differs from it as from the consensus.
		snps := own
		for i := range p.words[b] {
			theirs := &p.words[b][i]
			ours := &p.all[theirs.index]
			snps += bits.OnesCount64(ours.differs(theirs)) - bits.OnesCount64(ours.low|ours.high)
		}
		*p.Distances.cell(a, b) = uint32(snps)
		sites := p.Included[a].Sites + p.Included[b].Sites - p.Length + int(bothLack.At(a, b))
		if sites > 0 && (snps <= p.Threshold || snps*sitesPerSNP < sites) {
			dense := findDense(p.placesOfSNPs(b, snps), sites)
			pairs = append(pairs, Pair{uint32(a), uint32(b), uint32(snps), uint32(dense.snps), uint32(snps - dense.snps + dense.stretches), uint32(sites)})
		}
	}
	for _, w := range p.words[a] {
		p.all[w.index] = word{}
	}
	return pairs
}

// placesOfSNPs returns those between the row in hand and another, which differ at so many. That is
// most of the work on a large outbreak, so it takes no branch that depends on which row has a SNP: it lists those in the other row's
// words, then the rest, and merges the two lists.
func (p *pairer) placesOfSNPs(other, snps int) []int {
	p.turn++
	p.found, p.at = mem.Reuse(p.found, snps+2), mem.Reuse(p.at, snps)
	found, n := p.found, 0
	// add always writes the first SNP, but keeps it only if there is one.
	add := func(index int, differs uint64) {
		found[n] = index*snpsPerWord + bits.TrailingZeros64(differs)
		n += int((differs | -differs) >> 63)
		for differs &= differs - 1; differs != 0; differs &= differs - 1 {
			found[n] = index*snpsPerWord + bits.TrailingZeros64(differs)
			n++
		}
	}
	for i := range p.words[other] {
		w := &p.words[other][i]
		add(w.index, p.all[w.index].differs(w))
		p.lastTurn[w.index] = p.turn
	}
	found[n], n = math.MaxInt, n+1
	i, j := 0, n
	for k := range p.own {
		w := &p.own[k]
		add(w.index, (w.low|w.high)&uint64((p.lastTurn[w.index]-p.turn)>>63))
	}
	found[n] = math.MaxInt
	for k := range p.at {
		second := int(uint(found[j]-found[i]) >> 63)
		p.at[k], i, j = p.places[min(found[i], found[j])], i+1-second, j+second
	}
	return p.at
}

// lackedByBoth counts the core columns in which two rows both have no base. Few rows lack any one of those, so a sweep meets few pairs.
func (r *Result) lackedByBoth() Triangle[uint32] {
	type gap struct{ row, start, end int }
	var gaps, open []gap
	for row, lacking := range r.lacking {
		for _, p := range lacking {
			if g := (gap{row, r.rank(int(p.start)), r.rank(int(p.end))}); g.start < g.end {
				gaps = append(gaps, g)
			}
		}
	}
	slices.SortFunc(gaps, func(a, b gap) int { return a.start - b.start })
	both := newTriangle[uint32](len(r.lacking))
	for _, g := range gaps {
		open = slices.DeleteFunc(open, func(o gap) bool { return o.end <= g.start })
		for _, o := range open {
			*both.cell(o.row, g.row) += uint32(min(o.end, g.end) - g.start)
		}
		open = append(open, g)
	}
	return both
}

// closestFirst joins lists of pairs, by distance and then by SNPs. Equal ones keep their order.
func closestFirst(lists [][]Pair) []Pair {
	// The pairs can be millions, but their distances are few: this is a counting sort.
	keyOf := func(p Pair) uint64 { return uint64(p.Distance)<<32 | uint64(p.SNPs) }
	next := map[uint64]int{}
	for _, list := range lists {
		for _, p := range list {
			next[keyOf(p)]++
		}
	}
	total := 0
	for _, key := range slices.Sorted(maps.Keys(next)) {
		next[key], total = total, total+next[key]
	}
	pairs := make([]Pair, total)
	for _, list := range lists {
		for _, p := range list {
			pairs[next[keyOf(p)]] = p
			next[keyOf(p)]++
		}
	}
	return pairs
}

// cluster numbers the groups of rows that chains of distances within the threshold link.
func (r *Result) cluster() {
	leader := make([]int, len(r.Included))
	for i := range leader {
		leader[i] = i
	}
	find := func(i int) int {
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	for _, p := range r.Pairs {
		if int(p.Distance) <= r.Threshold {
			leader[find(int(p.A))] = find(int(p.B))
		}
	}
	var leaders []int
	sizes, numbers := make([]int, len(leader)), make([]int, len(leader))
	for _, i := range r.byName {
		if sizes[find(i)]++; sizes[find(i)] == 1 {
			leaders = append(leaders, find(i))
		}
	}
	slices.SortStableFunc(leaders, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	for n, i := range leaders {
		numbers[i] = n + 1
	}
	for i, m := range r.Included {
		m.Cluster = numbers[find(i)]
	}
}
