package repeats

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

func TestBothSamplersAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	g := packed.Of(naive.Genome(t, sequence.Options{}, naive.Random(random, "ACGT", 2000)+strings.Repeat("AGCG", 300)))
	var a, b batch
	for range 2000 {
		s := Seeding{12 + 2*random.IntN(5), [...]int{usualSpacing, wideSpacing}[random.IntN(2)]}
		from := packed.Margin + random.IntN(g.Residues-batchPositions-s.K)
		to := from + 1 + random.IntN(batchPositions)
		if got, want := s.samplePattern(&a, g, from, to), s.samplePatternInGo(&b, g, from, to); !slices.Equal(got, want) {
			t.Fatalf("%v from %d to %d: got %v, want %v", s, from, to, got, want)
		}
	}
}
