package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/matrix"
)

func newMatrix() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "matrix [FILE...]",
		Short: "Compare every genome of a collection with every other",
		Long: `Compare every genome with every other, and write one row for each pair, with the
same figures as compare gives. A FILE may be a folder of sequence files.

Similarity is the share of both genomes that lies in tiles, and is far below ANI.
Identity, which --ani adds, is the figure to set beside ANI. PHYLIP holds
1 - identity with --ani, which is the one for trees, and 1 - similarity without.`,
		Example: `  seqtile matrix genomes/ --ani -o pairs.tsv --heatmap pairs.png
  seqtile matrix genomes/ --ani -o distances.phy && quicktree -in m distances.phy > tree.nwk
  seqtile matrix --preset genes 16s.fa --min-similarity 0.8
  seqtile matrix --list paths.txt --shard 3/10 --resume -o 3.shard`,
	}
	m, flags := &matrix.Command{MaxMemory: 4 << 30}, cmd.Flags()
	m.Output.Define(flags, "tsv", "phylip")
	flags.StringVar(&m.List, "list", "", "also take the paths in `FILE`, one on each line")
	flags.BoolVar(&m.ANI, "ani", false, "also align each pair, for its identity and aligned shares")
	settings.Number(flags, &m.MinSimilarity, "min-similarity", "leave out the pairs below this similarity (not identity), from 0 to 1", 1)
	flags.StringVar(&m.Heatmap, "heatmap", "", "also draw a clustered heat map, to a `FILE` that ends in .png or .svg")
	m.Matching.Define(flags)
	flags.Var(&m.MaxMemory, "max-memory", "memory to stay within; genomes that do not fit are read again")
	flags.BoolVar(&m.KeepGoing, "keep-going", false, "leave out bad files, finish the rest, and end with status 1")
	m.Parts.Define(flags, "")
	return withAction(threaded(cmd), m.Run)
}
