//go:build !amd64 || purego

package repeats

import "github.com/seqtile/seqtile/internal/index/packed"

func (s Seeding) samplePattern(b *batch, g *packed.Genome, from, to int) []seed {
	return s.samplePatternInGo(b, g, from, to)
}
