package gst_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// BenchmarkTile stresses the index and lookups, the extension and queues, and the classes, in turn.
func BenchmarkTile(b *testing.B) {
	const size = 1 << 21
	random := rand.New(rand.NewPCG(1, 0))
	dna, satellite := naive.Random(random, "ACGT", size), strings.Repeat(naive.Random(random, "ACGT", 171), size/171/4)
	for name, pair := range map[string][2]string{
		"unrelated": {dna, naive.Random(random, "ACGT", size)},
		"related":   {dna, naive.Substitute(random, dna, 0.03)},
		"satellite": {naive.Substitute(random, satellite, 0.01), naive.Substitute(random, satellite, 0.01)},
	} {
		b.Run(name, func(b *testing.B) {
			ref, query := naive.Genome(b, sequence.Options{}, pair[0]), naive.Genome(b, sequence.Options{}, pair[1])
			b.SetBytes(int64(ref.Len() + query.Len()))
			for opts := (match.Options{Threads: 1, Workspace: new(match.Workspace)}); b.Loop(); {
				if _, err := gst.Tile(b.Context(), ref, query, opts); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
