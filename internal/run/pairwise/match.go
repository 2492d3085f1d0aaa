package pairwise

import (
	"github.com/seqtile/seqtile/internal/translated"

	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Match is the match command.
type Match struct {
	run.PairCommand
	Limit     int // 0 for none
	Translate bool
	Code      settings.GeneticCode

	translator translated.Translator
}

// translatedMinLength amino acids are about as long as the shortest match of bases.
const translatedMinLength = 7

// Run writes the matches.
func (m *Match) Run(ctx context.Context, env run.Env) (string, error) {
	work := run.PairWork{Name: "match", WholeQuery: true, Do: m.write}
	if m.Translate {
		// The length and the groups are those of the amino acids.
		m.translator, work.Settings = translated.Translator{Code: m.Code.Code(), Groups: m.Matching.Groups}, []any{m.Code, m.Matching.Groups}
		m.Matching.MinLength, m.Matching.Groups = cmp.Or(m.Matching.MinLength, translatedMinLength), ""
	}
	return m.Perform(ctx, env, work)
}

// A lister passes on the matches of a query, and returns the minimum length that it came to.
type lister func(ctx context.Context, query *sequence.Genome, sink func([]match.Match) error) (minLength int, err error)

func (m *Match) write(ctx context.Context, job run.Job, w *shard.Run) (outcome string, err error) {
	if m.Limit > 0 && m.Parts.Used() {
		return "", settings.Usagef("--max-matches needs all the matches, so it does not go with --shard or --resume")
	}
	writer, rows, length := matchWriter(w, m.Output.Format, job), 0, job.Options.MinLength
	job.Options.Workspace = new(match.Workspace)
	list, unit := m.residueLister(job), ""
	if m.Translate {
		if list, err = m.aminoAcidLister(job); err != nil {
			return "", err
		}
		unit = " amino acids"
	}
	w.Start()
	for query := range queryPieces(job, m.Parts.Used()) {
		length, err = list(ctx, query, func(matches []match.Match) error {
			rows += len(matches)
			return writer.Write(ctx, query, matches)
		})
		if err != nil {
			return "", err
		}
		if err := run.InTurn(func() error { return writer.EndQuery(query) }, func() error { return w.Done(query.Records()) }); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%s of at least %d%s", human.Count(rows, "match"), length, unit), nil
}

func (m *Match) residueLister(job run.Job) lister {
	return func(ctx context.Context, query *sequence.Genome, sink func([]match.Match) error) (int, error) {
		if m.Limit == 0 {
			return job.Options.MinLength, match.Stream(ctx, job.Ref, query, job.Options, sink)
		}
		matches, length, err := match.Longest(ctx, job.Ref, query, job.Options, m.Limit)
		if err != nil {
			return 0, err
		}
		return length, sink(matches)
	}
}

func (m *Match) aminoAcidLister(job run.Job) (lister, error) {
	if job.Ref.Alphabet() != sequence.DNA {
		return nil, settings.Usagef("--translate needs nucleotides, and these files are read as %s", job.Ref.Alphabet())
	}
	if _, err := sequence.New("", nil, sequence.Options{Alphabet: sequence.Protein, Groups: m.translator.Groups}); err != nil {
		return nil, settings.Usagef("with --translate, --groups are of amino acids: %w", err)
	}
	ref, err := m.translator.Translate(job.Ref, job.Options.MinLength)
	return func(ctx context.Context, bases *sequence.Genome, sink func([]match.Match) error) (int, error) {
		opts := job.Options
		query, err := m.translator.Translate(bases, opts.MinLength)
		if err == nil && m.Limit > 0 {
			opts.MinLength, err = translated.LengthFor(ctx, ref, query, opts, m.Limit)
		}
		if err != nil {
			return 0, err
		}
		return opts.MinLength, translated.Stream(ctx, ref, query, opts, sink)
	}, err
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
			if !yield(packed.Part(job.Query, from, to)) {
				return
			}
		}
	}
}
