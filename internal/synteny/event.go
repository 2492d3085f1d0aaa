package synteny

import (
	"cmp"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Type is a kind of event.
type Type string

// The types.
const (
	Inversion     Type = "inversion"
	Transposition Type = "transposition"
	Translocation Type = "translocation"
	Duplication   Type = "duplication"
	Insertion     Type = "insertion"
	Deletion      Type = "deletion"
)

// Types lists them all.
var Types = []Type{Inversion, Transposition, Translocation, Duplication, Insertion, Deletion}

// An Event says where a block came from in the reference and where it went in the query.
type Event struct {
	Type       Type
	Ref, Query locus.Range
	Reverse    bool
	// Homology is the length of the sequence that its two breakpoints share.
	Homology int
}

// ByQuery orders events by their place in the query.
func ByQuery(a, b Event) int {
	return cmp.Or(a.Query.Record-b.Query.Record, a.Query.Start-b.Query.Start, a.Query.End-b.Query.End,
		a.Ref.Record-b.Ref.Record, a.Ref.Start-b.Ref.Start)
}
