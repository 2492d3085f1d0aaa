package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/index/packed"
)

const contigLength = 400

func events(b *bench) {
	heading("query", "pieces", "events", "`align`", "`call`, which adds the events", "CPU of `call` for each piece")
	for _, kind := range []struct {
		name string
		make func(n int) (ref, query string)
	}{
		{"shuffled contigs, an event in every tenth", func(n int) (string, string) { return rearranged(n, true) }},
		{"one record, every block out of place", func(n int) (string, string) { return rearranged(n, false) }},
		{"one record, inversions nested in each other", nested},
	} {
		for _, n := range []int{5000, 50_000} {
			ref, query := kind.make(n)
			b.write("pieces_ref.fa", ref)
			b.write("pieces_query.fa", query)
			const files = "pieces_ref.fa pieces_query.fa"
			b.once(seqtile("compare", files+" -o out"))
			rows := strings.Count(b.read("out/rearrangements.tsv"), "\n") - 1
			costs := b.medians(seqtile("align", files), seqtile("call", files))
			b.row(kind.name, n, rows, costs[0], costs[1], perPair(costs[1], n))
		}
	}
}

func randomPieces(random *rand.Rand, n int) []byte {
	dna := make([]byte, n*contigLength)
	for i := range dna {
		dna[i] = "ACGT"[random.IntN(4)]
	}
	return dna
}

// nested returns a random reference of n pieces, and a query in which all but the outer two are inverted, then all but the outer four, and so on.
func nested(n int) (ref, query string) {
	dna := randomPieces(rand.New(rand.NewPCG(1, 0)), n)
	turned := slices.Clone(dna)
	packed.ReverseComplement(turned)
	text := slices.Clone(dna)
	for i := range n {
		if depth := min(i, n-1-i); depth%2 == 1 {
			copy(text[i*contigLength:][:contigLength], turned[i*contigLength:])
		}
	}
	return ">ref\n" + string(dna) + "\n", ">query\n" + string(text) + "\n"
}

// rearranged returns a random reference, and its n pieces in any order and on any strand, as contigs or joined.
func rearranged(n int, asContigs bool) (ref, query string) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := randomPieces(random, n)
	var text bytes.Buffer
	for i, at := range random.Perm(n) {
		piece := slices.Clone(dna[at*contigLength:][:contigLength])
		if asContigs && at%10 == 0 {
			piece = withEvent(piece, at/10, dna[random.IntN(len(dna)-contigLength):])
		}
		if random.IntN(2) == 0 {
			packed.ReverseComplement(piece)
		}
		if asContigs || i == 0 {
			fmt.Fprintf(&text, ">%d\n", i)
		}
		text.Write(append(piece, '\n'))
	}
	return ">ref\n" + string(dna) + "\n", text.String()
}

// withEvent gives a piece an inversion, a deletion, a transposition or a copy from elsewhere.
func withEvent(piece []byte, number int, elsewhere []byte) []byte {
	const quarter = contigLength / 4
	a, b, c, d := piece[:quarter], piece[quarter:2*quarter], piece[2*quarter:3*quarter], piece[3*quarter:]
	switch number % 4 {
	case 0:
		packed.ReverseComplement(b)
		return piece
	case 1:
		return slices.Concat(a, c, d)
	case 2:
		return slices.Concat(a, c, b, d)
	}
	return slices.Concat(a, b, elsewhere[:quarter], c, d)
}
