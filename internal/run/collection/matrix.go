package collection

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/draw/heatmap"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
)

// Matrix is the matrix command.
type Matrix struct {
	collection.Wanted
	Likeness   settings.Likeness
	Similarity settings.Share
	Collection settings.Collection
	Matching   settings.Matching
	Output     settings.Output
	Parts      settings.Parts
	Against    []string
	Heatmap    string
}

// Run writes the table, and the heat map if one is wanted.
func (c *Matrix) Run(ctx context.Context, env run.Env) (string, error) {
	paths, err := files("matrix", env.Args, c.Collection.List, env.Status.Warn)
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
	genomes, err := open(ctx, env, c.Collection, c.Matching, c.Parts.Used(), paths, against)
	if err != nil {
		return "", err
	}
	g := collection.Grid{Genomes: len(genomes.Members), Against: len(against) > 0}
	for g.Rows < g.Genomes && genomes.Members[g.Rows].File < len(paths) {
		g.Rows++
	}
	if g.Pairs() == 0 {
		return "", cmp.Or(run.Failures(genomes.Inputs), errors.New("a matrix needs two genomes or more; to take each record of a file as one, use --per-record"))
	}
	t := &table{Matrix: c, genomes: genomes}
	if err := t.fill(ctx, env, g, out); err != nil {
		return "", err
	}
	if picture != nil && t.rows > 0 {
		if err := run.InTurn(func() error { return t.heat.Write(picture, c.Heatmap, heatmap.Options{}) }, picture.Commit); err != nil {
			return "", err
		}
	}
	return human.Count(t.rows, "pair"), run.Failures(genomes.Inputs)
}

// settle fills in the settings that follow from others, and refuses those that do not go together.
func (c *Matrix) settle() error {
	c.Threshold, c.MinSimilarity = threshold(c.Likeness), c.Similarity.Value
	c.Selects = c.Likeness.MinIdentity.Given || c.Likeness.MinAligned.Given || c.Best > 0
	c.ANI = c.ANI || c.Selects
	everyPair := c.MinSimilarity == 0 && !c.Selects && len(c.Against) == 0
	switch {
	case c.Best > 0 && len(c.Against) == 0:
		return settings.Usagef("--best needs --against, with the genomes to choose from")
	case c.distances() && !everyPair:
		return settings.Usagef("PHYLIP needs every pair, so it does not go with --against or a threshold")
	case c.Heatmap != "" && (c.Parts.Used() || !everyPair):
		return settings.Usagef("--heatmap needs every pair in one run; with --shard, --resume, --against or a threshold, draw the finished table with: seqtile plot TABLE -o FILE")
	case c.Heatmap != "" && (!heatmap.CanWrite(c.Heatmap) || c.Heatmap == c.Output.Path):
		return settings.Usagef("--heatmap needs a file of its own that ends in .png, .svg or .html")
	}
	return c.Parts.Check(&c.Output)
}

// distances reports whether the rows are those that a Square reads, in place of the table.
func (c *Matrix) distances() bool { return c.Output.Format == "phylip" }

// fill reads the genomes of this run's part of the pairs, compares them, and commits the output.
func (t *table) fill(ctx context.Context, env run.Env, g collection.Grid, out *outfile.File) (err error) {
	h, names := shard.Header{Command: "matrix", Inputs: t.genomes.Inputs}, t.genomes.Names()
	if h.From, h.To = t.Parts.Shard.Range(g.Pairs(), g.CostBefore(t.genomes.Sizes())); t.Best > 0 {
		h.From, h.To = g.NextRowStart(h.From), g.NextRowStart(h.To)
	}
	if err := t.genomes.Read(ctx, g.Needed(h.From, h.To)); err != nil {
		return err
	}
	env.Status.Warn(t.genomes.Warnings...)
	// The fingerprint has the settings as given: what they settle to needs a genome, which an empty shard does not read.
	given, opts := t.Matching, match.Options{Threads: env.Threads}
	if t.genomes.Example != nil {
		if opts, err = t.Matching.Settle(t.genomes.Example, env.Threads); err != nil {
			return err
		}
	}
	if t.distances() {
		h.Names = names
	}
	w, lastRows := io.Writer(out), (func() error)(nil)
	if t.Parts.Shard.N == 0 {
		w, lastRows = run.FinalForm(out, t.Output.Format, h.Names)
	}
	if t.run, err = run.Begin(w, t.Parts, &t.Output, h, given, t.Wanted, names, t.genomes.Sizes(), g.Rows); err != nil {
		return err
	}
	defer t.run.Close()
	if t.reached = t.run.From; t.Heatmap != "" {
		t.heat = heatmap.NewTable(names, t.ANI)
	}
	m := collection.Matrix{Set: t.genomes.Set(opts), Wanted: t.Wanted, Grid: g, Table: t}
	if err := run.InTurn(t.writeHeader, func() error { return m.Fill(ctx, t.run.From, t.run.To) }); err != nil {
		return err
	}
	env.Status.Warn(t.warnings(t.run.To-t.run.From == g.Pairs())...)
	if t.distances() && !t.ANI {
		env.Status.Print("The distances are 1 - similarity. For a tree, --ani gives better ones.\n")
	}
	return run.Finish(t.run, out, lastRows)
}
