//go:build !purego

package local

const hasVectors = true

func (r *row) fill() int32 { return fillRowNEON(r) }

func (c *column) fill() { fillColumnNEON(c) }

func lower(cells []cell, by *vector) { lowerNEON(cells, by) }

func (s *Sieve) sift(room []Meeting, ref []byte, buckets []Bucket) int {
	return s.siftPlain(room, ref, buckets)
}

//go:noescape
func fillRowNEON(r *row) int32

//go:noescape
func fillColumnNEON(c *column)

//go:noescape
func lowerNEON(cells []cell, by *vector)
