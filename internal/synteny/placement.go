package synteny

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Block is evidence that part of a query record lies at a place in the reference.
type Block struct {
	QueryRecord, RefRecord int
	RefStart, RefEnd       int
	Weight                 int // about its residues
	Reverse                bool
}

// A Place is where a query record belongs.
type Place struct {
	QueryRecord int
	// Anchor is the first block of the record's main cluster: the one around the
	// weighted median on its main reference record and strand, which repeats
	// elsewhere do not move. It is nil if the record is unplaced.
	Anchor *Block
}

// PlaceRecords is Order by alignments. Those that could lie elsewhere, or have moved, count for little. A record
// that the reference lacks but for scraps, as the query's unaligned stretches say, is unplaced.
func PlaceRecords(queryRecords int, alignments []aligner.Alignment, events []Event, unaligned []Stretch) []Place {
	const discount = 20
	var moved []locus.Range
	for _, e := range events {
		if e.Type == Transposition || e.Type == Translocation {
			moved = append(moved, e.Query)
		}
	}
	moved = locus.Union(moved)
	foreign := make([]bool, queryRecords)
	for _, s := range unaligned {
		foreign[s.Record] = foreign[s.Record] || s.Cause == WholeRecord
	}
	var blocks []Block
	for _, a := range alignments {
		b := Block{QueryRecord: a.Query.Record, RefRecord: a.Ref.Record, RefStart: a.Ref.Start, RefEnd: a.Ref.End, Weight: a.Score, Reverse: a.Reverse}
		if a.Quality == 0 || 2*locus.Covered(moved, a.Query) > a.Query.Len() {
			b.Weight /= discount
		}
		if !foreign[b.QueryRecord] {
			blocks = append(blocks, b)
		}
	}
	return Order(queryRecords, blocks)
}

// Order returns a place for each query record, unplaced ones last. It changes blocks.
func Order(queryRecords int, blocks []Block) []Place {
	slices.SortStableFunc(blocks, func(a, b Block) int {
		return cmp.Or(a.QueryRecord-b.QueryRecord, a.RefRecord-b.RefRecord, a.RefStart-b.RefStart)
	})
	for i := range blocks {
		blocks[i].Weight = max(blocks[i].Weight, 1)
	}
	places := make([]Place, queryRecords)
	for record := range places {
		places[record].QueryRecord = record
	}
	heaviest := make([]int, queryRecords)
	for len(blocks) > 0 {
		first, n := blocks[0], 0
		forward, reverse := 0, 0
		for ; n < len(blocks) && blocks[n].QueryRecord == first.QueryRecord && blocks[n].RefRecord == first.RefRecord; n++ {
			if blocks[n].Reverse {
				reverse += blocks[n].Weight
			} else {
				forward += blocks[n].Weight
			}
		}
		if forward+reverse > heaviest[first.QueryRecord] {
			heaviest[first.QueryRecord] = forward + reverse
			places[first.QueryRecord].Anchor = anchor(blocks[:n], reverse > forward, max(forward, reverse))
		}
		blocks = blocks[n:]
	}
	slices.SortStableFunc(places, byAnchor)
	return places
}

func anchor(blocks []Block, reverse bool, total int) *Block {
	median := -1
	for passed := 0; 2*passed < total; {
		if median++; blocks[median].Reverse == reverse {
			passed += blocks[median].Weight
		}
	}
	first := median
	for i := median - 1; i >= 0 && blocks[first].RefStart-blocks[i].RefEnd <= total/2; i-- {
		if blocks[i].Reverse == reverse {
			first = i
		}
	}
	return &blocks[first]
}

func byAnchor(a, b Place) int {
	switch {
	case a.Anchor != nil && b.Anchor != nil:
		return cmp.Or(a.Anchor.RefRecord-b.Anchor.RefRecord, a.Anchor.RefStart-b.Anchor.RefStart)
	case a.Anchor != nil:
		return -1
	case b.Anchor != nil:
		return 1
	}
	return 0
}
