// Package variant reads from the alignments of two genomes what turned one into the other.
//
// Events are the large changes: blocks that were inverted, moved, copied,
// inserted or deleted. The order and strand of records, the start of a circle
// and the way that a genome is cut into contigs are no events.
package variant

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Type is a kind of event.
type Type string

// The types of event.
const (
	Inversion     Type = "inversion"     // turned in its place
	Transposition Type = "transposition" // moved within a record
	Translocation Type = "translocation" // moved to another record
	Duplication   Type = "duplication"   // a further copy of the reference's range
	Insertion     Type = "insertion"     // only in the query; the reference's range is empty
	Deletion      Type = "deletion"      // only in the reference; the query's range is empty
)

// An Event says where a block came from in the reference, and where it went in the query.
type Event struct {
	Type       Type
	Ref, Query align.Range
	// Reverse is set if the block lies on the other strand in the query.
	Reverse bool
}

// Options are the settings of a reading. The zero value gives the defaults.
type Options struct {
	// MinEventSize is the fewest residues in an event. 0 means 50.
	MinEventSize int
	// Threads is the most goroutines that work at once. 0 means GOMAXPROCS.
	Threads int
	// RefCircular and QueryCircular make every record of that genome a circle.
	RefCircular, QueryCircular bool
}

// Events returns the events in query order. The alignments are those that
// align.Genomes gave for the two genomes, or some of them.
func Events(ctx context.Context, ref, query *sequence.Genome, alignments []align.Alignment, opts Options) ([]Event, error) {
	_, found, err := account(ctx, ref, query, alignments, opts)
	if err != nil {
		return nil, err
	}
	events := make([]Event, len(found.Events))
	for i, e := range found.Events {
		events[i] = Event{Type(e.Type), align.Range(e.Ref), align.Range(e.Query), e.Reverse}
	}
	return events, nil
}

// account checks a caller's alignments, and returns them with all that they show.
func account(ctx context.Context, ref, query *sequence.Genome, alignments []align.Alignment, opts Options) ([]aligner.Alignment, synteny.Result, error) {
	if opts.MinEventSize < 0 {
		return nil, synteny.Result{}, fmt.Errorf("minimum event size %d is negative", opts.MinEventSize)
	}
	if !packed.Of(ref).Scheme.Comparable(packed.Of(query).Scheme) {
		return nil, synteny.Result{}, errors.New("the genomes differ in alphabet or groups")
	}
	parsed, err := parse(ref, query, alignments)
	if err != nil {
		return nil, synteny.Result{}, err
	}
	found, err := synteny.Find(ctx, synteny.Input{
		Ref: ref, Query: query, Alignments: parsed, Threads: opts.Threads,
		Options: synteny.Options{MinSize: cmp.Or(opts.MinEventSize, dp.LongGap), RefCircular: opts.RefCircular, QueryCircular: opts.QueryCircular},
	})
	return parsed, found, err
}
