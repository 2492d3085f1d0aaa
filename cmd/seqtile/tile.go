package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newTile() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tile REF QUERY",
		Short: "List tiles: exact matches that pair each residue at most once",
		Long: `List the tiles of two genomes: the longest exact match between unpaired residues
first, each residue of either genome in at most one tile.`,
		Example: `  seqtile tile ref.fa query.fa > tiles.paf
  seqtile tile -l 50 --format mummer ref.fa.gz query.fa.gz
  seqtile tile --preset proteins a.faa b.faa`,
	}
	t := new(pairwise.Tile)
	definePair(cmd, &t.PairCommand, "paf", "mummer")
	return withAction(threaded(cmd), t.Run)
}
