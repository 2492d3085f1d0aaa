package seqtile_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seqtile/seqtile"
)

func ExampleCompareFiles() {
	ctx := context.Background()
	c, err := seqtile.CompareFiles(ctx, "testdata/ref.gbk.gz", "testdata/isolate.fa", seqtile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var vcf strings.Builder
	if err := c.WriteVCF(ctx, &vcf); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(vcf.String()) {
		if !strings.HasPrefix(line, "#") {
			fmt.Println(strings.Fields(line))
		}
	}
	// Output:
	// [toy 548 . C T . PASS QNAME=contig1;QSTART=548;QSTRAND=+;EFFECT=toyA|missense|S83L GT 1]
	// [toy 1200 . A <INV> . PASS QNAME=contig1;QSTART=1201;QSTRAND=-;SVTYPE=INV;SVLEN=500;END=1700 GT 1]
}

func ExampleComparison_Genes() {
	ctx := context.Background()
	c, err := seqtile.CompareFiles(ctx, "testdata/ref.gbk.gz", "testdata/isolate.fa", seqtile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	genes, err := c.Genes(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range genes {
		fmt.Println(g.Name, g.Status, g.Changes)
	}
	// Output: toyA changed [S83L]
}
