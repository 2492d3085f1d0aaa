package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/compare"
)

func newCompare() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare REF QUERY -o DIR",
		Short: "See how two genomes differ: identity, rearrangements and a dot plot",
		Long: `Compare two genomes, print a summary, and write to a folder:

  report.html         the results to explore in a browser
  summary.json        the settings, the inputs and the figures
  dotplot.png         tiles in colour, over the other matches in grey
  rearrangements.tsv  what was inverted, moved, copied, inserted or deleted
  variants.vcf.gz     each difference, as seqtile call writes it (for nucleotides)
  genes.tsv           what became of each gene (if the reference is annotated)
  gained.tsv          the genes that only the query has (if it is annotated)
  unaligned.tsv       each stretch of either genome that did not align, and why
  contigs.tsv         the query's records in the order that follows the reference
  alignments.paf      gapped one-to-one alignments
  tiles.paf           exact matches that pair each residue at most once
  moves.paf           the pieces of the reference that build the query
  matches.paf         all maximal exact matches, up to --max-matches

Identity, with the aligned shares, is the figure to set beside ANI. Similarity and
containment count only the residues in exact matches, and so are lower.`,
		Example: `  seqtile compare ref.fa query.fa -o out
  seqtile compare ref.fa query.fa --annotation ref.gff3 -o out
  seqtile compare ref.fa draft.fa -o out --ordered-fasta ordered.fa
  seqtile compare --soft-mask -l 30 human.fa.gz chimp.fa.gz -o out`,
	}
	c, flags := &compare.Command{Settings: compare.Settings{MaxMatches: 250_000}}, cmd.Flags()
	flags.StringVarP(&c.Folder, "output", "o", "", "write the results to the folder `DIR`")
	flags.StringVar(&c.Ordered, "ordered-fasta", "", "also write the query to `FILE`, its records ordered and turned to follow the reference")
	c.Matching.Define(flags)
	defineMaxMatches(cmd, &c.MaxMatches)
	c.Events.Define(flags)
	c.Annotation.Define(flags)
	c.DefineQuery(flags)
	c.Sample.Define(flags)
	return withAction(threaded(cmd), c.Run)
}
