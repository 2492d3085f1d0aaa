//go:build !amd64 || purego

package local

func (r *row) fill() int32 { return r.fillPlain() }

func (c *column) fill() { c.fillPlain() }

func lower(cells []cell, by *vector) { lowerPlain(cells, by) }

func (s *Sieve) sift(room []Meeting, visits []Visit) int { return s.siftPlain(room, visits) }
