package cohortio

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cohort"
)

// A Summary is the content of summary.json. Its keys are a promise.
type Summary struct {
	Version    string                   `json:"version"`
	Settings   any                      `json:"settings"`
	Ref        string                   `json:"ref"`
	RefLength  int                      `json:"ref_length"`
	Genomes    int                      `json:"genomes"`
	Masked     int                      `json:"masked"`
	CoreLength int                      `json:"core_length"`
	SNPs       int                      `json:"snps"`
	Constant   struct{ A, C, G, T int } `json:"constant"`
	ShrinkCore []shrinker               `json:"shrink_core"`
	Repeats    int                      `json:"repeats"`
	// Clusters has the size of each that holds two genomes or more.
	Clusters []int    `json:"clusters"`
	LeftOut  []string `json:"left_out"`

	result *cohort.Result
}

// A shrinker is a genome with its part of the columns that are not core.
type shrinker struct {
	Genome  string `json:"genome"`
	Columns int    `json:"columns"`
}

// mostListed bounds a list of genomes or clusters.
const mostListed = 3

// Summarize returns the summary of a result.
func Summarize(r *cohort.Result, settings any) *Summary {
	s := &Summary{
		Version: human.Version(), Settings: settings, Ref: r.Members[0].Name, RefLength: r.Ref.Len(), Genomes: len(r.Included),
		Masked: r.MaskedFor(cohort.InMask), CoreLength: r.Length, SNPs: len(r.SNPs), ShrinkCore: []shrinker{},
		Repeats: r.MaskedFor(cohort.Repeat), Clusters: make([]int, len(r.Included)), LeftOut: []string{}, result: r,
	}
	s.Constant.A, s.Constant.C, s.Constant.G, s.Constant.T = r.Constant[0], r.Constant[1], r.Constant[2], r.Constant[3]
	for _, m := range r.Members {
		if m.Exclusion != cohort.Included {
			s.LeftOut = append(s.LeftOut, m.Name)
		} else if s.Clusters[m.Cluster-1]++; m.Lost > 0 {
			s.ShrinkCore = append(s.ShrinkCore, shrinker{m.Name, m.Lost})
		}
	}
	slices.Sort(s.LeftOut)
	s.Clusters = slices.DeleteFunc(s.Clusters, func(size int) bool { return size < 2 })
	slices.SortFunc(s.ShrinkCore, func(a, b shrinker) int { return cmp.Or(b.Columns-a.Columns, strings.Compare(a.Genome, b.Genome)) })
	s.ShrinkCore = s.ShrinkCore[:min(len(s.ShrinkCore), mostListed)]
	return s
}

// WriteJSON writes summary.json.
func (s *Summary) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// String returns the summary for a terminal.
func (s *Summary) String() string {
	var b strings.Builder
	line := func(label, format string, args ...any) {
		fmt.Fprintf(&b, "%-15s %s\n", label, fmt.Sprintf(format, args...))
	}
	line("reference", "%s, %s", s.Ref, human.Count(s.RefLength, "residue"))
	line("genomes", "%s, with the reference", human.Number(s.Genomes))
	if len(s.LeftOut) > 0 {
		line("left out", "%s", listed(s.LeftOut, mostListed))
	}
	if s.Masked > 0 {
		line("masked", "%s", human.Count(s.Masked, "column"))
	}
	line("repeats", "%s", human.Count(s.Repeats, "column"))
	line("core", "%s, %s of the reference", human.Count(s.CoreLength, "column"), human.Percent(human.Share(s.CoreLength, s.RefLength)))
	line("SNPs", "%s", human.Number(s.SNPs))
	label := "shrunk most by"
	for _, g := range s.ShrinkCore {
		line(label, "%s, by %s", g.Genome, human.Count(g.Columns, "column"))
		label = ""
	}
	line("clusters", "%s of two genomes or more, at a threshold of %s", human.Number(len(s.Clusters)), human.Count(s.result.Threshold, "SNP"))
	for i := range min(len(s.Clusters), mostListed) {
		var names []string
		for _, m := range s.result.Included {
			if m.Cluster == i+1 {
				names = append(names, m.Name)
			}
		}
		slices.Sort(names)
		line("", "%d: %s", i+1, listed(names, 2*mostListed))
	}
	if more := len(s.Clusters) - mostListed; more > 0 {
		line("", "and %s more", human.Number(more))
	}
	return b.String()
}

func listed(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + human.Number(len(names)-most) + " more"
}
