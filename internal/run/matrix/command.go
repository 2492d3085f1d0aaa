package matrix

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/heatmap"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/stages"
	"github.com/seqtile/seqtile/match"
)

// Command is the matrix command.
type Command struct {
	Settings
	Matching  settings.Matching
	Output    settings.Output
	Parts     settings.Parts
	List      string
	Heatmap   string
	MaxMemory settings.Size
	KeepGoing bool
}

func (m *Command) paths(env run.Env) (paths []string, err error) {
	if m.List != "" {
		if paths, err = input.ReadList(m.List); err != nil {
			return nil, err
		}
	}
	if paths = slices.Concat(env.Args, paths); len(paths) == 0 {
		return nil, settings.Usagef("give files, a folder or --list FILE; see seqtile matrix --help")
	}
	return input.ExpandFolders(paths, env.Status.Warn)
}

// Run writes the table, and the heat map if one is wanted.
func (m *Command) Run(ctx context.Context, env run.Env) (string, error) {
	paths, err := m.paths(env)
	if err != nil {
		return "", err
	}
	out, err := env.CreateOutput(&m.Output, append(paths, m.List)...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	if err := m.check(); err != nil {
		return "", err
	}
	var picture *outfile.File
	if m.Heatmap != "" {
		if picture, err = outfile.Create(m.Heatmap, append(paths, m.List)...); err != nil {
			return "", err
		}
		defer picture.Discard()
	}
	run.CollectSeldomIfPerRecord(m.Matching.PerRecord)
	run.LimitMemory(int(m.MaxMemory))
	c, err := Open(ctx, paths, Options{
		Input: m.Matching.Input(), PerRecord: m.Matching.PerRecord, KeepGoing: m.KeepGoing,
		Digests: m.Parts.Used(), MaxMemory: int(m.MaxMemory), Threads: env.Threads,
	})
	if err != nil {
		return "", err
	}
	if c.Pairs() == 0 {
		return "", cmp.Or(run.Failures(c.Inputs), errors.New("a matrix needs two genomes or more; to take each record of a file as one, use --per-record"))
	}
	if picture != nil {
		m.Square = format.NewSquare(c.Names())
	}
	rows, err := m.fill(ctx, env, c, out)
	if err == nil && picture != nil && rows > 0 {
		err = m.drawHeatmap(picture)
	}
	if err != nil {
		return "", err
	}
	return human.Count(rows, "pair"), run.Failures(c.Inputs)
}

func (m *Command) check() error {
	m.Distances = m.Output.Format == "phylip"
	switch _, isPicture := canvas.ForPath(m.Heatmap); {
	case (m.Distances || m.Heatmap != "") && m.MinSimilarity > 0:
		return settings.Usagef("PHYLIP and the heat map need every pair, so they do not go with --min-similarity")
	case m.Heatmap != "" && m.Parts.Used():
		return settings.Usagef("the heat map needs every pair in one run, so it does not go with --shard or --resume")
	case m.Heatmap != "" && (!isPicture || m.Heatmap == m.Output.Path):
		return settings.Usagef("--heatmap needs a file of its own that ends in .png or .svg")
	}
	return m.Parts.Check(&m.Output)
}

func (m *Command) drawHeatmap(picture *outfile.File) error {
	h := heatmap.Map{Measure: "similarity"}
	if h.Names, h.Distance = m.Square.Genomes(); m.ANI {
		h.Measure = "identity"
	}
	newCanvas, _ := canvas.ForPath(m.Heatmap)
	return run.InTurn(func() error { return h.Draw(picture, newCanvas) }, picture.Commit)
}

func (m *Command) fill(ctx context.Context, env run.Env, c *Collection, out *outfile.File) (rows int, err error) {
	h := shard.Header{Command: "matrix"}
	if h.From, h.To = c.Range(m.Parts.Shard); h.From < h.To {
		first, _ := c.PairAt(h.From)
		if err := c.Read(ctx, first); err != nil {
			return 0, err
		}
	}
	env.Status.Warn(c.Warnings...)
	// The fingerprint has the settings as given: what they settle to needs a genome, which an empty shard does not read.
	given, opts := m.Matching, match.Options{Threads: env.Threads}
	if c.Sample != nil {
		if opts, err = m.Matching.Settle(c.Sample, env.Threads); err != nil {
			return 0, err
		}
	}
	if h.Inputs = c.Inputs; m.Distances {
		h.Names = c.Names()
	}
	w, lastRows := io.Writer(out), (func() error)(nil)
	if m.Parts.Shard.N == 0 {
		w, lastRows = run.FinalForm(out, m.Output.Format, h.Names)
	}
	part, err := run.Begin(w, m.Parts, &m.Output, h, given, m.Settings, c.Names(), c.Sizes())
	if err != nil {
		return 0, err
	}
	defer part.Close()
	outcome, err := c.Run(ctx, part, opts, m.Settings)
	if err != nil {
		return 0, err
	}
	// The table shows the aligned shares itself.
	if outcome.Slight > 0 && (m.Distances || m.Square != nil) {
		env.Status.Warn(fmt.Sprintf("in %s under %.0f%% of either genome aligns, so the identity is that of a few conserved genes, and deep branches are unreliable",
			human.Count(outcome.Slight, "pair"), 100*stages.SlightShare))
	}
	if m.Distances && !m.ANI {
		env.Status.Print("The distances are 1 - similarity. For a tree, --ani gives better ones.\n")
	}
	return outcome.Rows, run.Finish(part, out, lastRows)
}
