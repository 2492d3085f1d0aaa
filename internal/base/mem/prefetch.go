//go:build (amd64 || arm64) && !purego

package mem

import "unsafe"

// Prefetch starts to bring an address into the cache, and does not wait for it. A loop that
// works on what it loads has only one or two cache misses in flight; with this it has dozens.
//
//go:noescape
func Prefetch(address unsafe.Pointer)
