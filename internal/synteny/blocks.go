package synteny

import (
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A side is one of the two genomes.
type side int

const (
	inRef side = iota
	inQuery
)

var sides = [2]side{inRef, inQuery}

func (s side) other() side { return 1 - s }

// A block is a part of an alignment without a gap of the minimum size.
type block struct {
	in      [2]locus.Range
	reverse bool
	quality int

	// What undoing the events found:
	stray  bool    // see Result.Strays
	move   int     // the number, from 1, of the move that took it
	edges  [2]int  // the inversions and moves that end at this end
	broken [2]bool // a move made a junction at this end
}

func (b *block) weight() int { return min(b.in[inRef].Len(), b.in[inQuery].Len()) }

// An end is twice a block's number, plus one if it is the higher end in the reference.
type end int

const none end = -1

func (e end) opposite() end { return e ^ 1 }

func (f *finder) block(e end) *block { return &f.blocks[e>>1] }

func (f *finder) edges(e end) int { return f.block(e).edges[e&1] }

// facesUp reports whether an end is its block's higher one in a genome.
func (f *finder) facesUp(s side, e end) bool {
	return (e&1 == 1) != (s == inQuery && f.block(e).reverse)
}

// at returns the empty range where an end lies.
func (f *finder) at(s side, e end) locus.Range {
	r := f.block(e).in[s]
	if f.facesUp(s, e) {
		r.Start = r.End
	}
	r.End = r.Start
	return r
}

// beyond returns the range between two distances from an end, away from its block, as far as the record goes.
func (f *finder) beyond(s side, e end, from, to int) locus.Range {
	r := f.at(s, e)
	if !f.facesUp(s, e) {
		from, to = -to, -from
	}
	length := f.genomes[s].RecordLen(r.Record)
	r.Start, r.End = min(max(r.Start+from, 0), length), min(max(r.Start+to, 0), length)
	return r
}

// flank returns the residues beyond an end, up to a limit.
func (f *finder) flank(s side, e end, limit int) dp.Flank {
	return f.flankAt(s, f.at(s, e), f.facesUp(s, e), limit)
}

func (f *finder) flankAt(s side, at locus.Range, up bool, limit int) dp.Flank {
	flank := dp.FlankIn(packed.Of(f.genomes[s]), at.Record, at.Start, !up)
	flank.Len = min(flank.Len, limit)
	return flank
}

// overhang returns the residues between an end and that end of its record which it faces.
func (f *finder) overhang(s side, e end) int { return f.flank(s, e, math.MaxInt).Len }

func (f *finder) record(s side, e end) int { return f.block(e).in[s].Record }

func (f *finder) recordPair(e end) pairing { return pairing{f.record(inRef, e), f.record(inQuery, e)} }

// passesStart reports whether the way from one end to another in their record leads round through its start.
func (f *finder) passesStart(s side, a, b end) bool {
	if !f.facesUp(s, a) {
		a, b = b, a
	}
	from, to := f.at(s, a), f.at(s, b)
	return from.Record == to.Record && f.facesUp(s, a) && !f.facesUp(s, b) && to.Start < from.Start
}

// cutBlocks makes the blocks, and returns each genome's aligned ranges. Those are
// the blocks' and any short gap that lies between long ones.
func (f *finder) cutBlocks() (aligned [2][]locus.Range) {
	for _, a := range f.Alignments {
		first := len(f.blocks)
		var from [2]int // the residues before the block, along the alignment
		cut := func(to [2]int) {
			b := block{reverse: a.Reverse, quality: a.Quality}
			b.in = [2]locus.Range{a.Ref.Slice(from[inRef], to[inRef], false), a.Query.Slice(from[inQuery], to[inQuery], a.Reverse)}
			for s, r := range b.in {
				if r.Len() > 0 {
					aligned[s] = append(aligned[s], r)
				}
			}
			if b.weight() > 0 {
				f.blocks = append(f.blocks, b)
			}
		}
		for step := range a.Steps() {
			if step.IsGap() && int(step.Length) >= f.MinSize {
				refStart, refEnd := a.Ref.Offsets(step.Ref, false)
				queryStart, queryEnd := a.Query.Offsets(step.Query, a.Reverse)
				cut([2]int{refStart, queryStart})
				from = [2]int{refEnd, queryEnd}
			}
		}
		if cut([2]int{a.Ref.Len(), a.Query.Len()}); a.Reverse {
			slices.Reverse(f.blocks[first:])
		}
	}
	return aligned
}
