package variant_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
	"github.com/seqtile/seqtile/variant"
)

func ExampleEvents() {
	random := rand.New(rand.NewPCG(1, 1))
	dna := make([]byte, 5000)
	for i := range dna {
		dna[i] = "ACGT"[random.IntN(4)]
	}
	ref, _ := sequence.New("ref", dna, sequence.Options{})
	query, _ := sequence.New("query", slices.Concat(dna[:2000], dna[2300:]), sequence.Options{})

	aligned, err := align.Genomes(context.Background(), ref, query, match.Options{})
	if err != nil {
		log.Fatal(err)
	}
	events, err := variant.Events(context.Background(), ref, query, aligned.Alignments, variant.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range events {
		fmt.Println(e.Type, "of", e.Ref.End-e.Ref.Start, "bases")
	}
	// Output: deletion of 300 bases
}
