package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/core"
)

func newCore() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "core REF [GENOME...] -o DIR",
		Short: "Find the core SNPs of close genomes, and the distances between them",
		Long: `Align each genome with one reference, print a summary, and write to a folder:

  distances.tsv  the core SNPs between every two genomes
  snps.fa        the core columns that hold two different bases, for a tree
  snps.vcf.gz    the same columns, with their positions
  alignment.fa   each genome on the reference's positions
  genomes.tsv    figures by which to spot a bad genome
  summary.json   the settings, the size of the core and its constant sites

A column is core if enough of the genomes, the reference among them, have a base
there. A GENOME may be a folder of sequence files. The reference is one genome,
even with --per-record.`,
		Example: `  seqtile core ref.fa isolates/ -o out && FastTree -nt out/snps.fa > tree.nwk
  seqtile core ref.fa isolates/ --core 1 --mask phages.bed -o out
  seqtile core ref.gb --per-record viruses.fa.gz -o out`,
	}
	c, flags := new(core.Command), cmd.Flags()
	c.Core.Value = 0.95
	flags.StringVarP(&c.Folder, "output", "o", "", "write the results to the folder `DIR`")
	flags.Var(&c.Core, "core", "lowest share of the genomes that have a base in a core column")
	flags.StringVar(&c.Mask, "mask", "", "keep the reference's ranges in this `BED` file out of the core")
	c.Collection.Define(flags)
	c.Matching.Define(flags)
	flags.Lookup("groups").Hidden = true // it stays, so that a config file that sets it is told why core cannot take it
	return withAction(threaded(cmd), c.Run)
}
