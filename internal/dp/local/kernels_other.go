//go:build !(amd64 || arm64) || purego

package local

const hasVectors = false

func (r *row) fill() int32 { return r.fillPlain() }

func (c *column) fill() { c.fillPlain() }

func lower(cells []cell, by *vector) { lowerPlain(cells, by) }

func (s *Sieve) sift(room []Meeting, ref []byte, buckets []Bucket) int {
	return s.siftPlain(room, ref, buckets)
}
