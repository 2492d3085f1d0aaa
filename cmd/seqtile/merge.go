package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run"
)

func newMerge() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Join the shards of a run into its output",
		Long: `Join the files that --shard K/N wrote, in any order, into the output that one run
would have given. A SHARD may be a folder of them. The format is the one that the
shards were run with. A shard that is missing, repeated, cut off or from another
run is an error.`,
		Example: `  seqtile matrix genomes/ --shard 1/2 -o 1.shard
  seqtile matrix genomes/ --shard 2/2 -o 2.shard
  seqtile merge 1.shard 2.shard -o pairs.tsv
  seqtile merge shards/ -o pairs.tsv`,
	}
	m := new(run.Merge)
	m.Output.Define(cmd.Flags())
	return withAction(cmd, m.Run)
}
