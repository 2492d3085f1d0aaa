package aligner

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
)

// An orientation is the way that a job holds the caller's pair. Heuristics meet their ties in the order of the job's
// query, so the orientation is the same either way round, and seldom changes when a genome is rotated or cut.
type orientation struct {
	// mirrored is set if the caller's reference is the job's query.
	mirrored bool
	// turned says which of the caller's records the job has as their reverse complement.
	turned [2][]bool
}

// orient takes the longer of two genomes of like size for the job's query, as it is likelier to be finished. Beside
// a much longer one it takes the shorter, whose seeds the second search indexes. Records start on their lower strand.
func orient(ref *Reference, query *packed.Genome) orientation {
	const likeSize = 2
	o := orientation{turned: [2][]bool{slices.Clone(ref.lower), make([]bool, len(query.Records))}}
	if shorter, longer := min(ref.Residues, query.Residues), max(ref.Residues, query.Residues); shorter < longer {
		o.mirrored = ref.Residues == longer == (longer <= likeSize*shorter)
	} else {
		o.mirrored = packed.Compare(ref.withTurned(ref.lower), query) < 0
	}
	return o
}

// callers returns the job's axis for one of the caller's, and the other way round.
func (o *orientation) callers(x axis) axis {
	if o.mirrored {
		return onQuery - x
	}
	return x
}

// follow turns the records by the anchors, which relatives share. In the genome with fewer records,
// each goes the way in which its anchors have more purines. The other's records go as most of their anchors do there.
func (o *orientation) follow(genomes [2]*packed.Genome, found []repeats.Anchor) {
	own := o.callers(onQuery)
	// tally sums a number over the anchors of each record of a genome, and returns which to turn.
	tally := func(x axis, vote func(a *repeats.Anchor, records [2]int) int) []bool {
		votes, turned := make([]int, len(o.turned[x])), slices.Clone(o.turned[x])
		var records [2]int
		for i := range found {
			a := &found[i]
			records = [2]int{genomes[onRef].RecordAt(a.Ref, records[onRef]), genomes[onQuery].RecordAt(a.Query, records[onQuery])}
			votes[records[x]] += vote(a, records)
		}
		for i, n := range votes {
			turned[i] = n < 0 || n == 0 && turned[i]
		}
		return turned
	}
	leader := own
	if len(o.turned[onQuery-own]) < len(o.turned[own]) {
		leader = onQuery - own
	}
	o.turned[leader] = tally(leader, func(a *repeats.Anchor, _ [2]int) int {
		start := int([...]uint32{a.Ref, a.Query}[leader])
		return int(a.Length) - 2*genomes[leader].CountPyrimidines(start, start+int(a.Length))
	})
	o.turned[onQuery-leader] = tally(onQuery-leader, func(a *repeats.Anchor, records [2]int) int {
		if a.Reverse != o.turned[leader][records[leader]] {
			return -int(a.Length)
		}
		return int(a.Length)
	})
}

// apply moves anchors of the caller's genomes to the job's, in its query's order.
func (o *orientation) apply(genomes [2]*packed.Genome, found []repeats.Anchor) {
	var records [2]int
	for i := range found {
		a := &found[i]
		at := [2]uint32{a.Ref, a.Query}
		for x, g := range genomes {
			if records[x] = g.RecordAt(at[x], records[x]); o.turned[x][records[x]] {
				at[x], a.Reverse = g.Records[records[x]].Start+(g.Records[records[x]].End-at[x]-a.Length), !a.Reverse
			}
		}
		a.Ref, a.Query = at[o.callers(onRef)], at[o.callers(onQuery)]
	}
	// No two start at one place: the shorter would have no unique seed.
	if o.mirrored || slices.Contains(o.turned[onQuery], true) {
		sorting.Radix(found, func(a *repeats.Anchor) uint32 { return a.Query })
	}
}

// restore takes an alignment of the job's genomes, as the caller has them, back to the caller's strands.
func (j *job) restore(a *Alignment) {
	for x, r := range [...]*locus.Range{&a.Ref, &a.Query} {
		if !j.turned[x][r.Record] {
			continue
		}
		*r, a.Reverse = locus.Range{Record: r.Record, End: j.sides[j.callers(x)].Records[r.Record].Len()}.Slice(r.Start, r.End, true), !a.Reverse
		if x == onRef {
			slices.Reverse(a.Cigar)
		}
	}
}
