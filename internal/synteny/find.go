// Package synteny reads events from one-to-one alignments.
//
// The alignments are cut into blocks at long gaps. Each genome links the ends of
// the blocks that are neighbours in it, which gives the breakpoint graph (graph.go). Where
// the links differ, the inversions and moves that would mend them are weighed (steps.go),
// and the best is undone, until they agree (undo.go). What then lies between the blocks was deleted,
// inserted or copied, unless the other genome is unknown there (indels.go).
package synteny

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/sequence"
)

// Input is what events are read from. The alignments are in query order, and rated.
type Input struct {
	Ref, Query *sequence.Genome
	Alignments []aligner.Alignment
	// Repeats is the index of all of Ref.
	Repeats *repeats.Index
	Threads int
	Options
}

type finder struct {
	Input
	Result
	genomes  [2]*sequence.Genome
	blocks   []block // in query order
	foreign  [2]map[int]bool
	extender *repeats.Extender
}

// Find returns the account of a pair, in events of at least the minimum size.
func Find(ctx context.Context, in Input) (Result, error) {
	f := &finder{Input: in, genomes: [2]*sequence.Genome{in.Ref, in.Query}, extender: repeats.NewExtender(dp.FixedScores(in.Ref.Alphabet()), in.Ref.Alphabet())}
	aligned := f.cutBlocks()
	f.setAsideRecords()
	l := f.layOut()
	g := newGraph(l)
	if err := g.undoAll(ctx); err != nil {
		return Result{}, err
	}
	for _, b := range f.blocks {
		if b.stray {
			f.Strays = append(f.Strays, b.in[inQuery])
		}
	}
	if len(f.Strays) > 0 {
		slices.SortFunc(f.Strays, locus.ByStart)
		l = f.layOut()
	}
	l.closeCircles()
	if err := l.findIndels(ctx); err != nil {
		return Result{}, err
	}
	l.findHomology(g.undone)
	f.sortEvents()
	f.RefCircles, f.QueryCircles = l.circles(inRef), l.circles(inQuery)
	f.Junctions, f.Rotated = l.junctions(), l.rotatedRecords()
	f.RefUnaligned, f.QueryUnaligned = l.unaligned(inRef, aligned[inRef]), l.unaligned(inQuery, aligned[inQuery])
	return f.Result, nil
}

// sortEvents also merges the rows of a block that was turned in one step and moved in another: a move has a strand.
func (f *finder) sortEvents() {
	slices.SortStableFunc(f.Events, func(a, b Event) int {
		return cmp.Or(ByQuery(a, b), slices.Index(Types, b.Type)-slices.Index(Types, a.Type))
	})
	f.Events = slices.CompactFunc(f.Events, func(a, b Event) bool { return a.Ref == b.Ref && a.Query == b.Query })
}
