package picture

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

// Output is the file that a picture goes to, and its looks.
type Output struct {
	Path, Color, Title string
	Width, Height      int // 0 for the picture's own
}

// Define adds the flags. Colours show usual unless they show identity, and the sizes word the default width and height.
func (o *Output) Define(flags *pflag.FlagSet, usual, width, height string) {
	const smallest, largest = 200, 10_000
	o.Color = usual
	flags.StringVarP(&o.Path, "output", "o", "", "write to `FILE`, whose suffix is .png, .svg or .html")
	settings.Choice(flags, &o.Color, "color", "what the colours show", usual, "identity")
	flags.StringVar(&o.Title, "title", "", "`TEXT` above the picture")
	settings.Count(flags, &o.Width, "width", "", fmt.Sprintf("of the picture, in pixels (default: %s)", width), smallest, largest)
	settings.Count(flags, &o.Height, "height", "", fmt.Sprintf("of the picture, in pixels (default: %s)", height), smallest, largest)
}

func (o *Output) byIdentity() bool { return o.Color == "identity" }

func (o *Output) create(inputs ...string) (*outfile.File, error) {
	if _, isPicture := canvas.ForPath(o.Path); !isPicture && !page.Suits(o.Path) {
		return nil, settings.Usagef("give a file with -o that ends in .png, .svg or .html")
	}
	return outfile.Create(o.Path, inputs...)
}

func parseRegion(text string) (*plot.Region, error) {
	region, err := plot.ParseRegion(text)
	if err != nil {
		return nil, settings.Usagef("region %q: %w", text, err)
	}
	return region, nil
}
