//go:build integration

package integration

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// The test needs no outside program, but more memory than go test ./... should.
func TestPositionsPastTwoToThe31(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := naive.Random(random, "ACGT", 3000) + strings.Repeat("AT", 1500) + strings.Repeat(naive.Random(random, "ACGT", 30), 100)
	changed := naive.Substitute(random, dna[:4500]+naive.ReverseComplement(dna[4500:]), 0.02)

	const padding = 1<<31 - 4000 // the residues straddle 2^31
	b, _ := sequence.NewBuilder(sequence.Options{}, padding+len(dna))
	_ = b.StartRecord("r")
	block := bytes.Repeat([]byte{'N'}, 1<<20)
	for left := padding; left > 0; left -= len(block) {
		_ = b.Append(block[:min(left, len(block))])
	}
	if err := b.Append([]byte(dna)); err != nil {
		t.Fatal(err)
	}
	far, near, other := b.Genome(), naive.Genome(t, sequence.Options{}, "NNN"+dna), naive.Genome(t, sequence.Options{}, changed)

	for name, find := range map[string]func(ref, query *sequence.Genome) ([]match.Match, error){
		"tiles": func(r, q *sequence.Genome) ([]match.Match, error) {
			return gst.Tile(t.Context(), r, q, match.Options{})
		},
		"moves": func(r, q *sequence.Genome) ([]match.Match, error) {
			return blockmove.Cover(t.Context(), r, q, match.Options{})
		},
		"matches": func(r, q *sequence.Genome) (all []match.Match, err error) {
			err = match.Stream(t.Context(), r, q, match.Options{}, func(m []match.Match) error { all = append(all, m...); return nil })
			return all, err
		},
	} {
		want, _ := find(other, near)
		for i := range want {
			want[i].QueryStart += padding - 3
		}
		got, err := find(other, far)
		naive.Equal(t, name+" in the query", got, want, err)
		if name == "moves" {
			continue // among more than 1,000 equals the choice may follow the genome's size
		}
		got, err = find(far, other)
		naive.Equal(t, name+" in the reference", naive.Mirror(got), want, err)
	}
}
