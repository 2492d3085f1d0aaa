// Package compare runs the stages of a comparison on two inputs, and writes the files of the compare command.
package compare

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/call"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Settings are all that a comparison depends on besides its inputs.
type Settings struct {
	settings.Matching
	MaxMatches int `json:"max_matches"` // 0 for no limit
	settings.Events
	settings.Annotation
	Sample settings.Sample `json:"sample"`
}

// A Comparison is the outcome of all stages.
type Comparison struct {
	run.Job
	Settings Settings
	// Command is what the report gives for making it again.
	Command string

	results
	places []synteny.Place
	// variants has none unless the genomes are nucleotides.
	variants *call.Result
}

// results are those of one pair or, per record, the sums over all pairs.
type results struct {
	tiles, moves, matches        []match.Match
	matchLength                  int
	alignments                   []aligner.Alignment
	events                       []synteny.Event
	contexts                     []genes.Context // one for each event
	refUnaligned, queryUnaligned []synteny.Stretch
	scores                       dp.Scores
	findings                     comparison.Findings

	pairs, rotated             int
	refTileable, queryTileable int
	refKnown, queryKnown       int
}

// Run compares the job's genomes.
func Run(ctx context.Context, env run.Env, job run.Job, s Settings) (*Comparison, error) {
	variants, err := call.Begin(ctx, env, job, s.Annotation)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Job: job, Settings: s, variants: variants}
	queries := 0
	err = run.EachQuery(ctx, job, c.comparePair, func(_ *sequence.Genome, byRef []results) error {
		c.add(queries, byRef)
		queries++
		findings := make([]comparison.Findings, len(byRef))
		for ref := range byRef {
			findings[ref] = byRef[ref].findings
		}
		variants.Add(findings)
		return nil
	})
	if err == nil && job.PerRecord {
		// Matches do not depend on how records are grouped, and their limit is for the whole run.
		c.matches, c.matchLength, err = match.Longest(ctx, job.Ref, job.Query, job.Options, c.matchLimit())
	}
	c.places = synteny.PlaceRecords(c.Query.Records(), c.alignments, c.events, c.queryUnaligned)
	return c, err
}

func (c *Comparison) hasVariants() bool { return c.Ref.Alphabet() == sequence.DNA }

func (c *Comparison) hasGenes() bool {
	return len(c.variants.RefGenes) > 0 || c.Settings.AnnotationPath != ""
}

func (c *Comparison) hasQueryGenes() bool {
	return len(c.variants.QueryGenes) > 0 || c.Settings.QueryAnnotationPath != ""
}

func (c *Comparison) matchLimit() int {
	if c.Settings.MaxMatches == 0 {
		return settings.Unbounded
	}
	return c.Settings.MaxMatches
}

func (c *Comparison) comparePair(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (r results, err error) {
	r = results{
		pairs: 1, refKnown: aligner.Known(ref), queryKnown: aligner.Known(query),
		refTileable: ref.Tileable(opts.MinLength), queryTileable: query.Tileable(opts.MinLength),
	}
	chain, err := comparison.New(ref, query, comparison.Options{Options: opts, Events: c.Settings.Synteny()})
	if err != nil {
		return r, err
	}
	pair := c.variants.Annotate(chain)
	limit := c.matchLimit()
	if c.PerRecord {
		limit = -1 // the matches are found once, for all the pairs
	}
	exact, err := pair.Exact(ctx, limit, func(ctx context.Context) error { return c.fromAlignments(ctx, pair, &r) })
	r.tiles, r.moves, r.matches, r.matchLength = exact.Tiles, exact.Moves, exact.Matches, exact.MatchLength
	return r, err
}

// fromAlignments fills in the alignments, and all that is read from them.
func (c *Comparison) fromAlignments(ctx context.Context, pair *comparison.Annotated, r *results) (err error) {
	aligned, err := pair.Aligned(ctx)
	if err != nil {
		return err
	}
	if r.alignments, err = pair.Alignments(ctx); err != nil {
		return err
	}
	found, err := pair.Account(ctx)
	r.scores, r.events, r.rotated = aligned.Scores, found.Events, found.Rotated
	r.refUnaligned, r.queryUnaligned = found.RefUnaligned, found.QueryUnaligned
	if err == nil {
		r.contexts, err = pair.Contexts(ctx)
	}
	if err == nil && c.hasVariants() {
		r.findings, err = pair.Findings(ctx)
	}
	return err
}

// add takes the results of a query that starts at the given record.
func (c *Comparison) add(queryRecord int, byRef []results) {
	var (
		tiles, moves [][]match.Match
		alignments   [][]aligner.Alignment
	)
	for _, r := range byRef {
		tiles, moves, alignments = append(tiles, r.tiles), append(moves, r.moves), append(alignments, r.alignments)
		c.matches, c.matchLength, c.scores = r.matches, r.matchLength, r.scores
		c.pairs, c.rotated = c.pairs+r.pairs, c.rotated+r.rotated
		c.refTileable, c.queryTileable = c.refTileable+r.refTileable, c.queryTileable+r.queryTileable
		c.refKnown, c.queryKnown = c.refKnown+r.refKnown, c.queryKnown+r.queryKnown
	}
	c.addUnaligned(queryRecord, byRef)
	ofMatch := func(m *match.Match) *int { return &m.QueryRecord }
	c.tiles = appendShifted(c.tiles, run.Join(tiles), queryRecord, ofMatch)
	c.moves = appendShifted(c.moves, run.Join(moves), queryRecord, ofMatch)
	c.alignments = appendShifted(c.alignments, run.JoinAlignments(alignments), queryRecord, func(a *aligner.Alignment) *int { return &a.Query.Record })
	c.addEvents(queryRecord, byRef)
}

func (c *Comparison) addEvents(queryRecord int, byRef []results) {
	type row struct {
		synteny.Event
		genes.Context
	}
	var rows []row
	for ref, r := range byRef {
		for i, e := range r.events {
			e.Ref.Record, e.Query.Record, r.contexts[i].Site.Record = e.Ref.Record+ref, e.Query.Record+queryRecord, r.contexts[i].Site.Record+ref
			rows = append(rows, row{e, r.contexts[i]})
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return synteny.ByQuery(a.Event, b.Event) })
	for _, r := range rows {
		c.events, c.contexts = append(c.events, r.Event), append(c.contexts, r.Context)
	}
}

func appendShifted[Row any](all, more []Row, shift int, queryRecord func(*Row) *int) []Row {
	for i := range more {
		*queryRecord(&more[i]) += shift
	}
	if all == nil {
		return more
	}
	return append(all, more...)
}
