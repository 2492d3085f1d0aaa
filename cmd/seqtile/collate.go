package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/collate"
	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newCollate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "collate A B",
		Short: "List the differences of two long collinear sequences, as streams",
		Long: `List the substitutions, insertions and deletions that turn A into B, in little
memory however long they are. Records are paired in order, and N equals N. It
suits two versions of one assembly or text; for moved or inverted blocks, use compare.`,
		Example: `  seqtile collate before.fa.gz polished.fa.gz -o changes.tsv
  seqtile collate --unit word first-edition.txt second-edition.txt`,
	}
	c := &pairwise.Collate{Unit: collate.Units[0]}
	c.Output.Define(cmd.Flags(), "tsv")
	settings.Choice(cmd.Flags(), &c.Unit, "unit", "what is compared", collate.Units...)
	cmd.Flags().BoolVar(&c.Exact, "exact", false, "keep a true longest common subsequence; this holds whole records, and takes quadratic time")
	return withAction(cmd, c.Run)
}
