package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/picture"
)

func newSynteny() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "synteny GENOME... -o FILE",
		Short: "Draw two or more genomes as tracks, with ribbons between neighbours",
		Long: `Align each genome with the next, and draw them one below another, as PNG, SVG or HTML.
Records are ordered and turned to follow the genome above. Ribbons are grey where
nothing moved, and otherwise have the colour of their event.

A genome from GenBank, EMBL or GFF3, or with --annotation, shows its genes once they
are wide enough to see. For --circular, ref is the first genome and query the others.`,
		Example: `  seqtile synteny a.fa b.fa c.fa -o synteny.png
  seqtile synteny a.gbk b.gbk c.gbk --region chr:350,001-370,000 -o operon.svg
  seqtile synteny a.fa b.fa --annotation a.gff --annotation b.gff -o synteny.html
  seqtile synteny --per-record phages.gbk --color identity -o phages.png`,
	}
	s, flags := new(picture.Synteny), cmd.Flags()
	s.Output.Define(flags, "event", "2000, or in HTML the window's", "as the tracks need")
	flags.StringVar(&s.Region, "region", "", "show only this `REGION` of the first genome, and what aligns with it: RECORD, or RECORD:START-END counted from 1")
	flags.StringArrayVar(&s.Annotations, "annotation", nil, "genes from a GFF3, GenBank or EMBL `FILE`; repeat it for the genomes in turn, or give GENOME=FILE")
	s.Matching.Define(flags)
	s.Events.Define(flags)
	return withAction(threaded(cmd), s.Run)
}
