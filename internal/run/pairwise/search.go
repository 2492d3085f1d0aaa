package pairwise

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/seqtile/seqtile/internal/search"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// Search is the search command.
type Search struct {
	run.PairCommand
	search.Limits
	Code settings.GeneticCode

	warnings []string
}

// Run writes each query's hits.
func (c *Search) Run(ctx context.Context, env run.Env) (string, error) {
	c.Matching.Mixed = true
	outcome, err := c.Perform(ctx, env, run.PairWork{Name: "search", Settings: []any{c.Limits, c.Code}, Do: c.write})
	env.Status.Warn(c.warnings...)
	return outcome, err
}

func (c *Search) write(ctx context.Context, job run.Job, w *shard.Run) (string, error) {
	s := &search.Searcher{
		Limits: c.Limits, Database: job.Ref, Queries: job.QueryAlphabet(), Code: c.Code.Code(),
		Options: job.Options, Tiles: c.Output.Format == "tsv",
	}
	switch {
	case s.Queries == sequence.Text:
		return "", settings.Usagef("search needs nucleotides or proteins")
	case s.Translates() && c.Matching.Groups != "":
		return "", settings.Usagef("--groups does not go with a search that translates")
	}
	appendHit := appendBLAST
	if s.Tiles {
		appendHit = appendRow
		if _, err := w.Write(format.Header(hitColumns)); err != nil {
			return "", err
		}
	}
	w.Start()
	var rows format.Row
	var t tally
	err := s.Run(ctx, job.QueryRecords(), func(r search.Result) error {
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

func (t *tally) add(r search.Result, limits search.Limits) {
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

func (t *tally) warnings(s *search.Searcher) (warnings []string) {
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

func (t *tally) outcome(s *search.Searcher) string {
	outcome := fmt.Sprintf("%s for %s", human.Count(t.hits, "hit"), human.Count(t.queries, "query"))
	if s.Translates() {
		outcome += fmt.Sprintf(", translated by genetic code %d", s.Code.Number)
	}
	if t.hits > 0 && s.MaxCopies == 1 && s.Database.Alphabet() == sequence.DNA {
		outcome += " (only the best in each record; --max-copies 0 gives all)"
	}
	return outcome
}

// hitColumns are those of appendRow.
const hitColumns = "query ref identity length query_start query_end ref_start ref_end strand evalue bits tiles covered similarity"

// appendRow appends a hit as a line of the default table.
func appendRow(h *search.Hit, r format.Row, database, query *sequence.Genome) format.Row {
	identity, _ := h.Counts.Identity()
	r = r.Name(query.ID(0)).Name(database.ID(h.Record)).Shares(identity).Ints(h.Counts.Columns(), h.QueryStart, h.QueryEnd, h.RefStart, h.RefEnd)
	return appendScores(h, r.Strand(h.Reverse)).Ints(h.Tiles, h.Covered).Shares(h.Similarity).End()
}

// appendBLAST appends a hit as a line of BLAST's -outfmt 6, which counts from 1 and gives one side of a reverse hit backwards.
func appendBLAST(h *search.Hit, r format.Row, database, query *sequence.Genome) format.Row {
	inQuery, inRef := []int{h.QueryStart + 1, h.QueryEnd}, []int{h.RefStart + 1, h.RefEnd}
	if h.QueryBackwards {
		slices.Reverse(inQuery)
	} else if h.Reverse {
		slices.Reverse(inRef)
	}
	n := h.Counts
	percent := 100 * float64(n.Identical+h.SameUnknown) / float64(n.Columns())
	r = r.Word(query.ID(0)).Word(database.ID(h.Record)).Word(strconv.FormatFloat(percent, 'f', 3, 64))
	return appendScores(h, r.Ints(n.Columns(), n.Different+n.Unknown-h.SameUnknown, n.Gaps).Ints(inQuery...).Ints(inRef...)).End()
}

func appendScores(h *search.Hit, r format.Row) format.Row {
	const smallest = 1e-300 // some readers fail on numbers that a double cannot hold in full
	e := "0.0"
	if h.E >= smallest {
		e = strconv.FormatFloat(h.E, 'e', 2, 64)
	}
	return r.Word(e).Word(strconv.FormatFloat(h.Bits, 'f', 1, 64))
}
