// Package pairwise holds the commands that read two inputs and write one file.
package pairwise

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Tile is the tile command.
type Tile struct{ run.PairCommand }

// Run writes the tiles.
func (t *Tile) Run(ctx context.Context, env run.Env) (string, error) {
	return t.Perform(ctx, env, run.PairWork{Name: "tile", Do: func(ctx context.Context, job run.Job, w *shard.Run) (string, error) {
		rows, err := writeFound(ctx, t.Output.Format, job, gst.Tile, w)
		return human.Count(rows, "tile"), err
	}})
}

func matchWriter(w io.Writer, name string, job run.Job) format.MatchWriter {
	if name == "mummer" {
		return format.NewMummer(w, job.Ref, job.Options.Strand)
	}
	return format.NewPAF(w, job.Ref, job.Options.Threads)
}

type finder func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]match.Match, error)

// writeFound writes what find gives for each query, and returns the number of rows.
func writeFound(ctx context.Context, formatName string, job run.Job, find finder, w *shard.Run) (rows int, err error) {
	writer := matchWriter(w, formatName, job)
	err = run.WriteEachQuery(ctx, job, w, find, func(query *sequence.Genome, byRef [][]match.Match) error {
		matches := run.Join(byRef)
		rows += len(matches)
		if err := writer.Write(ctx, query, matches); err != nil {
			return err
		}
		return writer.EndQuery(query)
	})
	return rows, err
}
