package main

import (
	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run/search"
)

func newSearch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "search DB QUERIES",
		Short: "Find each query's relatives in a database of proteins or genes",
		Long: `For each query record, list the database records that are like it, best first.
The database is an ordinary sequence file. Each hit has its best local alignment
with an E-value, and the tiling's coverage, which also counts swapped domains.
In the TSV, positions count from 0 and shares run to 1; blast6 is as in BLAST.`,
		Example: `  seqtile search proteins.faa query.faa
  seqtile search genes.fna.gz queries.fna --format blast6 --max-hits 0 -o hits.tsv
  seqtile search proteins.faa queries.faa --shard 3/10 -o 3.shard`,
	}
	s := &search.Command{MaxE: 1e-3, MaxHits: 25}
	s.Matching.PerRecord = true
	definePair(cmd, &s.PairCommand, "tsv", "blast6")
	settings.Number(cmd.Flags(), &s.MaxE, "evalue", "highest E-value of a hit", 1e6)
	settings.Count(cmd.Flags(), &s.MaxHits, "max-hits", "", "most hits for each query; 0 for all", 0, settings.Unbounded)
	return withAction(threaded(cmd), s.Run)
}
