// Package match finds all maximal exact matches between two genomes: the dot plot.
//
// It also holds the Match and Options types that packages gst and blockmove
// share. Every result depends on the genomes, the minimum length and the strand
// alone, never on the number of threads.
package match

import (
	"context"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/sequence"
)

// A Match pairs Length residues of a reference record with as many of a query
// record. Records are numbered from 0. Starts are 0-based and on the forward
// strand. If Reverse is set, one stretch is the reverse complement of the other.
type Match struct {
	RefRecord, RefStart     int
	QueryRecord, QueryStart int
	Length                  int
	Reverse                 bool
}

// Options are the settings of a comparison. The zero value gives the defaults.
type Options struct {
	// MinLength is the length of the shortest match. 0 means 20 for DNA and 5 otherwise.
	MinLength int
	Strand    sequence.Strand
	// Threads is the most goroutines that work at once. 0 means GOMAXPROCS.
	Threads int
	// Workspace, unless nil, saves work between calls.
	Workspace *Workspace
}

// A Workspace lets successive calls reuse memory, the index of the latest
// reference, and the search of the latest pair. The zero value is ready to use.
// It serves one call at a time, and changes no result.
type Workspace seed.Handle

func newPair(ref, query *sequence.Genome, opts Options) (seed.Pair, error) {
	return seed.NewPair(ref, query, opts.MinLength, opts.Strand, opts.Threads, opts.Workspace)
}

// Stream passes every match that cannot be extended at either end to sink, a
// batch at a time, and stops at sink's first error. Sink may keep the batches.
// Matches come by query record and start, then by reference record and start,
// then forward before reverse, then by length.
//
// Time is linear in the genomes plus the matches. Memory does not grow with the matches.
func Stream(ctx context.Context, ref, query *sequence.Genome, opts Options, sink func([]Match) error) error {
	p, err := newPair(ref, query, opts)
	if err != nil {
		return err
	}
	locate := func(batch []packed.Match) ([]Match, error) {
		return packed.Locate[Match](ctx, 1, p.Ref, p.Query, batch)
	}
	return seed.Stream(ctx, p, locate, sink)
}
