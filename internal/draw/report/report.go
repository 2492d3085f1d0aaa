// Package report writes a comparison as one HTML file to work in: its figures,
// its pictures in one shared view, and tables that lead to places in them.
package report

import (
	"cmp"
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
	"axis.js", "scale.js", "links.js", "view.js", "pairs.js", "boxes.js", "arrows.js", "ribbons.js", "identity.js", "tracks.js",
	"dots.js", "frame.js", "dotplot.js", "table.js", "events.js", "genes.js", "variants.js",
	"excerpts.js", "columns.js", "codons.js", "sections.js", "print.js", "bases.js", "goto.js", "controls.js",
}

// A Report is what the page shows. OfPlot and OfTracks start one.
type Report struct {
	Title string
	// Figures stand at the top, and Notes below them.
	Figures []Figure
	Notes   []string
	// Events has those below each track but the last, or is nil if they are not known.
	Events [][]synteny.Event
	// Contexts, unless nil, has one for each event of the first two tracks.
	Contexts []genes.Context
	// Fates, unless nil, has one for each gene of the reference; per record, for each record of the query in turn.
	Fates []genes.Fate
	// Gained are among the genes of the query.
	Gained []genes.Gained
	// Differences are those of the first two tracks, or nil.
	Differences *Differences
	// PerRecord is set if each pair of records was compared on its own.
	PerRecord bool
	// Thinned says what was left out before the report got it.
	Thinned  []string
	Settings [][2]string
	Command  string

	tracks *ribbon.Figure
	// coding counts the genes of the first track that come before its RNA genes.
	coding     int
	byIdentity bool
	size       page.Size
	plot       *plot.Plot // nil if there is no dot plot
	scene      *plot.Scene
}

// DrawDots writes the dot plot as PNG.
func (r *Report) DrawDots(w io.Writer) error { return r.plot.DrawPNG(w) }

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
	if len(p.Query.Records) == 1 && !opts.KeepOrder && ribbon.MostlyReverse(ribbons) {
		lower = plot.NewAxis(p.Query, plot.Mirror(lower.Pieces), 0)
	}
	r.tracks = &ribbon.Figure{Tracks: []ribbon.Track{{Axis: r.scene.X, Genes: refGenes}, {Axis: lower}}, Links: [][]ribbon.Ribbon{ribbons}, Unit: p.Unit}
	r.coding = len(refGenes)
	return r
}

// AddGenes adds the RNA genes among the reference's features, and the genes of the query.
func (r *Report) AddGenes(refFeatures []genes.Feature, query []genes.Gene) {
	ref := slices.Clip(r.tracks.Tracks[0].Genes)
	for _, f := range refFeatures {
		if f.Type != genes.Peptide {
			f.Product = cmp.Or(f.Product, f.Type)
			ref = append(ref, f.Gene)
		}
	}
	r.tracks.Tracks[0].Genes, r.tracks.Tracks[1].Genes = ref, query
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
		e := encoder{Report: r, thinning: thinning, numbers: page.Numbers{Irregular: true}}
		payload, err := page.Pack(e.encode(), &e.numbers)
		if err != nil {
			return err
		}
		p, fits := page.Page{Title: r.Title, Assets: assets, Scripts: scripts, Body: body{r, r.plot != nil, slices.Concat(r.Thinned, e.notes)}, Payload: payload}, len(payload) <= mostPayload
		if r.Differences != nil && (fits || thinning == thinnest) {
			if p.Attachments, fits, err = e.packBases(mostPayload - len(payload)); err != nil {
				return err
			}
		}
		if fits || thinning == thinnest {
			return p.Write(w)
		}
	}
}
