package pairwise

import (
	"context"
	"fmt"
	"iter"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Match is the match command.
type Match struct {
	run.PairCommand
	Limit int // 0 for none
}

// Run writes the matches.
func (m *Match) Run(ctx context.Context, env run.Env) (string, error) {
	return m.Perform(ctx, env, run.PairWork{Name: "match", WholeQuery: true, Do: m.write})
}

func (m *Match) write(ctx context.Context, job run.Job, w *shard.Run) (outcome string, err error) {
	if m.Limit > 0 && m.Parts.Used() {
		return "", settings.Usagef("--max-matches needs all the matches, so it does not go with --shard or --resume")
	}
	writer, rows, length := matchWriter(w, m.Output.Format, job), 0, job.Options.MinLength
	w.Start()
	job.Options.Workspace = new(match.Workspace)
	for query := range queryPieces(job, m.Parts.Used()) {
		write := func(matches []match.Match) error {
			rows += len(matches)
			return writer.Write(ctx, query, matches)
		}
		if m.Limit == 0 {
			err = match.Stream(ctx, job.Ref, query, job.Options, write)
		} else {
			var matches []match.Match
			if matches, length, err = match.Longest(ctx, job.Ref, query, job.Options, m.Limit); err == nil {
				err = write(matches)
			}
		}
		if err != nil {
			return "", err
		}
		if err := run.InTurn(func() error { return writer.EndQuery(query) }, func() error { return w.Done(query.Records()) }); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%s of at least %d", human.Count(rows, "match"), length), nil
}

// queryPieces yields the whole query or, for a run in parts, its selected records in pieces about as large as the reference.
func queryPieces(job run.Job, inParts bool) iter.Seq[*sequence.Genome] {
	return func(yield func(*sequence.Genome) bool) {
		if !inParts {
			yield(job.Query)
			return
		}
		for from, to := job.From, job.From; from < job.To; from = to {
			for residues := 0; to < job.To && residues <= job.Ref.Len(); to++ {
				residues += job.Query.RecordLen(to)
			}
			if !yield(input.Part(job.Query, from, to)) {
				return
			}
		}
	}
}
