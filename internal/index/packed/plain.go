package packed

import "iter"

// PlainBytes returns the codes of the nucleotides from start up to end, which are multiples of 4, before any are grouped.
// A byte has four, the first in its lowest bits. The code of an ambiguous one means nothing.
func (g *Genome) PlainBytes(start, end int) []byte { return g.plain.data[start/4 : end/4] }

// AmbiguousRuns yields, in order, each run of one ambiguous nucleotide, and its letter.
func (g *Genome) AmbiguousRuns() iter.Seq2[Span, byte] {
	return func(yield func(Span, byte) bool) {
		for _, run := range g.ambiguous {
			if !yield(run.Span, run.letter) {
				return
			}
		}
	}
}
