package search

import (
	"context"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// Command is the search command.
type Command struct {
	run.PairCommand
	MaxE    float64
	MaxHits int // 0 for all
}

// Run writes each query's hits.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	return c.Perform(ctx, env, run.PairWork{Name: "search", Settings: []any{c.MaxE, c.MaxHits}, Do: c.write})
}

func (c *Command) write(ctx context.Context, job run.Job, w *shard.Run) (string, error) {
	if job.Ref.Alphabet() == sequence.Text {
		return "", settings.Usagef("search needs nucleotides or proteins")
	}
	s := &Searcher{Database: job.Ref, Options: job.Options, MaxE: c.MaxE, MaxHits: c.MaxHits, Tiles: c.Output.Format == "tsv"}
	appendHit := (*Hit).AppendBLAST
	if s.Tiles {
		appendHit = (*Hit).AppendRow
		if _, err := w.Write(format.Header(Columns)); err != nil {
			return "", err
		}
	}
	w.Start()
	var rows format.Row
	hits, queries := 0, 0
	err := s.Run(ctx, job.QueryRecords(), func(query *sequence.Genome, found []Hit) error {
		hits, queries, rows = hits+len(found), queries+1, rows[:0]
		for _, hit := range found {
			rows = appendHit(&hit, rows, job.Ref, query)
		}
		if _, err := w.Write(rows); err != nil {
			return err
		}
		return w.Done(1)
	})
	return fmt.Sprintf("%s for %s", human.Count(hits, "hit"), human.Count(queries, "query")), err
}
