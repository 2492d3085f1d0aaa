//go:build !amd64 || purego

package seed

func (h *hasher) fillShortInVectors([]hash, []uint32) int { return 0 }
