//go:build !purego

package repeats

import (
	"golang.org/x/sys/cpu"

	"github.com/seqtile/seqtile/internal/index/packed"
)

var hasBMI = cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

func (s Seeding) samplePattern(b *batch, g *packed.Genome, from, to int) []seed {
	if !hasBMI {
		return s.samplePatternInGo(b, g, from, to)
	}
	var unlessWide uint64
	if s.Spacing != wideSpacing {
		unlessWide = packed.LowBits
	}
	n := chooseBMI(&b.offsets[0], g.Forward.Data(), from+(s.K-patternLength)/2, to-from, unlessWide)
	hashBMI(&b.seeds[0], b.offsets[:n], g.Forward.Data(), g.Reverse.Data(), from, g.Size-s.K, s.K)
	return b.seeds[:n]
}

//go:noescape
func chooseBMI(offsets *uint16, text *byte, at, positions int, unlessWide uint64) int

//go:noescape
func hashBMI(seeds *seed, offsets []uint16, forward, reverse *byte, from, mirror, k int)
