package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/run/pairwise"
)

func newMoves() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "moves REF QUERY",
		Short: "List moves: the pieces of the reference that build the query",
		Long: `List the moves that build the query: from left to right, the longest exact match
that starts here. The reference may be used many times, so moves show copies.`,
		Example: `  seqtile moves ref.fa query.fa > moves.paf
  seqtile moves --format script --alphabet text -l 1 old.txt new.txt`,
	}
	m := new(pairwise.Moves)
	definePair(cmd, &m.PairCommand, "paf", "script")
	return withAction(threaded(cmd), m.Run)
}
