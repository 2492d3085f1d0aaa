// Package outbreak writes the page of a cohort: its tree and distances, its clusters, and the SNPs of any pair.
package outbreak

import (
	"context"
	"embed"
	"io"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/draw/page"
)

//go:embed assets
var assets embed.FS

// mostChanges bounds the letters that the page holds for its lists of SNPs, and so its size.
const mostChanges = 8_000_000

// letters are those of Changes, by their numbers.
const letters = cohort.Bases + string(cohort.Unknown)

// data is what the scripts see.
type data struct {
	// Genomes has those of the tree, in its order, by which all else numbers them. Those that are left out follow.
	Genomes   []genome `json:"genomes"`
	Ref       int      `json:"ref"`
	Threshold int      `json:"threshold"`
	Core      int      `json:"core"`
	Records   []record `json:"records"`
	// Tree has for each node, parents first, the number of its children and its branch in hundredths of a SNP.
	Tree page.List `json:"tree"`
	// SNPs is the lower triangle, row by row. Imports has two genomes, their dense SNPs and their distance, where they have any.
	SNPs    page.List `json:"snps"`
	Imports page.List `json:"imports"`
	// Masked has for each range the columns since the last, its length and its cause.
	Masked page.List      `json:"masked"`
	Causes []cohort.Cause `json:"causes"`
	// Sites has for each SNP the columns since the last, times four, plus the reference's letter.
	Sites page.List `json:"sites"`
	// Changes turn the letters of the genome before, or of the reference, into each one's: the SNPs since the last change,
	// times five, plus the letter. Neighbours in the tree differ little. It is nil if they are too many.
	Changes []page.List `json:"changes"`
	// Effects has gene, consequence and change, by SNP times four plus letter. It is nil without an annotation.
	Effects map[int][][3]string `json:"effects"`
}

type genome struct {
	Name      string  `json:"name"`
	Length    int     `json:"length"`
	Ambiguous int     `json:"ambiguous"`
	Aligned   float64 `json:"aligned"`
	Sites     int     `json:"sites"`
	Lost      int     `json:"lost"`
	// Cluster is 0 for one that is left out.
	Cluster int `json:"cluster"`
}

type record struct {
	Name   string `json:"name"`
	Length int    `json:"length"`
}

type encoder struct {
	data
	result  *cohort.Result
	numbers page.Numbers
	rows    []int // in the tree's order
}

// Write writes the page.
func Write(ctx context.Context, w io.Writer, r *cohort.Result) error {
	e := &encoder{result: r, rows: r.Tree.Leaves(), data: data{Threshold: r.Threshold, Core: r.Length}}
	e.addGenomes()
	e.addReference()
	e.Tree = e.numbers.List(func() { e.addClade(r.Tree) })
	e.addDistances()
	e.addChanges()
	e.addEffects()
	if err := ctx.Err(); err != nil {
		return err
	}
	payload, err := page.Pack(e.data, &e.numbers)
	if err != nil {
		return err
	}
	return page.Page{
		Title: human.Count(len(r.Included), "genome") + " on the reference " + r.Members[0].Name, Assets: assets, Body: r.Warnings(), Payload: payload,
		Scripts: []string{"cohort.js", "tree.js", "matrix.js", "density.js", "pair.js", "tables.js"},
	}.Write(w)
}

func (e *encoder) addGenomes() {
	add := func(m *cohort.Member) {
		e.Genomes = append(e.Genomes, genome{m.Name, m.Length, m.Ambiguous, m.RefAligned, m.Sites, m.Lost, m.Cluster})
	}
	for i, row := range e.rows {
		if add(e.result.Included[row]); row == 0 {
			e.Ref = i
		}
	}
	for _, m := range e.result.Members {
		if m.Exclusion != cohort.Included {
			add(m)
		}
	}
}

func (e *encoder) addReference() {
	ref := e.result.Ref.Genome
	for i := range ref.Records() {
		e.Records = append(e.Records, record{ref.ID(i), ref.RecordLen(i)})
	}
	e.Causes = []cohort.Cause{cohort.Repeat, cohort.Missing, cohort.InMask}
	e.Masked = e.numbers.List(func() {
		last := 0
		for _, m := range e.result.Masked() {
			e.numbers.Add(m.Start-last, m.End-m.Start, slices.Index(e.Causes, m.Cause))
			last = m.End
		}
	})
	e.Sites = e.numbers.List(func() {
		last := 0
		for _, s := range e.result.SNPs {
			e.numbers.Add((int(s.Column)-last)*len(cohort.Bases) + strings.IndexByte(letters, s.Ref))
			last = int(s.Column)
		}
	})
}

func (e *encoder) addClade(n *cohort.Node) {
	e.numbers.Add(len(n.Children), int(100*n.Length+0.5))
	for _, child := range n.Children {
		e.addClade(child)
	}
}

func (e *encoder) addDistances() {
	place := make([]int, len(e.rows))
	e.SNPs = e.numbers.List(func() {
		for i, a := range e.rows {
			place[a] = i
			for _, b := range e.rows[:i] {
				e.numbers.Add(int(e.result.Distances.At(a, b)))
			}
		}
	})
	e.Imports = e.numbers.List(func() {
		for _, p := range e.result.Pairs {
			if p.Dense > 0 {
				e.numbers.Add(place[p.A], place[p.B], int(p.Dense), int(p.Distance))
			}
		}
	})
}

func (e *encoder) addChanges() {
	var changes []int
	ends, before := make([]int, len(e.rows)), 0
	for i, row := range e.rows {
		last := 0
		e.result.EachChange(before, row, func(snp int, letter byte) {
			changes, last = append(changes, (snp-last)*len(letters)+strings.IndexByte(letters, letter)), snp
		})
		if ends[i], before = len(changes), row; len(changes) > mostChanges {
			return
		}
	}
	start := 0
	for _, end := range ends {
		e.Changes, start = append(e.Changes, e.numbers.List(func() { e.numbers.Add(changes[start:end]...) })), end
	}
}

func (e *encoder) addEffects() {
	for i, s := range e.result.SNPs {
		for code, base := range []byte(cohort.Bases) {
			if !s.Has(base) || base == s.Ref || e.Changes == nil {
				continue
			}
			a := e.result.Substitution(s, base)
			if a == nil {
				return
			}
			if e.Effects == nil {
				e.Effects = map[int][][3]string{}
			}
			for _, n := range slices.Concat(a.Effects, a.Features) {
				e.Effects[i*len(cohort.Bases)+code] = append(e.Effects[i*len(cohort.Bases)+code], [3]string{n.Name, n.Type, n.Change})
			}
		}
	}
}
