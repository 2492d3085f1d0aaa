package seed

import (
	"math/rand/v2"
	"testing"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// One seed alone is always hashed in Go.
func TestABatchHashesAsItsSeedsDoAlone(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 0)), make([]byte, 9000)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	g, err := sequence.New("", letters, sequence.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for length := 1; length <= packed.BasesPerWord; length++ {
		var h hasher
		h.reset(packed.Of(g), plan{seedLength: length})
		positions, hashes := []uint32{packed.Margin}, make([]hash, batchSize-1)
		for len(positions) < len(hashes) {
			positions = append(positions, positions[len(positions)-1]+1+random.Uint32N(1<<random.IntN(5)))
		}
		h.fill(hashes, positions)
		for i, pos := range positions {
			if want := h.at(int(pos)); hashes[i] != want {
				t.Fatalf("length %d at %d: got %x, want %x", length, pos, hashes[i], want)
			}
		}
	}
}
