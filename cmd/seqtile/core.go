package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/core"
)

func newCore() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "core REF [GENOME...] -o DIR",
		Short: "Find which isolates belong together: core SNPs, clusters and a tree",
		Long: `Align each genome with one reference, print a summary, and write to a folder:

  report.html      the tree, the distances, the clusters and each pair's SNPs
  genomes.tsv      each genome's cluster, and figures by which to spot a bad one
  pairs.tsv        the close pairs, with each imported stretch counted as one
  distances.tsv    the core SNPs between every two genomes
  tree.nwk         neighbour joining on those
  snps.fa          the core columns that hold two different bases
  snps.vcf.gz      the same columns, with their positions
  alignment.fa     each genome on the reference's positions
  masked.bed       the ranges that are not core, and why
  summary.json     the settings, the size of the core and its constant sites
  variants.vcf.gz  with an annotation: substitutions and short gaps, with effects
  genes.tsv        with an annotation: each genome's genes that differ

Bases in repeats, at the ends of contigs and beside doubtful gaps do not count. A
column is core if enough of the genomes, the reference among them, have a base
there. A GENOME may be a folder of sequence files. The reference is one genome,
even with --per-record.`,
		Example: `  seqtile core ref.gbk isolates/ -o out
  seqtile core ref.fa isolates/ --threshold 12 --mask phages.bed -o out
  seqtile core ref.gb --per-record viruses.fa.gz --threshold 2 -o out`,
	}
	c, flags := &core.Command{Threshold: 20}, cmd.Flags()
	inCore, minAligned := settings.Share{Value: 0.95}, settings.Share{Value: 0.5}
	flags.StringVarP(&c.Folder, "output", "o", "", "write the results to the folder `DIR`")
	settings.Count(flags, &c.Threshold, "threshold", "", "greatest distance that links two genomes in a cluster", 0, settings.Unbounded)
	flags.Var(&inCore, "core", "lowest share of the genomes that have a base in a core column")
	flags.Var(&minAligned, "min-aligned", "leave out a genome that aligns with a lower share of the reference")
	flags.StringVar(&c.Mask, "mask", "", "keep the reference's ranges in this BED or GFF3 `FILE` out of the core")
	flags.BoolVar(&c.KeepRepeats, "keep-repeats", false, "trust the bases in repeats, as those of finished genomes can be")
	c.Annotation.Define(flags)
	c.Collection.Define(flags)
	c.Matching.Define(flags)
	flags.Lookup("groups").Hidden = true // it stays, so that a config file that sets it is told why core cannot take it
	return withAction(threaded(cmd), func(ctx context.Context, env run.Env) (string, error) {
		c.Core, c.MinAligned = inCore.Value, minAligned.Value
		return c.Run(ctx, env)
	})
}
