package compare

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

func (c *Comparison) report(s Summary) *report.Report {
	p, ribbons := c.plot(s)
	found := c.variants
	r := report.OfPlot(p, plot.Options{}, ribbons, found.RefGenes)
	r.AddGenes(found.RefFeatures, found.QueryGenes)
	if r.Fates, r.Gained, r.Contexts, r.PerRecord = found.Fates, found.Gained, c.contexts, c.PerRecord; c.hasVariants() {
		r.Differences = &report.Differences{Ref: c.Ref, Query: c.Query, Variants: found.Variants, Runs: found.Runs, Effects: found.Effects, Features: found.Features}
	}
	if s.MatchesMinLength > s.Settings.MinLength {
		r.Thinned = []string{fmt.Sprintf("The repeats are thinned to those of %d residues or more.", s.MatchesMinLength)}
	}
	r.Figures, r.Notes, r.Events, r.Command = s.figures(p), s.cautions(), [][]synteny.Event{c.events}, c.Command
	t := s.Settings
	r.Settings = [][2]string{
		{"seqtile", s.Version}, {"minimum length", strconv.Itoa(t.MinLength)}, {"alphabet", t.Alphabet}, {"strand", t.Strand},
		{"groups", cmp.Or(t.Groups, "none")}, {"soft mask", strconv.FormatBool(t.SoftMask)}, {"per record", strconv.FormatBool(t.PerRecord)},
		{"most matches", human.Number(t.MaxMatches)}, {"smallest rearrangement", human.Number(t.MinEventSize)}, {"circular", t.Circular},
	}
	return r
}

// figures returns the few that the report opens with.
func (s Summary) figures(p *plot.Plot) []report.Figure {
	aligned := func(role string, g plot.Genome, share float64) report.Figure {
		f := report.GenomeFigure("", g, p.Unit)
		return report.Figure{Label: role + " aligned", Value: human.Percent(share), Detail: "of " + f.Value + " " + f.Detail}
	}
	exact := fmt.Sprintf("%s similarity, in %s", human.Percent(s.Similarity), human.Count(s.Tiles, "tile"))
	all := []report.Figure{{Label: "Identity", Value: "Nothing aligns", Detail: exact}, aligned("Reference", p.Ref, s.RefAligned), aligned("Query", p.Query, s.QueryAligned)}
	if s.Identity == nil {
		return all
	}
	all[0].Value = human.Percent(*s.Identity)
	events := 0
	for _, n := range s.Rearrangements {
		events += n
	}
	types := s.events()
	if events == 0 {
		types = fmt.Sprintf("of %d residues or more", s.Settings.MinEventSize)
	}
	all = append(all,
		report.Figure{Label: "Mismatches", Value: human.Number(s.Mismatches), Detail: "and " + human.Count(s.ShortGaps, "short gap")},
		report.Figure{Label: "Rearrangements", Value: human.Number(events), Detail: types})
	if s.Genes != nil {
		all = append(all, s.geneFigure())
	}
	if s.GainedGenes != nil {
		all = append(all, report.Figure{Label: "Genes gained", Value: human.Number(*s.GainedGenes)})
	}
	return all
}

// geneFigure counts the genes whose protein is not the same.
func (s Summary) geneFigure() report.Figure {
	total, altered := 0, s.Genes[genes.Missing]+s.Genes[genes.Disrupted]+s.Genes[genes.Changed]
	for _, n := range s.Genes {
		total += n
	}
	return report.Figure{Label: "Proteins changed or lost", Value: human.Number(altered) + " of " + human.Number(total), Detail: s.genes()}
}

// cautions returns what a reader must know to take the figures rightly.
func (s Summary) cautions() (notes []string) {
	if s.Settings.PerRecord {
		notes = append(notes, fmt.Sprintf("The records were compared one by one, and the figures are over all %s.", human.Count(s.Pairs, "pair")))
	}
	if s.Identity != nil && s.slight() {
		notes = append(notes, slightNote)
	}
	if layout := s.Layout.String(); s.Identity != nil && layout != "" && !s.Settings.PerRecord {
		notes = append(notes, "The query is stored differently, which is no rearrangement: "+layout+".")
	}
	return notes
}
