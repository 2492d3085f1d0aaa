package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newDiff() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff OLD NEW -o DELTA.bmv",
		Short: "Make a small delta from which patch rebuilds NEW",
		Long: `Make a delta from which patch gives back NEW's uncompressed bytes exactly. In FASTA
it covers the residues with moves on both strands, whatever the line widths, and
keeps the layout apart. Any other file is covered as bytes.`,
		Example: `  seqtile diff old.fa.gz new.fa.gz -o new.bmv
  seqtile diff --unit line old.gff new.gff -o new.bmv`,
	}
	d := &pairwise.Diff{Unit: "residue"}
	d.Output.Define(cmd.Flags(), "bmv")
	settings.Choice(cmd.Flags(), &d.Unit, "unit", "what is moved", d.Unit, "line")
	return withAction(threaded(cmd), d.Run)
}
