// Package report writes a comparison as one HTML file to work in: its figures,
// its pictures in one shared view, and tables that lead to places in them.
package report

import (
	"embed"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

//go:embed assets
var assets embed.FS

var scripts = []string{
	"axis.js", "scale.js", "links.js", "view.js", "boxes.js", "arrows.js", "ribbons.js", "identity.js", "tracks.js",
	"dots.js", "frame.js", "dotplot.js", "table.js", "events.js", "genes.js", "goto.js", "controls.js",
}

// A Report is what the page shows. OfPlot and OfTracks start one.
type Report struct {
	Title string
	// Figures stand at the top, and Notes below them.
	Figures []Figure
	Notes   []string
	// Events has those below each track but the last, or is nil if they are not known.
	Events [][]synteny.Event
	// Fates, unless nil, has one for each gene of the first track.
	Fates []genes.Fate
	// Thinned says what was left out before the report got it.
	Thinned  []string
	Settings [][2]string
	Command  string

	tracks     *ribbon.Figure
	byIdentity bool
	size       page.Size
	plot       *plot.Plot // nil if there is no dot plot
	scene      *plot.Scene
}

// OfTracks returns a report of ribbons alone.
func OfTracks(f *ribbon.Figure, opts ribbon.Options) *Report {
	return &Report{Title: opts.Title, tracks: f, byIdentity: opts.ByIdentity, size: page.Size{Width: opts.Width, Height: opts.Height}}
}

// OfPlot returns a report of a dot plot, and of the ribbons between its axes.
func OfPlot(p *plot.Plot, opts plot.Options, ribbons []ribbon.Ribbon, refGenes []genes.Gene) *Report {
	r := OfTracks(nil, ribbon.Options{Width: opts.Width, Height: opts.Height, Title: opts.Title, ByIdentity: opts.ByIdentity})
	if r.plot, r.scene = p, p.Scene(opts); r.Title == "" {
		r.Title = p.Query.Name + " against " + p.Ref.Name
	}
	lower := r.scene.Y
	// The dot plot never turns a lone record, but its ribbons would all be twisted.
	if len(lower.Pieces) == 1 && !opts.KeepOrder && mostlyReverse(ribbons) {
		lower = plot.NewAxis(p.Query, []plot.Piece{{Range: lower.Pieces[0].Range, Turned: true}}, 0)
	}
	r.tracks = &ribbon.Figure{Tracks: []ribbon.Track{{Axis: r.scene.X, Genes: refGenes}, {Axis: lower}}, Links: [][]ribbon.Ribbon{ribbons}, Unit: p.Unit}
	return r
}

// mostlyReverse counts an inversion as if it were undone.
func mostlyReverse(ribbons []ribbon.Ribbon) bool {
	balance := 0
	for i := range ribbons {
		if ribbons[i].Reverse != (ribbons[i].Kind == ribbon.Inversion) {
			balance += ribbons[i].Identical
		} else {
			balance -= ribbons[i].Identical
		}
	}
	return balance > 0
}

// mostPayload, in base64, leaves the page under 5 MB.
const mostPayload = 3_600_000

// body is what the template sees.
type body struct {
	*Report
	HasPlot bool
	// Thinned also has what the page leaves out.
	Thinned []string
}

// Write writes the page.
func (r *Report) Write(w io.Writer) error {
	// Names are never left out, so past this there is nothing more to gain.
	const thinnest = 16
	for thinning := 1; ; thinning *= 2 {
		e := encoder{Report: r, thinning: thinning}
		payload, err := page.Pack(e.encode(), &e.numbers)
		if err != nil {
			return err
		}
		if len(payload) <= mostPayload || thinning == thinnest {
			return page.Page{Title: r.Title, Assets: assets, Scripts: scripts, Body: body{r, r.plot != nil, slices.Concat(r.Thinned, e.notes)}, Payload: payload}.Write(w)
		}
	}
}
