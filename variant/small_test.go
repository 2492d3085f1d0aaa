package variant_test

import (
	"context"
	"fmt"
	"log"

	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
	"github.com/seqtile/seqtile/variant"
)

func ExampleSmall() {
	const left, middle, right = "GATTACAGGCTTCACCGTAGCATGGTCAAC", "TCCGATAGGCATTCGAGCTTAACGTGACTC", "GTCATGCCTAGAATCGGTACCTGAAGTCGA"
	ref, _ := sequence.New("ref", []byte(left+"A"+middle+"AAAA"+right), sequence.Options{})
	query, _ := sequence.New("query", []byte(left+"G"+middle+"AAA"+right), sequence.Options{})

	aligned, err := align.Genomes(context.Background(), ref, query, match.Options{})
	if err != nil {
		log.Fatal(err)
	}
	variants, err := variant.Small(context.Background(), ref, query, aligned.Alignments, variant.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range variants {
		fmt.Println(v.Position, v.Ref, v.Alt, v.Query.Start, v.Query.End)
	}
	// Output:
	// 30 A G 30 31
	// 60 CA C 61 61
}
