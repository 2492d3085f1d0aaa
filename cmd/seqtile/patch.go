package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newPatch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "patch OLD DELTA.bmv",
		Short: "Rebuild NEW, byte for byte, from OLD and a delta",
		Long: `Rebuild the uncompressed bytes of the file that diff was given as NEW. Checksums
make sure of OLD, of the delta and of the result.`,
		Example: `  seqtile patch old.fa.gz new.bmv -o new.fa`,
	}
	p := &pairwise.Patch{Output: settings.Output{Format: settings.RawFormat}}
	p.Output.Define(cmd.Flags())
	return withAction(cmd, p.Run)
}
