package local

import (
	"encoding/binary"
	"math/bits"
)

// Window is the number of positions that Sift compares around a word.
const Window = 32

// A Visit pairs a window of the reference with those of the query that start at Places[From:To], of which there is at least one.
type Visit struct{ Ref, From, To uint32 }

// A Meeting is the starts of two windows.
type Meeting struct{ Ref, Query uint32 }

// A Sieve tells the windows that are worth extending from those that only share a word.
// Each byte of Ref and Query is a set of classes, and two positions are alike if they share one.
type Sieve struct {
	Ref, Query []byte
	Places     []uint32
	// MostUnlike is how many positions of a pair of windows may be unlike.
	MostUnlike int
}

// Sift returns the pairs of windows that pass, in room, which must be large enough for all that the visits name.
func (s *Sieve) Sift(room []Meeting, visits []Visit) []Meeting { return room[:s.sift(room, visits)] }

func (s *Sieve) siftPlain(room []Meeting, visits []Visit) (n int) {
	const low = 0x7f7f7f7f7f7f7f7f
	for _, v := range visits {
		ref := (*[Window]byte)(s.Ref[v.Ref:])
		for _, place := range s.Places[v.From:v.To] {
			query, alike := (*[Window]byte)(s.Query[place:]), uint64(0)
			for i := 0; i < Window; i += 8 {
				shared := binary.LittleEndian.Uint64(ref[i:]) & binary.LittleEndian.Uint64(query[i:])
				alike = alike>>1 | (shared&low+low|shared)&^low
			}
			if Window-bits.OnesCount64(alike) <= s.MostUnlike {
				room[n], n = Meeting{v.Ref, place}, n+1
			}
		}
	}
	return n
}
