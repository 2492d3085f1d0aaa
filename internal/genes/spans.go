package genes

import "slices"

// longestIntron is more than any intron of an organelle or a bacterium.
const longestIntron = 15_000

// Locate marks the exons of a gene's only isoform that are spliced in trans, and sets Start, End and Reverse.
// Compact says that the gene can have no long introns.
func (g *Gene) Locate(recordLen int, compact bool) {
	exons := g.Isoforms[0].Exons
	origin := 0 // the exon that comes after a circle's
	for i := 1; i < len(exons); i++ {
		before, e := exons[i-1], &exons[i]
		gap, _ := before.GapBefore(*e)
		if stepsBack := -gap >= before.Len()+e.Len(); stepsBack && origin == 0 && e.Reverse == before.Reverse && gap+recordLen <= min(longestIntron, -gap) {
			origin = i
		} else {
			e.Trans = e.Reverse != before.Reverse || stepsBack || compact && gap > longestIntron
		}
	}
	span := slices.MaxFunc(spansOf(exons), func(a, b Exon) int { return a.Len() - b.Len() })
	if origin > 0 && !isTransSpliced(exons) {
		left, right := exons[0], exons[len(exons)-1]
		if left.Reverse {
			left, right = right, left
		}
		span.Start, span.End = left.Start, right.End+recordLen
	}
	g.Start, g.End, g.Reverse = span.Start, span.End, span.Reverse
}

// Spans returns the stretches that the gene takes, with their introns: one, unless it is spliced in trans.
func (g *Gene) Spans() []Exon {
	if len(g.Isoforms) > 0 && isTransSpliced(g.Isoforms[0].Exons) {
		return spansOf(g.Isoforms[0].Exons)
	}
	return []Exon{{Start: g.Start, End: g.End, Reverse: g.Reverse}}
}

func isTransSpliced(exons []Exon) bool {
	return slices.ContainsFunc(exons, func(e Exon) bool { return e.Trans })
}

// spansOf cuts exons where they are spliced in trans, and at a circle's origin.
func spansOf(exons []Exon) (spans []Exon) {
	for i, e := range exons {
		if i > 0 && !e.Trans {
			if gap, _ := exons[i-1].GapBefore(e); -gap < exons[i-1].Len()+e.Len() {
				last := &spans[len(spans)-1]
				last.Start, last.End = min(last.Start, e.Start), max(last.End, e.End)
				continue
			}
		}
		spans = append(spans, e)
	}
	return spans
}

// shortestIntron is that of the ciliate Stentor. A shorter gap in a coding sequence is a ribosomal slippage or a correction.
const shortestIntron = 15

// intronBefore returns the intron between an exon and the one before it, if there is one.
func (f *Isoform) intronBefore(i int) (Exon, bool) {
	before, e := f.Exons[i-1], f.Exons[i]
	gap, follows := before.GapBefore(e)
	return Exon{Start: min(before.End, e.End), End: max(before.Start, e.Start), Reverse: e.Reverse}, follows && !e.Trans && gap >= shortestIntron
}
