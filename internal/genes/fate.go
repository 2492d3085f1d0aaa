package genes

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
)

// A Status says in a word what became of a gene.
type Status string

// The statuses.
const (
	Missing    Status = "missing"
	Unknown    Status = "unknown"
	Disrupted  Status = "disrupted"
	Changed    Status = "changed"
	Unaffected Status = "synonymous"
	Identical  Status = "identical"
)

// Statuses lists them all. A gene has the first that applies.
var Statuses = []Status{Missing, Unknown, Disrupted, Changed, Unaffected, Identical}

// A Fate is what became of a gene in the query.
type Fate struct {
	*Gene
	// Query is where most of what aligns lies, if Placed.
	Query  locus.Range
	Placed bool
	// Aligned is the share of the longest coding sequence that faces a known base.
	Aligned float64
	Status  Status
	// Changes are those to the protein, and "junction" if one breaks the gene.
	Changes []string
}

// Count counts the genes of each status.
func Count(fates []Fate) map[Status]int {
	counts := map[Status]int{}
	for _, status := range Statuses {
		counts[status] = 0
	}
	for i := range fates {
		counts[fates[i].Status]++
	}
	return counts
}

// A tally counts the bases of a coding sequence.
type tally struct{ all, aligned, hidden int }

func (j *judge) fate(gene *Gene, found []finding) Fate {
	n := j.tally(gene)
	f := Fate{Gene: gene, Aligned: float64(n.aligned) / float64(n.all), Status: Identical}
	f.Query, f.Placed = j.place(gene)
	if lost := n.all - n.aligned - n.hidden; 2*n.aligned < n.all && lost > n.hidden {
		f.Status = Missing
		return f
	}
	blind, broken := j.edges(gene)
	inDoubt := blind || broken || n.aligned < n.all
	for _, e := range found {
		if e.Consequence != Synonymous && (len(f.Changes) == 0 || f.Changes[len(f.Changes)-1] != e.Change) {
			f.Changes = append(f.Changes, e.Change)
		}
		inDoubt = inDoubt || e.Consequence != Synonymous && e.Consequence != Missense
	}
	if broken {
		f.Changes = append(f.Changes, "junction")
	}
	own := altered
	if inDoubt {
		own = j.ownProtein(gene)
	}
	if own > altered && len(gene.Isoforms) == 1 {
		f.Changes = nil
	}
	switch {
	case blind && own <= altered || n.hidden > 0:
		f.Status = Unknown
	case own == truncated:
		f.Status = Disrupted
	case len(f.Changes) > 0:
		f.Status = Changed
	case own == sameBases && len(gene.Isoforms) == 1:
	case own == sameProtein || len(found) > 0 || j.differs(gene):
		f.Status = Unaffected
	}
	return f
}

// differs reports whether any variant lies in the longest isoform, be it in no whole codon.
func (j *judge) differs(gene *Gene) (found bool) {
	for _, exon := range gene.Isoforms[0].Exons {
		j.touching(gene.Record, exon, func(int, *calling.Variant) { found = true })
	}
	return found
}

func (g *Gene) rangeOf(e Exon) locus.Range {
	return locus.Range{Record: g.Record, Start: e.Start, End: e.End}
}

func (j *judge) tally(gene *Gene) (n tally) {
	for _, exon := range gene.Isoforms[0].Exons {
		ref := gene.rangeOf(exon)
		n.all, n.hidden = n.all+ref.Len(), n.hidden+j.hiddenIn(ref)
		runs := j.calls.RunsIn(ref)
		for i := range runs {
			runs[i].Paired(ref.Start, ref.End, func(start, end int) {
				unknown := max(aligner.UnknownIn(j.query, runs[i].Lift(start, end)), aligner.UnknownIn(j.ref, locus.Range{Record: ref.Record, Start: start, End: end}))
				n.aligned, n.hidden = n.aligned+end-start-unknown, n.hidden+unknown
			})
		}
	}
	return n
}

// hiddenIn returns the number of bases, outside the runs, that N or the end of a contig may hide.
func (j *judge) hiddenIn(ref locus.Range) (n int) {
	runs := j.calls.Runs
	for _, h := range locus.Overlapping(j.calls.Hidden, ref, itself) {
		h.Start, h.End = max(h.Start, ref.Start), min(h.End, ref.End)
		next, _ := slices.BinarySearchFunc(runs, h, func(r calling.Run, h locus.Range) int { return locus.ByStart(r.Ref, h) })
		hasBefore, hasAfter := next > 0 && runs[next-1].Ref.Record == h.Record, next < len(runs) && runs[next].Ref.Record == h.Record
		if hasBefore && j.hides(&runs[next-1], h) || hasAfter && j.hides(&runs[next], h) || !hasBefore && !hasAfter {
			n += h.Len()
		}
	}
	return n
}

// hides reports whether the query, if it went on as a run does, would reach N or its record's end before it had all of a range.
func (j *judge) hides(r *calling.Run, ref locus.Range) bool {
	edge, from, to := r.Left, ref.Start-r.Ref.Start, 0
	if ref.Start >= r.Ref.Start {
		edge, from, to = r.Right, r.Query.Len(), r.Query.Len()+ref.End-r.Ref.End
	}
	if edge != calling.Blind || from >= to {
		return false
	}
	query := r.Query.Slice(from, to, r.Reverse)
	beyond := query.Start < 0 || query.End > j.query.RecordLen(query.Record)
	query.Start, query.End = max(0, query.Start), min(query.End, j.query.RecordLen(query.Record))
	return beyond && !j.circles[query.Record] || aligner.UnknownIn(j.query, query) > 0 || aligner.AtUnknownRun(j.query, query) || aligner.UnknownIn(j.ref, ref) > 0
}

// edgesIn reports whether a run ends in a range where the rest is hidden, and whether one ends where the query goes on otherwise.
func (j *judge) edgesIn(ref locus.Range) (blind, broken bool) {
	runs := j.calls.RunsIn(ref)
	for i := range runs {
		r := &runs[i]
		visit := func(edge calling.Edge, rest locus.Range) {
			if rest.Len() > 0 && edge != calling.Origin {
				// Where two contigs share the range, each may go on a little beyond its run.
				hidden := j.hides(r, rest) || edge == calling.Blind && !j.circles[r.Query.Record] && len(j.calls.RunsIn(rest)) > 0
				blind, broken = blind || hidden, broken || !hidden
			}
		}
		visit(r.Left, locus.Range{Record: ref.Record, Start: max(0, ref.Start), End: r.Ref.Start})
		visit(r.Right, locus.Range{Record: ref.Record, Start: r.Ref.End, End: min(ref.End, j.ref.RecordLen(ref.Record))})
	}
	return blind, broken
}

// edges is edgesIn for the exons of a gene. A junction counts in an intron too.
func (j *judge) edges(gene *Gene) (blind, broken bool) {
	f := &gene.Isoforms[0]
	for i, exon := range f.Exons {
		hidden, parted := j.edgesIn(gene.rangeOf(exon))
		if blind, broken = blind || hidden, broken || parted; i > 0 {
			broken = broken || j.breaksIntron(gene, i)
		}
	}
	return blind, broken
}

// breaksIntron reports whether a junction lies in the intron before an exon.
func (j *judge) breaksIntron(gene *Gene, exon int) bool {
	intron, ok := gene.Isoforms[0].intronBefore(exon)
	ref := locus.Range{Record: gene.Record, Start: intron.Start - 1, End: intron.End + 1}
	return ok && slices.ContainsFunc(j.calls.RunsIn(ref), func(r calling.Run) bool {
		return r.Ref.Start > ref.Start && r.Left == calling.Junction || r.Ref.End < ref.End && r.Right == calling.Junction
	})
}

// place returns the gene's range in the run that holds most of it, with what lies close to that in the query.
func (j *judge) place(gene *Gene) (best locus.Range, ok bool) {
	var pieces []locus.Range
	most, length := 0, j.ref.RecordLen(gene.Record)
	for _, span := range []Exon{{Start: gene.Start, End: min(gene.End, length)}, {End: gene.End - length}} {
		runs := j.calls.RunsIn(gene.rangeOf(span))
		for i := range runs {
			first, last, paired := 0, 0, 0
			runs[i].Paired(span.Start, span.End, func(start, end int) {
				if paired == 0 {
					first = start
				}
				last, paired = end, paired+end-start
			})
			if paired > 0 {
				pieces = append(pieces, runs[i].Lift(first, last))
			}
			if paired > most {
				best, most = pieces[len(pieces)-1], paired
			}
		}
	}
	for _, p := range pieces {
		if p.Record == best.Record && max(p.Start-best.End, best.Start-p.End) <= gene.End-gene.Start {
			best.Start, best.End = min(best.Start, p.Start), max(best.End, p.End)
		}
	}
	return best, most > 0
}
