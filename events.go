package seqtile

import (
	"context"

	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/variant"
)

// An Event is a row of rearrangements.tsv.
type Event struct {
	variant.Event
	// Homology is the length of the sequence that its two breakpoints share, and so how far they could slide.
	Homology int
}

// Events returns the large changes, in query order.
func (c *Comparison) Events(ctx context.Context) ([]Event, error) {
	account, err := ask(ctx, c, c.chain.Account)
	events := make([]Event, len(account.Events))
	for i, e := range account.Events {
		events[i] = Event{Event: comparison.PublicEvent[variant.Event](e), Homology: e.Homology}
	}
	return events, err
}

// A Breakend is the residue at the edge of a block, in each genome.
type Breakend struct {
	RefRecord, Ref, Query int
	// Reverse is the strand of the block.
	Reverse bool
}

// A Junction is two blocks that are neighbours in a query record, and not in the reference.
type Junction struct {
	QueryRecord int
	// Before ends the first block in the query, and After starts the second.
	Before, After Breakend
}

// Junctions returns those of the transpositions and translocations, in query order.
func (c *Comparison) Junctions(ctx context.Context) ([]Junction, error) {
	account, err := ask(ctx, c, c.chain.Account)
	junctions := make([]Junction, len(account.Junctions))
	for i, j := range account.Junctions {
		junctions[i] = Junction{j.QueryRecord, Breakend(j.Before), Breakend(j.After)}
	}
	return junctions, err
}
