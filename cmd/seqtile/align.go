package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newAlign() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "align REF QUERY",
		Short: "List gapped one-to-one alignments",
		Long: `Chain the tiles, close the gaps between them and extend their ends. No residue of
either genome is paired twice, so the result needs no filtering.`,
		Example: `  seqtile align ref.fa query.fa > alignments.paf
  seqtile align ref.fa contigs.fa --format sam | samtools sort -o contigs.bam
  seqtile align ref.fa query.fa -o out.delta && show-snps -Clr out.delta
  seqtile align old.fa new.fa -o old-to-new.chain.gz
  seqtile align --preset proteins --format text a.faa b.faa`,
	}
	a := new(pairwise.Align)
	definePair(cmd, &a.PairCommand, "paf", "sam", "delta", "text", "chain", "maf")
	cmd.Flags().BoolVar(&a.WithCS, "cs", false, "add the cs tag, which spells out the differences, to PAF or SAM")
	return withAction(threaded(cmd), a.Run)
}
