package local

import (
	"encoding/binary"
	"math/bits"
)

// Window is the number of positions that Sift compares around a word.
const Window = 32

// Spare is how many elements Sift may touch beyond those that it needs, of Places and of its room.
const Spare = ahead

// ahead is how far the assembly looks for what to fetch from memory.
const ahead = 32

// A Bucket is the windows of the query that start at Places[From:To].
type Bucket struct{ From, To uint32 }

// A Meeting is the starts of two windows.
type Meeting struct{ Ref, Query uint32 }

// A Sieve tells the windows that are worth extending from those that only share a word.
// Each byte of a window is a set of classes, and two positions are alike if they share one.
type Sieve struct {
	Query  []byte
	Places []uint32
	// MostUnlike is how many positions of a pair of windows may be unlike.
	MostUnlike int
}

// Sift compares the window at each position of ref with those of that position's bucket.
// It returns the pairs that pass, in room, which must be large enough for all.
func (s *Sieve) Sift(room []Meeting, ref []byte, buckets []Bucket) []Meeting {
	return room[:s.sift(room, ref[:len(buckets)+Window-1], buckets)]
}

func (s *Sieve) siftPlain(room []Meeting, ref []byte, buckets []Bucket) (n int) {
	const low = 0x7f7f7f7f7f7f7f7f
	for pos, b := range buckets {
		for _, place := range s.Places[b.From:b.To] {
			x, y, alike := (*[Window]byte)(ref[pos:]), (*[Window]byte)(s.Query[place:]), uint64(0)
			for i := 0; i < Window; i += 8 {
				shared := binary.LittleEndian.Uint64(x[i:]) & binary.LittleEndian.Uint64(y[i:])
				alike = alike>>1 | (shared&low+low|shared)&^low
			}
			if Window-bits.OnesCount64(alike) <= s.MostUnlike {
				room[n], n = Meeting{uint32(pos), place}, n+1
			}
		}
	}
	return n
}
