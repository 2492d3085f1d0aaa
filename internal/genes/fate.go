package genes

import (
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
	disrupted := broken
	for _, e := range found {
		if e.Consequence != Synonymous && (len(f.Changes) == 0 || f.Changes[len(f.Changes)-1] != e.Change) {
			f.Changes = append(f.Changes, e.Change)
		}
		v := &j.calls.Variants[e.variant]
		truncated := (e.Consequence == StopLost || e.Consequence == InframeDeletion) && v.Kind == calling.Deletion && v.IsLong() && !gene.holds(v)
		disrupted = disrupted || truncated || e.Consequence == Frameshift || e.Consequence == StopGained || e.Consequence == StartLost
	}
	if broken {
		f.Changes = append(f.Changes, "junction")
	}
	switch {
	case blind || n.hidden > 0:
		f.Status = Unknown
	case disrupted:
		f.Status = Disrupted
	case len(f.Changes) > 0:
		f.Status = Changed
	case len(found) > 0 || j.differs(gene):
		f.Status = Unaffected
	}
	return f
}

// holds reports whether both ends of a deletion lie within exons.
func (g *Gene) holds(v *calling.Variant) bool {
	for i := range g.Isoforms {
		_, first := g.Isoforms[i].Offset(int(v.Start))
		if _, last := g.Isoforms[i].Offset(int(v.End) - 1); first && last {
			return true
		}
	}
	return false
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
		n.all, n.hidden = n.all+ref.Len(), n.hidden+j.calls.HiddenIn(ref)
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

// edges reports whether a run ends blindly in an exon, and whether one ends at a junction, be it in an intron.
func (j *judge) edges(gene *Gene) (blind, broken bool) {
	visit := func(ref locus.Range, wanted calling.Edge) (found bool) {
		for _, r := range j.calls.RunsIn(ref) {
			found = found || r.Ref.Start > ref.Start && r.Left == wanted || r.Ref.End < ref.End && r.Right == wanted
		}
		return found
	}
	exons := gene.Isoforms[0].Exons
	for i, exon := range exons {
		ref := gene.rangeOf(exon)
		blind = blind || visit(ref, calling.Blind)
		// No intron lies between exons that are spliced in trans, or that meet at the origin.
		if next := exons[min(i+1, len(exons)-1)]; next.Reverse == exon.Reverse && next.Start < exon.Start == exon.Reverse {
			ref.Start, ref.End = min(ref.Start, next.Start), max(ref.End, next.End)
		}
		broken = broken || visit(ref, calling.Junction)
	}
	return blind, broken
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
