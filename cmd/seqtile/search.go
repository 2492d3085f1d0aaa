package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/pairwise"
	"github.com/seqtile/seqtile/internal/search"
)

func newSearch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "search DB QUERIES",
		Short: "Find each query's relatives among proteins, genes or genomes",
		Long: `For each query record, list the database records that are like it, best first.
The database is an ordinary sequence file. If one file is protein and the other
nucleotides, those are translated in six frames. Each hit has its best local
alignment with an E-value, and the tiling's coverage, which also counts swapped
domains. In the TSV, positions count from 0 and shares run to 1; blast6 is as in BLAST.`,
		Example: `  seqtile search proteins.faa query.faa
  seqtile search assembly.fna markers.faa --max-copies 0
  seqtile search genes.fna.gz queries.fna --format blast6 --max-hits 0 -o hits.tsv
  seqtile search proteins.faa queries.faa --shard 3/10 -o 3.shard`,
	}
	s := &pairwise.Search{Limits: search.Limits{MaxE: 1e-3, MaxHits: 25, MaxCopies: 1}}
	s.Matching.PerRecord = true
	definePair(cmd, &s.PairCommand, "tsv", "blast6")
	flags := cmd.Flags()
	settings.Number(flags, &s.MaxE, "evalue", "highest E-value of a hit; unless it is given, a whole, exact copy is a hit too", 1e6)
	settings.Count(flags, &s.MaxHits, "max-hits", "", "most hits for each query; 0 for all", 0, settings.Unbounded)
	settings.Count(flags, &s.MaxCopies, "max-copies", "", "most hits of a query in one record, which do not overlap; 0 for all", 0, settings.Unbounded)
	s.Code.Define(flags, "to translate by")
	return withAction(threaded(cmd), func(ctx context.Context, env run.Env) (string, error) {
		s.KeepCopies = !flags.Changed("evalue")
		return s.Run(ctx, env)
	})
}
