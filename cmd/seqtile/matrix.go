package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/collection"
)

func newMatrix() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "matrix [FILE...]",
		Short: "Compare every genome of a collection with every other",
		Long: `Compare every genome with every other, and write one row for each pair, with the
same figures as compare gives. A FILE may be a folder of sequence files.

With --min-identity or --best, only the pairs that share enough sampled hashes are
aligned, so the time follows the related pairs. A row is the same either way.

Similarity is the share of both genomes that lies in tiles, and is far below ANI.
Identity, which --ani adds, is the figure to set beside ANI. PHYLIP holds
1 - identity with --ani, which is the one for trees, and 1 - similarity without.`,
		Example: `  seqtile matrix genomes/ --ani -o pairs.tsv --heatmap pairs.png
  seqtile matrix genomes/ --ani -o distances.phy && quicktree -in m distances.phy > tree.nwk
  seqtile matrix genomes/ --min-identity 95 -o related.tsv
  seqtile matrix new.fa --against genomes/ --best 3
  seqtile matrix --preset genes 16s.fa --min-similarity 0.8
  seqtile matrix --list paths.txt --shard 3/10 --resume -o 3.shard`,
	}
	m, flags := new(collection.Matrix), cmd.Flags()
	m.Output.Define(flags, "tsv", "phylip")
	flags.BoolVar(&m.ANI, "ani", false, "also align each pair, for its identity and aligned shares")
	flags.StringArrayVar(&m.Against, "against", nil, "pair each input only with the genomes of this file or folder `PATH`; may be repeated")
	m.Likeness.Define(flags, "of the pairs to write; implies --ani")
	settings.Count(flags, &m.Best, "best", "", "with --against, write only the N pairs of highest identity for each input", 1, settings.Unbounded)
	flags.Var(&m.Similarity, "min-similarity", "leave out the pairs below this similarity (not identity), as 0.8, 80 or 80%")
	flags.StringVar(&m.Heatmap, "heatmap", "", "also draw a clustered heat map, to a `FILE` that ends in .png, .svg or .html")
	m.Collection.Define(flags)
	m.Matching.Define(flags)
	m.Parts.Define(flags, "")
	return withAction(threaded(cmd), m.Run)
}
