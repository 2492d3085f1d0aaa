package seqtile

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/variant"
)

// An Event is a row of rearrangements.tsv.
type Event struct {
	variant.Event
	// Homology is the length of the sequence that its two breakpoints share, and so how far they could slide.
	Homology int
	// Genes names the protein-coding genes that lie whole in it, in order. Those of an insertion are the query's.
	Genes []string
	// Broken names the reference's genes that a breakpoint falls in.
	Broken []string
	// Site is the empty range of the reference where a copy, an insertion or a moved block landed, or nil.
	Site *align.Range
}

// Events returns the large changes, in query order.
func (c *Comparison) Events(ctx context.Context) ([]Event, error) {
	account, err := ask(ctx, c, c.chain.Account)
	if err != nil {
		return nil, err
	}
	contexts, err := ask(ctx, c, c.chain.Contexts)
	events := make([]Event, len(contexts))
	for i, around := range contexts {
		e := account.Events[i]
		events[i] = Event{Event: comparison.PublicEvent[variant.Event](e), Homology: e.Homology, Genes: slices.Clone(around.Genes), Broken: slices.Clone(around.Broken)}
		if around.Landed {
			events[i].Site = new(align.Range(around.Site))
		}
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
