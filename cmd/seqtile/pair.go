package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run"
)

// definePair adds the flags of a command that reads REF and QUERY and writes one file.
func definePair(cmd *cobra.Command, p *run.PairCommand, formats ...string) {
	p.Output.Define(cmd.Flags(), formats...)
	p.Matching.Define(cmd.Flags())
	if p.Matching.PerRecord {
		p.Parts.Define(cmd.Flags(), "")
	} else {
		p.Parts.Define(cmd.Flags(), "per record: ")
	}
}
