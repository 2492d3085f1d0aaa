package pairwise

import (
	"context"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Moves is the moves command.
type Moves struct{ run.PairCommand }

// Run writes the moves.
func (m *Moves) Run(ctx context.Context, env run.Env) (string, error) {
	return m.Perform(ctx, env, run.PairWork{Name: "moves", Do: m.write})
}

func (m *Moves) write(ctx context.Context, job run.Job, w *shard.Run) (outcome string, err error) {
	var rows int
	if m.Output.Format == "script" {
		rows, err = writeScripts(ctx, job, w)
	} else {
		rows, err = writeFound(ctx, m.Output.Format, job, blockmove.Cover, w)
	}
	return human.Count(rows, "move"), err
}

func writeScripts(ctx context.Context, job run.Job, w *shard.Run) (rows int, err error) {
	err = run.WriteEachQuery(ctx, job, w, blockmove.Cover, func(query *sequence.Genome, byRef [][]match.Match) error {
		for ref, moves := range byRef {
			against := ""
			if job.PerRecord {
				against = job.Ref.ID(ref)
			}
			for i := range moves {
				moves[i].RefRecord += ref
			}
			if err := format.WriteScript(w, job.Ref, query, moves, against); err != nil {
				return err
			}
			rows += len(moves)
		}
		return nil
	})
	return rows, err
}
