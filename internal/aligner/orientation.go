package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
)

// An orientation is the way that a job holds the caller's pair. Heuristics meet their ties in the order of the job's
// query, so the orientation is the same either way round, and seldom changes when a genome is rotated or cut.
type orientation struct {
	// mirrored is set if the caller's reference is the job's query.
	mirrored bool
	framings [2]*packed.Framing
	// turned says which records of the caller's genomes, in the order of their frames, the job has as their reverse complement.
	turned [2][]bool
}

// orient takes the longer of two genomes of like size for the job's query, as it is likelier to be finished. Beside
// a much longer one it takes the shorter, whose seeds the second search indexes. Records start on their lower strand.
func orient(ref *Reference, query *packed.Framing) orientation {
	const likeSize = 2
	o := orientation{framings: [2]*packed.Framing{ref.framing, query}, turned: [2][]bool{ref.framing.Lower, query.Lower}}
	if shorter, longer := min(ref.Residues, query.Stored.Residues), max(ref.Residues, query.Stored.Residues); shorter < longer {
		o.mirrored = ref.Residues == longer == (longer <= likeSize*shorter)
	} else {
		o.mirrored = packed.Compare(ref.framing.Canonical().Genome, query.Canonical().Genome) < 0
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

// searched are the genomes in which anchors are found: the reference's sorted frame, and the query as it is stored.
type searched [2]*packed.Genome

// follow turns the records by the anchors, which relatives share. In the genome with fewer records,
// each goes the way in which its anchors have more purines. The other's records go as most of their anchors do there.
func (o *orientation) follow(genomes searched, found []repeats.Anchor) {
	own := o.callers(onQuery)
	// tally sums a number over the anchors of each record of a genome, and returns which to turn.
	tally := func(x axis, vote func(a *repeats.Anchor, records [2]int) int) []bool {
		votes, turned := make([]int, len(o.turned[x])), slices.Clone(o.turned[x])
		var records [2]int
		for i := range found {
			a := &found[i]
			records = [2]int{genomes[onRef].RecordAt(a.Ref, records[onRef]), genomes[onQuery].RecordAt(a.Query, records[onQuery])}
			ranks := [2]int{records[onRef], o.framings[onQuery].Rank[records[onQuery]]}
			votes[ranks[x]] += vote(a, ranks)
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

// frames returns the caller's genomes as the job has them.
func (o *orientation) frames(ctx context.Context, threads int) (frames [2]*packed.Frame, err error) {
	err = parallel.For(ctx, threads, len(frames), func(_, x int) error {
		frames[x] = o.framings[x].Frame(o.turned[x])
		return nil
	})
	return frames, err
}

// apply moves anchors to the job's genomes, and into the order of its query.
func (o *orientation) apply(genomes searched, frames [2]*packed.Frame, found []repeats.Anchor) {
	var records [2]int
	for i := range found {
		a := &found[i]
		at := [2]uint32{a.Ref, a.Query}
		for x, g := range genomes {
			records[x] = g.RecordAt(at[x], records[x])
			from, rank := g.Records[records[x]].Span, records[x]
			if x == onQuery {
				rank = o.framings[x].Rank[rank]
			}
			if at[x] -= from.Start; o.turned[x][rank] {
				at[x], a.Reverse = uint32(from.Len())-at[x]-a.Length, !a.Reverse
			}
			at[x] += frames[x].Records[rank].Start
		}
		a.Ref, a.Query = at[o.callers(onRef)], at[o.callers(onQuery)]
	}
	// No two start at one place: the shorter would have no unique seed.
	if o.mirrored || frames[onQuery].Genome != genomes[onQuery] {
		sorting.Radix(found, func(a *repeats.Anchor) uint32 { return a.Query })
	}
}

// restore takes an alignment of the job's genomes, in the caller's roles, to the reference's sorted frame and the query's canonical one.
func (j *job) restore(a *Alignment) {
	turn := func(x axis, r *locus.Range) {
		*r, a.Reverse = locus.Range{Record: r.Record, End: j.sides[j.callers(x)].Records[r.Record].Len()}.Slice(r.Start, r.End, true), !a.Reverse
	}
	if j.turned[onRef][a.Ref.Record] {
		turn(onRef, &a.Ref)
		slices.Reverse(a.Cigar)
	}
	if j.turned[onQuery][a.Query.Record] != j.framings[onQuery].Lower[a.Query.Record] {
		turn(onQuery, &a.Query)
	}
}
