// Package picture holds the commands that only draw.
package picture

import (
	"cmp"
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/heatmap"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
)

// Plot is the plot command.
type Plot struct {
	Output
	KeepOrder      bool
	Names, Regions [2]string // of the reference and the query
}

// Run draws the dot plot of a PAF file, or the heat map of a table of matrix or core.
func (p *Plot) Run(ctx context.Context, env run.Env) (string, error) {
	out, err := p.create(env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	f, err := textio.Open(env.Args[0])
	if err != nil {
		return "", err
	}
	defer f.Close()
	text, err := textio.Text(f)
	if err != nil {
		return "", textio.PathError(env.Args[0], err)
	}
	lines, draw := textio.NewLines(text), p.drawDots
	// The reader meets an error again, and names the line.
	if start, _ := lines.Window(); heatmap.IsTable(start) {
		draw = p.drawHeatmap
	}
	drawn, err := draw(ctx, env, lines, out)
	if err != nil {
		return "", err
	}
	return "drew " + drawn, out.Commit()
}

func (p *Plot) drawHeatmap(_ context.Context, env run.Env, lines *textio.Lines, w io.Writer) (string, error) {
	if p.KeepOrder || p.Names != [2]string{} || p.Regions != [2]string{} {
		return "", settings.Usagef("%s is a table of pairs, which gives a heat map; regions, names and --keep-order are for PAF", textio.Name(env.Args[0]))
	}
	table, pairs, err := heatmap.Read(lines, env.Args[0])
	if err != nil {
		return "", err
	}
	return human.Count(pairs, "pair"), table.Write(w, p.Path, heatmap.Options{Width: p.Width, Height: p.Height, Title: p.Title})
}

func (p *Plot) drawDots(ctx context.Context, env run.Env, lines *textio.Lines, w io.Writer) (_ string, err error) {
	var regions [2]*plot.Region
	for side, text := range p.Regions {
		if regions[side], err = parseRegion(text); err != nil {
			return "", err
		}
	}
	dots, err := plot.ParsePAF(ctx, lines, env.Args[0], regions[0], regions[1])
	if err != nil {
		return "", err
	}
	opts := plot.Options{Width: p.Width, Height: p.Height, Title: p.Title, ByIdentity: p.byIdentity(), KeepOrder: p.KeepOrder}
	if opts.RefRegion, err = regions[0].In(dots.Ref, "no line has a reference record"); err == nil {
		opts.QueryRegion, err = regions[1].In(dots.Query, "no line has a query record")
	}
	if err != nil {
		return "", textio.PathError(env.Args[0], err)
	}
	dots.Ref.Name, dots.Query.Name = cmp.Or(p.Names[0], dots.Ref.Name), cmp.Or(p.Names[1], dots.Query.Name)
	drawn := human.Count(dots.Main.Added, "line")
	if newCanvas, isPicture := canvas.ForPath(p.Path); isPicture {
		return drawn, dots.Draw(w, newCanvas, opts)
	}
	return drawn, p.report(dots, opts, env).Write(w)
}

func (p *Plot) report(dots *plot.Plot, opts plot.Options, env run.Env) *report.Report {
	ribbons := make([]ribbon.Ribbon, len(dots.Main.Segments))
	for i, s := range dots.Main.Segments {
		ribbons[i] = ribbon.Ribbon{Segment: s, Kind: ribbon.SameDirection}
	}
	r := report.OfPlot(dots, opts, ribbons, nil)
	r.Figures = []report.Figure{report.GenomeFigure("", dots.Ref, dots.Unit), report.GenomeFigure("", dots.Query, dots.Unit), {Label: "Alignments", Value: human.Number(dots.Main.Added)}}
	r.Settings, r.Command = [][2]string{{"seqtile", human.Version()}, {"colour", p.Color}}, env.Command+" -o FILE.html"
	return r
}
