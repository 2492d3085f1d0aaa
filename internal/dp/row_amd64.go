//go:build !purego

package dp

import "golang.org/x/sys/cpu"

// fillLetters is fill for a reference of upper-case letters and '*'.
func (r *row) fillLetters() int32 {
	if !cpu.X86.HasAVX2 {
		return r.fill()
	}
	return fillAVX2(r)
}

//go:noescape
func fillAVX2(r *row) int32
