package matrix

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/heatmap"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/match"
)

// Command is the matrix command.
type Command struct {
	Settings
	Collection settings.Collection
	Matching   settings.Matching
	Output     settings.Output
	Parts      settings.Parts
	Against    []string
	Heatmap    string
}

// Run writes the table, and the heat map if one is wanted.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	paths, err := collection.Files("matrix", env.Args, c.Collection.List, env.Status.Warn)
	if err != nil {
		return "", err
	}
	against, err := input.ExpandFolders(c.Against, env.Status.Warn)
	if err != nil {
		return "", err
	}
	inputs := slices.Concat(paths, against, []string{c.Collection.List})
	out, err := env.CreateOutput(&c.Output, inputs...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	if err := c.settle(); err != nil {
		return "", err
	}
	var picture *outfile.File
	if c.Heatmap != "" {
		if picture, err = outfile.Create(c.Heatmap, inputs...); err != nil {
			return "", err
		}
		defer picture.Discard()
	}
	m, err := c.open(ctx, env, paths, against)
	if err != nil {
		return "", err
	}
	if err := c.write(ctx, env, m, out); err != nil {
		return "", err
	}
	if picture != nil && m.table.rows > 0 {
		if err := run.InTurn(func() error { return m.table.heat.Write(picture, c.Heatmap, heatmap.Options{}) }, picture.Commit); err != nil {
			return "", err
		}
	}
	return human.Count(m.table.rows, "pair"), run.Failures(m.Inputs)
}

// settle fills in the settings that follow from others, and refuses those that do not go together.
func (c *Command) settle() error {
	c.Distances = c.Output.Format == "phylip"
	c.Selects = c.Thresholds.MinIdentity.Given || c.Thresholds.MinAligned.Given || c.Best > 0
	c.ANI = c.ANI || c.Selects
	everyPair := c.MinSimilarity == 0 && !c.Selects && len(c.Against) == 0
	switch {
	case c.Best > 0 && len(c.Against) == 0:
		return settings.Usagef("--best needs --against, with the genomes to choose from")
	case c.Distances && !everyPair:
		return settings.Usagef("PHYLIP needs every pair, so it does not go with --against or a threshold")
	case c.Heatmap != "" && (c.Parts.Used() || !everyPair):
		return settings.Usagef("--heatmap needs every pair in one run; with --shard, --resume, --against or a threshold, draw the finished table with: seqtile plot TABLE -o FILE")
	case c.Heatmap != "" && (!heatmap.CanWrite(c.Heatmap) || c.Heatmap == c.Output.Path):
		return settings.Usagef("--heatmap needs a file of its own that ends in .png, .svg or .html")
	}
	return c.Parts.Check(&c.Output)
}

func (c *Command) open(ctx context.Context, env run.Env, paths, against []string) (*matrix, error) {
	genomes, err := collection.Open(ctx, collection.Options{Collection: c.Collection, Matching: c.Matching, Digests: c.Parts.Used(), Threads: env.Threads}, paths, against)
	if err != nil {
		return nil, err
	}
	g := grid{genomes: len(genomes.Members), against: len(against) > 0}
	for g.rows < g.genomes && genomes.Members[g.rows].File < len(paths) {
		g.rows++
	}
	if g.pairs() == 0 {
		return nil, cmp.Or(run.Failures(genomes.Inputs), errors.New("a matrix needs two genomes or more; to take each record of a file as one, use --per-record"))
	}
	return &matrix{Collection: genomes, Settings: c.Settings, grid: g, opts: match.Options{Threads: env.Threads}}, nil
}

// write reads the genomes of this run's part of the pairs, compares them, and commits the output.
func (c *Command) write(ctx context.Context, env run.Env, m *matrix, out *outfile.File) (err error) {
	h := shard.Header{Command: "matrix", Inputs: m.Inputs}
	if h.From, h.To = m.share(c.Parts.Shard, m.Sizes()); c.Best > 0 {
		h.From, h.To = m.nextRowStart(h.From), m.nextRowStart(h.To)
	}
	if err := m.Read(ctx, m.needed(h.From, h.To)); err != nil {
		return err
	}
	env.Status.Warn(m.Warnings...)
	// The fingerprint has the settings as given: what they settle to needs a genome, which an empty shard does not read.
	given := c.Matching
	if m.Example != nil {
		if m.opts, err = c.Matching.Settle(m.Example, env.Threads); err != nil {
			return err
		}
	}
	if c.Distances {
		h.Names = m.Names()
	}
	w, lastRows := io.Writer(out), (func() error)(nil)
	if c.Parts.Shard.N == 0 {
		w, lastRows = run.FinalForm(out, c.Output.Format, h.Names)
	}
	part, err := run.Begin(w, c.Parts, &c.Output, h, given, c.Settings, m.Names(), m.Sizes(), m.rows)
	if err != nil {
		return err
	}
	defer part.Close()
	m.table = &table{Settings: c.Settings, grid: m.grid, members: m.Members, run: part, reached: part.From, closest: collection.Closest{Likeness: c.Thresholds}}
	if c.Heatmap != "" {
		m.table.heat = heatmap.NewTable(m.Names(), c.ANI)
	}
	if err := run.InTurn(m.table.writeHeader, func() error { return m.fill(ctx, part.From, part.To) }); err != nil {
		return err
	}
	env.Status.Warn(m.table.warnings(part.To-part.From == m.pairs())...)
	if c.Distances && !c.ANI {
		env.Status.Print("The distances are 1 - similarity. For a tree, --ani gives better ones.\n")
	}
	return run.Finish(part, out, lastRows)
}
