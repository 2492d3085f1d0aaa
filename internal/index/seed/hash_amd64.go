//go:build !purego

package seed

import (
	"golang.org/x/sys/cpu"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// fillShortInVectors does what it can of fillShort, and returns how many hashes that is.
func (h *hasher) fillShortInVectors(hashes []hash, positions []uint32) int {
	n := len(positions) &^ 3
	if !cpu.X86.HasAVX2 || n == 0 {
		return 0
	}
	fillShortAVX2(&hashes[:n][0], positions[:n], h.forward.Data(), h.reverse.Data(), h.mirror, h.forward.Mask(h.seedLength), packed.BasesPerWord-h.seedLength)
	return n
}

//go:noescape
func fillShortAVX2(hashes *hash, positions []uint32, forward, reverse *byte, mirror int, mask uint64, spare int)
