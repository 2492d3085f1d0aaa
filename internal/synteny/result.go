package synteny

import "github.com/seqtile/seqtile/internal/base/locus"

// Options are the user's say in what counts as an event.
type Options struct {
	MinSize int
	// RefCircular and QueryCircular make every record of that genome a circle.
	RefCircular, QueryCircular bool
}

// A Result is the account of a pair of genomes.
type Result struct {
	// Events are in query order.
	Events []Event
	// Junctions are those of the transpositions and translocations, in query order.
	Junctions []Junction
	// RefUnaligned and QueryUnaligned are in their genome's order.
	RefUnaligned, QueryUnaligned []Stretch
	// Strays are the query's ranges, in order, of the blocks that say nothing of their place:
	// copies of a repeat that were paired with a far one, blocks too slight to be an event, and the scraps of a foreign record.
	Strays []locus.Range
	// RefCircles and QueryCircles are the aligned records whose two ends are known to meet. A query
	// record that the reference only runs through is none: its assembler may have left out a few bases.
	RefCircles, QueryCircles []int
	// Rotated is the number of query records that start at another point of a circle.
	Rotated int
}

// A Breakend is the residue at the edge of a block, and its partner in the query.
type Breakend struct {
	RefRecord, Ref, Query int
	// Reverse is the strand of the block.
	Reverse bool
}

// A Junction is two blocks that are neighbours in a query record and not in the reference.
// Before is the last residue of the first block in the query, and After the first of the second.
// Across the start of a circle, After is the lower.
type Junction struct {
	QueryRecord   int
	Before, After Breakend
}

// A Cause says why a stretch is not aligned.
type Cause string

// The causes.
const (
	WholeRecord Cause = "record"
	AtEnd       Cause = "end"
	Unknown     Cause = "unknown"
	InEvent     Cause = "event"
	Short       Cause = "short"
)

// A Stretch lies in no alignment, or in a gap of the minimum event size or more.
type Stretch struct {
	locus.Range
	Cause Cause
	// Partner is for those who join the results of pairs of records: the other genome's record in the pair.
	Partner int
}
