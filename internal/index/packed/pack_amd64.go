//go:build !purego

package packed

import "golang.org/x/sys/cpu"

// packBlocks does the leading part of packBases, 32 letters at a time.
func packBlocks(dst, letters []byte, caseMask byte) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return packBlocksAVX2(dst[:len(letters)/4], letters, caseMask)
}

//go:noescape
func packBlocksAVX2(dst, letters []byte, caseMask byte) int
