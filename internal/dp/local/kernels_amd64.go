//go:build !purego

package local

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

func (r *row) fill() int32 {
	if !hasVectors {
		return r.fillPlain()
	}
	return fillRowAVX2(r)
}

func (c *column) fill() {
	if !hasVectors {
		c.fillPlain()
		return
	}
	fillColumnAVX2(c)
}

func lower(cells []cell, by *vector) {
	if !hasVectors {
		lowerPlain(cells, by)
		return
	}
	lowerAVX2(cells, by)
}

func (s *Sieve) sift(room []Meeting, ref []byte, buckets []Bucket) int {
	if !hasVectors {
		return s.siftPlain(room, ref, buckets)
	}
	return siftAVX2(s, room, ref, buckets)
}

//go:noescape
func fillRowAVX2(r *row) int32

//go:noescape
func fillColumnAVX2(c *column)

//go:noescape
func lowerAVX2(cells []cell, by *vector)

//go:noescape
func siftAVX2(s *Sieve, room []Meeting, ref []byte, buckets []Bucket) int
