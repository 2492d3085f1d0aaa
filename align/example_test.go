package align_test

import (
	"context"
	"fmt"
	"log"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func Example() {
	ref, _ := sequence.New("ref", []byte("ATGAAACTCACCCCAAAAGAGTTAGATAAGTTGATGCTCCACTACGCTGGAGAATTGGCTAAAAAACGCAAAGAAAAAGGC"), sequence.Options{})
	query, _ := sequence.New("query", []byte("ATGAAACTCACCCCAAAAGAGTTAGACAAGTTGATGCTCCACTACGCTGAATTGGCTAAAAAACGCAAAGAAAAAGGC"), sequence.Options{})
	result, err := align.Genomes(context.Background(), ref, query, match.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range result.Alignments {
		fmt.Println(ref.ID(a.Ref.Record), a.Ref.Start, a.Ref.End, a.Cigar)
	}
	fmt.Printf("identity %.3f, over %.0f%% of the query\n", result.Identity, 100*result.QueryAligned)
	// Output:
	// ref 0 81 26=1X21=3D30=
	// identity 0.951, over 100% of the query
}
