// Package align gives the gapped alignments of two genomes, with their identity
// and the share of each genome that aligns.
//
// The alignments are one to one: no residue of either genome is in two of them,
// so they need no filtering. They are the same on every run and any number of
// threads, and exchanging the genomes mirrors them.
package align

import (
	"context"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Range is the residues from Start up to End in a record, on the forward strand. All count from 0.
type Range struct{ Record, Start, End int }

// An Alignment pairs a range of the reference with one of the query.
type Alignment struct {
	Ref, Query Range
	// Reverse is set if the query's range is reverse-complemented.
	Reverse bool
	// Cigar has the columns in the reference's direction, as in PAF: = for identical
	// ones, X for others, I for residues of the query alone and D for those of the reference.
	Cigar string
	// Identity is the share of identical columns, leaving out ambiguous residues and gaps of 50 or more.
	Identity float64
	// Quality is the mapping quality: 0 if the query's range fits as well elsewhere, up to 60.
	Quality int
}

// A Result is the alignments of two genomes, in query order, and their figures.
type Result struct {
	Alignments []Alignment
	// Identity is over all the alignments, and 0 if there are none.
	Identity float64
	// RefAligned and QueryAligned are the shares of unambiguous residues in alignments, leaving out gaps of 50 or more.
	RefAligned, QueryAligned float64
}

// Genomes aligns query with ref. The options are those of the tiles that the alignments start from.
func Genomes(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (Result, error) {
	alignments, err := comparison.Align(ctx, ref, query, opts)
	if err != nil {
		return Result{}, err
	}
	all := aligner.LikenessOf(ref, query, alignments)
	return Result{comparison.PublicAlignments[Alignment](alignments), all.Identity, all.RefAligned, all.QueryAligned}, nil
}
