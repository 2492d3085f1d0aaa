package annotation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// gather makes genes of coding sequences, in the genome's order. Those of one gene are its isoforms, or else proteins of their own.
func gather(codings []placed) (all []genes.Gene) {
	key := func(c *placed) string { return cmp.Or(c.from.gene, c.Name) }
	all = make([]genes.Gene, 0, len(codings))
	slices.SortStableFunc(codings, func(a, b placed) int {
		return cmp.Or(a.Record-b.Record, strings.Compare(key(&a), key(&b)), a.Start-b.Start)
	})
	var ofGene []placed
	for len(codings) > 0 {
		sameGene := func(i int) bool {
			return i < len(codings) && codings[i].Record == codings[0].Record && key(&codings[i]) == key(&codings[0])
		}
		n := 1
		for end := codings[0].End; sameGene(n) && codings[n].Start < end; n++ {
			end = max(end, codings[n].End)
		}
		// Copies of a gene share its name, but not its place.
		goesOn := sameGene(n) && codings[0].from.gene != ""
		if ofGene, codings = append(ofGene, joinIsoforms(codings[:n])...), codings[n:]; goesOn {
			continue
		}
		nameApart(ofGene)
		for _, protein := range ofGene {
			all = append(all, protein.Gene)
		}
		ofGene = ofGene[:0]
	}
	slices.SortStableFunc(all, func(a, b genes.Gene) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) })
	return all
}

func longestFirst(a, b placed) int { return b.Isoforms[0].Len() - a.Isoforms[0].Len() }

// joinIsoforms returns the proteins of coding sequences that overlap.
func joinIsoforms(codings []placed) (proteins []placed) {
	slices.SortStableFunc(codings, longestFirst)
	for _, c := range codings {
		i := slices.IndexFunc(proteins, func(p placed) bool {
			return p.Start < c.End && c.Start < p.End && isIsoform(&c.Isoforms[0], &p.Isoforms[0])
		})
		if i < 0 {
			proteins = append(proteins, c)
			continue
		}
		p := &proteins[i]
		p.Start, p.End, p.Product = min(p.Start, c.Start), max(p.End, c.End), cmp.Or(p.Product, c.Product)
		p.Isoforms = append(p.Isoforms, c.Isoforms...)
	}
	return proteins
}

// isIsoform reports whether a coding sequence shares codons with a longer one, and reads at most a tenth of itself in another frame.
// A few residues in another frame are how many a short isoform ends.
func isIsoform(f, longer *genes.Isoform) bool {
	inFrame, shifted := 0, 0
	at := -f.Phase
	for _, e := range f.Exons {
		longerAt := -longer.Phase
		for _, l := range longer.Exons {
			if start, end := max(e.Start, l.Start), min(e.End, l.End); start < end {
				if e.Reverse == l.Reverse && (at+e.Offset(start)-longerAt-l.Offset(start))%3 == 0 {
					inFrame += end - start
				} else {
					shifted += end - start
				}
			}
			longerAt += l.Len()
		}
		at += e.Len()
	}
	return inFrame > 0 && 10*shifted <= f.Len()
}

// nameApart names the proteins of one gene. Unless the file has a name for each, the longest keeps the gene's.
func nameApart(proteins []placed) {
	if len(proteins) == 1 {
		return
	}
	slices.SortStableFunc(proteins, longestFirst)
	var uses [4]map[string]int
	names := func(p *placed) [len(uses)]string {
		return [...]string{p.from.ownName, p.Product, p.from.otherNames[0], p.from.otherNames[1]}
	}
	for k := range uses {
		uses[k] = map[string]int{}
		for i := range proteins {
			uses[k][names(&proteins[i])[k]]++
		}
	}
	for i := range proteins {
		for k, name := range names(&proteins[i]) {
			if name != "" && uses[k][name] == 1 && (i > 0 || k == 0) {
				proteins[i].Name = name
				break
			}
		}
	}
}

// One bacterial gene in eight has another start than ATG. If under one in otherStartShare
// of at least fewestSurveyed has, the genome is a eukaryote's or its virus's.
const otherStartShare, fewestSurveyed = 50, 10

// settleStarts decides which codons start the genes whose code nobody stated.
func settleStarts(codings []placed) {
	surveyed, otherStarts := 0, 0
	for _, c := range codings {
		if !c.codeIsStated {
			if surveyed++; c.starts && !c.startsWithATG {
				otherStarts++
			}
		}
	}
	for _, c := range codings {
		c.Isoforms[0].OnlyATG = !c.codeIsStated && surveyed >= fewestSurveyed && otherStarts*otherStartShare < surveyed
	}
}
