package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/call"
)

func newCall() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "call REF QUERY",
		Short: "List the differences as VCF, with their effects on genes",
		Long: `Write each substitution, insertion, deletion, inversion and junction as a record of
VCF, normalised, with the query as one haploid sample. A name that ends in .vcf.gz
gives BGZF, ready for bcftools index.

If the reference is GenBank, EMBL or GFF3, or --annotation describes it, a record in
a coding sequence says what it does to the protein, as in EFFECT=S|missense|D614G.
FEATURE says the same for RNA genes, mature peptides, splice sites and promoters.`,
		Example: `  seqtile call ref.fa query.fa > variants.vcf
  seqtile call ref.gbk assembly.fa --sample isolate7 -o variants.vcf.gz
  seqtile call ref.fa assembly.fa --annotation ref.gff3 | grep stop_gained`,
	}
	c, flags := new(call.Command), cmd.Flags()
	c.Output.Define(flags, "vcf")
	c.Sample.Define(flags)
	c.Annotation.Define(flags)
	c.Matching.Define(flags)
	c.Events.Define(flags)
	return withAction(threaded(cmd), c.Run)
}
