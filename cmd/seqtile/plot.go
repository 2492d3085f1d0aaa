package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/run/picture"
)

func newPlot() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot PAF -o FILE",
		Short: "Draw a dot plot of any PAF file, as PNG, SVG or HTML",
		Long: `Draw a dot plot of a PAF file from seqtile, minimap2 or any other aligner. The
reference is on x. Query records are ordered and turned to follow it.`,
		Example: `  seqtile plot out/alignments.paf --color identity -o plot.svg
  minimap2 -x asm20 ref.fa query.fa | seqtile plot - -o plot.html
  seqtile plot tiles.paf --ref-region chr1:1,000,000-2,000,000 --title "Close up" -o plot.png`,
	}
	p, flags := &picture.Plot{Color: "strand", Options: plot.Options{Width: plot.DefaultSize, Height: plot.DefaultSize}}, cmd.Flags()
	const smallest, largest = 200, 10_000
	flags.StringVarP(&p.Path, "output", "o", "", "write to `FILE`, whose suffix is .png, .svg or .html")
	settings.Choice(flags, &p.Color, "color", "what the colours show", p.Color, "identity")
	flags.BoolVar(&p.KeepOrder, "keep-order", false, "leave the query's records in their order and direction")
	flags.StringVar(&p.Title, "title", "", "`TEXT` above the plot")
	settings.Count(flags, &p.Width, "width", "", "of a PNG or SVG, in pixels", smallest, largest)
	settings.Count(flags, &p.Height, "height", "", "of a PNG or SVG, in pixels", smallest, largest)
	for side, name := range []string{"ref", "query"} {
		axis := []string{"x", "y"}[side]
		flags.StringVar(&p.Names[side], name+"-name", "", "the genome's `NAME` on the "+axis+" axis")
		flags.StringVar(&p.Regions[side], name+"-region", "", "show only this `REGION` on "+axis+": RECORD, or RECORD:START-END counted from 1")
	}
	return withAction(cmd, p.Run)
}
