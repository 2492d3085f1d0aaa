// Package variant reads from the alignments of two genomes what turned one into the other.
//
// Events are the large changes: blocks that were inverted, moved, copied,
// inserted or deleted. The order and strand of records, the start of a circle
// and the way that a genome is cut into contigs are no events.
package variant

import (
	"context"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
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
	c, err := compare(ref, query, alignments, opts)
	if err != nil {
		return nil, err
	}
	account, err := c.Account(ctx)
	if err != nil {
		return nil, err
	}
	events := make([]Event, len(account.Events))
	for i, e := range account.Events {
		events[i] = comparison.PublicEvent[Event](e)
	}
	return events, nil
}

// compare returns the comparison that has a caller's alignments.
func compare(ref, query *sequence.Genome, alignments []align.Alignment, opts Options) (*comparison.Comparison, error) {
	settings := comparison.Options{
		Options: match.Options{Threads: opts.Threads},
		Events:  synteny.Options{MinSize: opts.MinEventSize, RefCircular: opts.RefCircular, QueryCircular: opts.QueryCircular},
	}
	c, err := comparison.New(ref, query, settings)
	if err != nil { // some groups have only a forward strand
		settings.Strand = sequence.Forward
		c, err = comparison.New(ref, query, settings)
	}
	if err != nil {
		return nil, err
	}
	parsed, err := parse(ref, query, alignments)
	c.UseAlignments(parsed)
	return c, err
}
