package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newMatch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "match REF QUERY",
		Short: "List all maximal exact matches: the data of a dot plot",
		Long: `List every exact match that cannot be extended at either end. The list streams,
and in repeats it can be very long; --max-matches bounds it. No match crosses a
record's end, so --per-record gives the same list.

--translate matches two nucleotide genomes as amino acids, in all six frames, which
shows distant ones. Then -l counts amino acids (default 7); positions are still in bases.`,
		Example: `  seqtile match ref.fa query.fa -o matches.paf.gz
  seqtile match -l 50 --format mummer ref.fa query.fa
  seqtile match --max-matches 100000 ref.fa query.fa > longest.paf
  seqtile match --translate phage1.fa phage2.fa -o distant.paf`,
	}
	m := new(pairwise.Match)
	definePair(cmd, &m.PairCommand, "paf", "mummer")
	defineMaxMatches(cmd, &m.Limit)
	cmd.Flags().BoolVar(&m.Translate, "translate", false, "match nucleotides as amino acids, in six frames")
	m.Code.Define(cmd.Flags(), "for --translate")
	return withAction(threaded(cmd), m.Run)
}

func defineMaxMatches(cmd *cobra.Command, limit *int) {
	settings.Count(cmd.Flags(), limit, "max-matches", "", "raise the length of matches until no more than N remain; 0 for no limit", 0, settings.Unbounded)
}
