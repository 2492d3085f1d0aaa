package aligner_test

import (
	"math/rand/v2"
	"strings"

	"github.com/seqtile/seqtile/internal/index/naive"
)

// A generator makes sequences and their relatives.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func (g generator) dna(n int) string { return naive.Random(g.Rand, "ACGT", n) }

func (g generator) mutate(dna string, rate float64) string {
	return naive.Substitute(g.Rand, dna, rate)
}

// diverge also inserts and deletes up to four bases at a time.
func (g generator) diverge(dna string, substitutions, gaps float64) string {
	var out strings.Builder
	dna = g.mutate(dna, substitutions)
	for i := 0; i < len(dna); i++ {
		out.WriteByte(dna[i])
		if chance := g.Float64(); chance < gaps/2 {
			out.WriteString(g.dna(1 + g.IntN(4)))
		} else if chance < gaps {
			i += 1 + g.IntN(4)
		}
	}
	return out.String()
}

// repetitive returns n bases with microsatellites and near copies among them.
func (g generator) repetitive(n int) (dna string) {
	for len(dna) < n {
		switch from := g.IntN(len(dna) + 1); g.IntN(6) {
		case 0:
			dna += strings.Repeat(g.dna(1+g.IntN(6)), g.IntN(30))
		case 1:
			dna += g.mutate(dna[from:min(len(dna), from+g.IntN(1000))], 0.01)
		default:
			dna += g.dna(g.IntN(1000))
		}
	}
	return dna[:n]
}

// hide replaces some single bases and some runs by N.
func (g generator) hide(dna string) string {
	letters := []byte(dna)
	for range g.IntN(len(dna)/40 + 2) {
		for at, n := g.IntN(len(dna)), g.IntN(1<<g.IntN(7)+1); n > 0 && at < len(dna); at, n = at+1, n-1 {
			letters[at] = 'N'
		}
	}
	return string(letters)
}

// substituted changes the bases at some positions.
func substituted(dna string, positions ...int) string {
	letters := []byte(dna)
	for _, at := range positions {
		letters[at] = "CGTA"[strings.IndexByte("ACGT", letters[at])]
	}
	return string(letters)
}
