package core

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
)

// A summary is the content of summary.json. Its keys are a promise.
type summary struct {
	Version  string `json:"version"`
	Settings struct {
		settings.Matching
		Core float64 `json:"core"`
		Mask string  `json:"mask"`
	} `json:"settings"`
	Ref        string                   `json:"ref"`
	RefLength  int                      `json:"ref_length"`
	Genomes    int                      `json:"genomes"`
	Masked     int                      `json:"masked"`
	CoreLength int                      `json:"core_length"`
	SNPs       int                      `json:"snps"`
	Constant   struct{ A, C, G, T int } `json:"constant"`
	ShrinkCore []shrinker               `json:"shrink_core"`
}

// A shrinker is a genome with its part of the columns that are not core.
type shrinker struct {
	Genome  string `json:"genome"`
	Columns int    `json:"columns"`
}

const mostShrinkers = 3

func (c *Command) summarize(a *alignment, v *cohort.Verdict) *summary {
	s := &summary{
		Version: human.Version(), Ref: a.members[0].name, RefLength: len(a.ref.Letters), Genomes: len(a.members),
		Masked: v.Masked, CoreLength: v.CoreLength, SNPs: len(v.SNPs), ShrinkCore: []shrinker{},
	}
	s.Settings.Matching, s.Settings.Core, s.Settings.Mask = c.Matching, c.Core.Value, c.Mask
	s.Constant.A, s.Constant.C, s.Constant.G, s.Constant.T = v.Constant[0], v.Constant[1], v.Constant[2], v.Constant[3]
	for _, m := range a.members {
		if m.lost > 0 {
			s.ShrinkCore = append(s.ShrinkCore, shrinker{m.name, m.lost})
		}
	}
	slices.SortFunc(s.ShrinkCore, func(a, b shrinker) int { return cmp.Or(b.Columns-a.Columns, strings.Compare(a.Genome, b.Genome)) })
	s.ShrinkCore = s.ShrinkCore[:min(len(s.ShrinkCore), mostShrinkers)]
	return s
}

func (s *summary) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// String returns the summary for a terminal.
func (s *summary) String() string {
	var b strings.Builder
	line := func(label, format string, args ...any) {
		fmt.Fprintf(&b, "%-15s %s\n", label, fmt.Sprintf(format, args...))
	}
	line("reference", "%s, %s", s.Ref, human.Count(s.RefLength, "residue"))
	line("genomes", "%s, with the reference", human.Number(s.Genomes))
	if s.Settings.Mask != "" {
		line("masked", "%s", human.Count(s.Masked, "column"))
	}
	line("core", "%s, %s of the reference", human.Count(s.CoreLength, "column"), human.Percent(human.Share(s.CoreLength, s.RefLength)))
	line("SNPs", "%s", human.Number(s.SNPs))
	label := "shrunk most by"
	for _, g := range s.ShrinkCore {
		line(label, "%s, by %s", g.Genome, human.Count(g.Columns, "column"))
		label = ""
	}
	return b.String()
}

func writeGenomes(w io.Writer, members []member) error {
	rows := format.Row(format.Header("genome length ref_aligned unknown snps"))
	for _, m := range members {
		rows = rows.Name(m.name).Ints(m.length).Shares(m.refAligned).Ints(m.unknown, m.snps).End()
	}
	_, err := w.Write(rows)
	return err
}
