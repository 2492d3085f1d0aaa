package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/picture"
)

func newPlot() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot PAF -o FILE",
		Short: "Draw a dot plot of any PAF file, or a heat map of a table of pairs",
		Long: `Draw a dot plot of a PAF file from seqtile, minimap2 or any other aligner, as PNG,
SVG or HTML. The reference is on x. Query records are ordered and turned to follow it.

Given a table of seqtile matrix, or the distances.tsv of core, in place of PAF, draw its heat map.`,
		Example: `  seqtile plot out/alignments.paf --color identity -o plot.svg
  minimap2 -x asm20 ref.fa query.fa | seqtile plot - -o plot.html
  seqtile plot tiles.paf --ref-region chr1:1,000,000-2,000,000 --title "Close up" -o plot.png
  seqtile plot pairs.tsv -o heatmap.html`,
	}
	p, flags := new(picture.Plot), cmd.Flags()
	const size = "1400, or in HTML what suits the window"
	p.Define(flags, "strand", size, size)
	flags.BoolVar(&p.KeepOrder, "keep-order", false, "leave the query's records in their order and direction")
	for side, name := range []string{"ref", "query"} {
		axis := []string{"x", "y"}[side]
		flags.StringVar(&p.Names[side], name+"-name", "", "the genome's `NAME` on the "+axis+" axis")
		flags.StringVar(&p.Regions[side], name+"-region", "", "show only this `REGION` on "+axis+": RECORD, or RECORD:START-END counted from 1")
	}
	return withAction(cmd, p.Run)
}
