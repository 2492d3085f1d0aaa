package compare

import (
	"io"
	"sync"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
)

// pictures returns the writers of the dot plot and the report, which share their layout.
func (c *Comparison) pictures(s Summary) (dotPlot, page func(io.Writer) error) {
	r := sync.OnceValue(func() *report.Report { return c.report(s) })
	return func(w io.Writer) error { return r().DrawDots(w) }, func(w io.Writer) error { return r().Write(w) }
}

// plot returns the dot plot, and the ribbons between its axes.
func (c *Comparison) plot(s Summary) (*plot.Plot, []ribbon.Ribbon) {
	p := plot.OfMatches(plot.GenomeOf(s.Ref.Name, c.Ref), plot.GenomeOf(s.Query.Name, c.Query), c.tiles, c.matches, c.alignments)
	p.Unit, p.IfEmpty = plot.UnitOf(c.Ref.Alphabet()), "No match of "+human.Count(c.Options.MinLength, "residue")+" or more"
	ribbons := ribbon.Comparison{Ref: c.Ref, Query: c.Query, Alignments: c.alignments, Events: c.events, MinGap: c.Settings.MinEventSize, PerRecord: c.PerRecord}.Ribbons(p.Ref.Whole())
	p.Layout = ribbon.Layout(p, c.places, ribbons)
	return p, ribbons
}
