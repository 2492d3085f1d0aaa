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
	Limits
	Code settings.GeneticCode

	warnings []string
}

// Run writes each query's hits.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	c.Matching.Mixed = true
	outcome, err := c.Perform(ctx, env, run.PairWork{Name: "search", Settings: []any{c.Limits, c.Code}, Do: c.write})
	env.Status.Warn(c.warnings...)
	return outcome, err
}

func (c *Command) write(ctx context.Context, job run.Job, w *shard.Run) (string, error) {
	s := &Searcher{
		Limits: c.Limits, Database: job.Ref, Queries: job.QueryAlphabet(), Code: c.Code.Code(),
		Options: job.Options, Tiles: c.Output.Format == "tsv",
	}
	switch {
	case s.Queries == sequence.Text:
		return "", settings.Usagef("search needs nucleotides or proteins")
	case s.Translates() && c.Matching.Groups != "":
		return "", settings.Usagef("--groups does not go with a search that translates")
	}
	appendHit := (*Hit).AppendBLAST
	if s.Tiles {
		appendHit = (*Hit).AppendRow
		if _, err := w.Write(format.Header(Columns)); err != nil {
			return "", err
		}
	}
	w.Start()
	var rows format.Row
	var t tally
	err := s.Run(ctx, job.QueryRecords(), func(r Result) error {
		t.add(r, c.Limits)
		rows = rows[:0]
		for i := range r.Hits {
			rows = appendHit(&r.Hits[i], rows, job.Ref, r.Query)
		}
		if _, err := w.Write(rows); err != nil {
			return err
		}
		return w.Done(1)
	})
	if err != nil {
		return "", err
	}
	c.warnings = t.warnings(s)
	return t.outcome(s), nil
}

// A tally is what the messages say of the results.
type tally struct {
	hits, queries int
	// seedless queries cannot be searched, and full ones may have more copies than --max-hits lets through.
	seedless, full int
	firstSeedless  string
}

func (t *tally) add(r Result, limits Limits) {
	t.hits, t.queries = t.hits+len(r.Hits), t.queries+1
	if r.Seedless {
		if t.seedless++; t.seedless == 1 {
			t.firstSeedless = r.Query.ID(0)
		}
	}
	if limits.MaxCopies != 1 && limits.MaxHits > 0 && len(r.Hits) == limits.MaxHits {
		t.full++
	}
}

func (t *tally) warnings(s *Searcher) (warnings []string) {
	if t.seedless > 0 {
		unit := "amino acids"
		if s.Queries == sequence.DNA && !s.Translates() {
			unit = "bases"
		}
		warnings = append(warnings, fmt.Sprintf("%s too short to search, such as %q: a seed is %d known %s in a row; a lower --min-length shortens it",
			human.Count(t.seedless, "query"), t.firstSeedless, s.Word(), unit))
	}
	if t.full > 0 {
		warnings = append(warnings, fmt.Sprintf("%s reached --max-hits %d, which counts each copy; 0 gives all", human.Count(t.full, "query"), s.MaxHits))
	}
	return warnings
}

func (t *tally) outcome(s *Searcher) string {
	outcome := fmt.Sprintf("%s for %s", human.Count(t.hits, "hit"), human.Count(t.queries, "query"))
	if s.Translates() {
		outcome += fmt.Sprintf(", translated by genetic code %d", s.Code.Number)
	}
	if t.hits > 0 && s.MaxCopies == 1 && s.Database.Alphabet() == sequence.DNA {
		outcome += " (only the best in each record; --max-copies 0 gives all)"
	}
	return outcome
}
