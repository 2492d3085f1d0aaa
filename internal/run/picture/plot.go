// Package picture holds the commands that only draw.
package picture

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
)

// Plot is the plot command.
type Plot struct {
	plot.Options
	Path, Color    string
	Names, Regions [2]string // of the reference and the query
}

// Run draws the dot plot of a PAF file.
func (p *Plot) Run(ctx context.Context, env run.Env) (string, error) {
	newCanvas, isPicture := canvas.ForPath(p.Path)
	if !isPicture && !strings.HasSuffix(strings.ToLower(p.Path), ".html") {
		return "", settings.Usagef("give a file with -o that ends in .png, .svg or .html")
	}
	out, err := outfile.Create(p.Path, env.Args...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	drawn, err := p.read(ctx, env.Args[0])
	if err != nil {
		return "", err
	}
	if p.ByIdentity = p.Color == "identity"; isPicture {
		err = drawn.Draw(out, newCanvas, p.Options)
	} else {
		err = p.writePage(out, drawn, env)
	}
	if err != nil {
		return "", err
	}
	return "drew " + human.Count(drawn.Main.Added, "line"), out.Commit()
}

func (p *Plot) read(ctx context.Context, path string) (drawn *plot.Plot, err error) {
	var regions [2]*plot.Region
	for side, text := range p.Regions {
		if regions[side], err = plot.ParseRegion(text); err != nil {
			return nil, settings.Usagef("region %q: %w", text, err)
		}
	}
	if drawn, err = plot.ReadPAF(ctx, path, regions[0], regions[1]); err != nil {
		return nil, err
	}
	if p.RefRegion, err = regions[0].In(drawn.Ref); err == nil {
		p.QueryRegion, err = regions[1].In(drawn.Query)
	}
	if err != nil {
		return nil, textio.PathError(path, err)
	}
	drawn.Ref.Name, drawn.Query.Name = cmp.Or(p.Names[0], drawn.Ref.Name), cmp.Or(p.Names[1], drawn.Query.Name)
	return drawn, nil
}

func (p *Plot) writePage(w io.Writer, drawn *plot.Plot, env run.Env) error {
	summary := fmt.Sprintf("The plot shows %s between %s of the reference and %s of the query.", human.Count(drawn.Main.Added, "alignment"),
		human.Count(len(drawn.Ref.Records), "record"), human.Count(len(drawn.Query.Records), "record"))
	return report.Report{
		Plot: drawn, Options: p.Options, Noun: "alignment", Summary: []string{summary}, Blocks: drawn.Main.Segments,
		Settings: [][2]string{{"seqtile", human.Version()}, {"colour", p.Color}}, Command: env.Command + " -o FILE.html",
	}.Write(w)
}
