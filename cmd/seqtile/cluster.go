package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/collection"
)

func newCluster() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cluster [FILE...]",
		Short: "Group a collection by identity, with one representative for each group",
		Long: `Give each genome a representative, to find the species in a collection or to drop
its near copies. A FILE may be a folder of sequence files.

Genomes are taken longest first. Each joins the representative of highest identity
that passes both thresholds, or becomes one. The figures are from whole alignments,
and the result does not depend on the order of the files.`,
		Example: `  seqtile cluster genomes/ -o species.tsv
  seqtile cluster genomes/ --min-identity 99.9 --min-aligned 0.9 -o strains.tsv
  seqtile cluster --per-record phages.fa --min-aligned 0.85`,
	}
	c, flags := new(collection.Cluster), cmd.Flags()
	c.Output.Define(flags, "tsv")
	c.Likeness.MinIdentity.Value = 0.95
	c.Likeness.Define(flags, "of a genome with its representative")
	c.Collection.Define(flags)
	c.Matching.Define(flags)
	return withAction(threaded(cmd), c.Run)
}
