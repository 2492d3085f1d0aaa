//go:build !(amd64 || arm64) || purego

package mem

import "unsafe"

// Prefetch does nothing here.
func Prefetch(unsafe.Pointer) {}
