//go:build !amd64 || purego

package packed

func packBlocks(_, _ []byte, _ byte) int { return 0 }
