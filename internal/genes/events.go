package genes

import (
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Context is where an event landed, and the genes that it touches.
type Context struct {
	// Genes lie whole in the event, and are in order. Those of an insertion are the query's.
	Genes []string
	// Broken are the reference's genes that a breakpoint falls in.
	Broken []string
	// Site is the empty range of the reference where a copy, an insertion or a moved block lies, if Landed.
	Site   locus.Range
	Landed bool
}

// An Index finds a genome's genes by place.
type Index struct {
	genome *sequence.Genome
	// spans are in order. One across a circle's origin is there twice, to reach beyond either end.
	spans []geneSpan
}

type geneSpan struct {
	locus.Range
	gene *Gene
	// reach is the furthest end of the spans up to it in its record.
	reach int
}

// NewIndex indexes the genes of a genome.
func NewIndex(g *sequence.Genome, genes []Gene) Index {
	x := Index{genome: g}
	for i := range genes {
		for _, span := range genes[i].Spans() {
			r := genes[i].rangeOf(span)
			if x.spans = append(x.spans, geneSpan{Range: r, gene: &genes[i]}); r.End > g.RecordLen(r.Record) {
				x.spans = append(x.spans, geneSpan{Range: x.turned(r), gene: &genes[i]})
			}
		}
	}
	slices.SortStableFunc(x.spans, func(a, b geneSpan) int { return locus.ByStart(a.Range, b.Range) })
	for i := range x.spans {
		if x.spans[i].reach = x.spans[i].End; i > 0 && x.spans[i-1].Record == x.spans[i].Record {
			x.spans[i].reach = max(x.spans[i].End, x.spans[i-1].reach)
		}
	}
	return x
}

func (x Index) turned(r locus.Range) locus.Range {
	length := x.genome.RecordLen(r.Record)
	return locus.Range{Record: r.Record, Start: r.Start - length, End: r.End - length}
}

// overlapping returns the genes that share a base with a range, or that an empty range lies inside.
func (x Index) overlapping(r locus.Range) (genes []*Gene) {
	first := sort.Search(len(x.spans), func(i int) bool {
		return x.spans[i].Record > r.Record || x.spans[i].Record == r.Record && x.spans[i].reach > r.Start
	})
	for _, s := range x.spans[first:] {
		if s.Record != r.Record || s.Start >= r.End {
			break
		}
		if s.End > r.Start {
			genes = append(genes, s.gene)
		}
	}
	return genes
}

func (x Index) within(r locus.Range) []*Gene {
	return slices.DeleteFunc(x.overlapping(r), func(g *Gene) bool {
		return slices.ContainsFunc(g.Spans(), func(span Exon) bool { return span.Start < r.Start || span.End > r.End })
	})
}

// ContextOf returns that of an event, which landed at site if it is one that lands.
func ContextOf(e synteny.Event, site locus.Range, landed bool, ref, query Index) Context {
	c := Context{Site: site, Landed: landed}
	var broken []*Gene
	if e.Type == synteny.Insertion {
		c.Genes = names(query.within(e.Query))
	} else {
		c.Genes = names(ref.within(e.Ref))
	}
	// A copy leaves its source whole.
	if e.Type != synteny.Insertion && e.Type != synteny.Duplication {
		for _, end := range []int{e.Ref.Start, e.Ref.End} {
			broken = append(broken, ref.overlapping(locus.Range{Record: e.Ref.Record, Start: end, End: end})...)
		}
	}
	if landed {
		broken = append(broken, ref.overlapping(site)...)
	}
	slices.SortStableFunc(broken, func(a, b *Gene) int {
		return locus.ByStart(locus.Range{Record: a.Record, Start: a.Start}, locus.Range{Record: b.Record, Start: b.Start})
	})
	c.Broken = names(broken)
	return c
}

// names names each gene once.
func names(genes []*Gene) (all []string) {
	seen := map[*Gene]bool{}
	for _, g := range genes {
		if !seen[g] {
			seen[g], all = true, append(all, g.Name)
		}
	}
	return all
}

// A Gained gene is one of the query of which under half aligns.
type Gained struct {
	*Gene
	// Cause is that of most of what does not align.
	Cause synteny.Cause
}

// FindGained returns those among the query's genes, given its unaligned stretches.
func FindGained(genes []Gene, unaligned []synteny.Stretch) (gained []Gained) {
	for i := range genes {
		g, total, longest := Gained{Gene: &genes[i]}, 0, 0
		for _, exon := range g.Isoforms[0].Exons {
			r := g.rangeOf(exon)
			for _, s := range locus.Overlapping(unaligned, r, func(s *synteny.Stretch) locus.Range { return s.Range }) {
				shared := -locus.Distance(r, s.Range)
				if total += shared; shared > longest {
					longest, g.Cause = shared, s.Cause
				}
			}
		}
		if 2*total > g.Isoforms[0].Len() {
			gained = append(gained, g)
		}
	}
	return gained
}
