package seed

import (
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A scanner is one thread's state for looking up query seeds.
type scanner struct {
	sampler
	index *index
	query Side

	// lightFrom is the position from which all seeds looked up so far were light.
	lightFrom int
	buckets   [batchSize]bucket
	present   [batchSize]uint8 // the seeds of the batch that pass their bucket's filter
	pairs     []seedPair
	touched   uint64 // keeps alive the loads that only fetch a cache line

	matches []packed.Match
	heavy   heavySeeds
}

// A seedPair is two positions whose seeds hash alike. Ref counts along its strand.
type seedPair struct {
	ref, query uint32
	reverse    bool
}

func (s *scanner) reset(x *index, query Side) {
	s.sampler.reset(query, x.plan, x.queryStep)
	s.index, s.query = x, query
	s.heavy.reset()
}

// scan returns the matches whose first light pair has its query seed from one
// position up to another. They are valid until the next call.
func (s *scanner) scan(from, to int) []packed.Match {
	s.matches, s.lightFrom = s.matches[:0], from
	s.each(from, to, func(positions []uint32, hashes []hash) {
		s.lookUp(positions, hashes)
		s.fetchSeeds()
		for _, pair := range s.pairs {
			s.extend(int(pair.ref), int(pair.query), pair.reverse)
		}
	})
	return s.matches
}

// filter returns the indexes of the hashes that the index may hold. No loop
// branches on what it loads, and each is short, so that many loads overlap.
func (s *scanner) filter(hashes []hash) []uint8 {
	x := s.index
	loadBuckets(&s.buckets, hashes, x.buckets, 64-x.bucketBits)
	present := s.present[:sift(&s.present, &s.buckets, hashes, x.tagShift)]
	entries, touched := x.entries, entry(0)
	for _, i := range present {
		touched += entries[s.buckets[i].start]
	}
	s.touched += uint64(touched)
	return present
}

//go:noinline
func loadBuckets(loaded *[batchSize]bucket, hashes []hash, buckets []bucket, shift uint) {
	for i, h := range hashes {
		loaded[uint8(i)] = buckets[h>>(shift&63)]
	}
}

//go:noinline
func sift(present *[batchSize]uint8, loaded *[batchSize]bucket, hashes []hash, tagShift uint) (n int) {
	for i, h := range hashes {
		present[uint8(n)] = uint8(i)
		missing := filterBits(uint32(h>>(tagShift&63))) &^ loaded[uint8(i)].filter
		n += int((uint64(missing) - 1) >> 63)
	}
	return n
}

// lookUp turns a batch into pairs, and notes its heavy seeds.
func (s *scanner) lookUp(positions []uint32, hashes []hash) {
	x, pairs := s.index, s.pairs[:0]
	mirror := x.side.Genome.Size - x.seedLength
	for _, i := range s.filter(hashes) {
		h, query := hashes[i], positions[i]
		start, end := x.candidates(h)
		if end-start > x.maxLight {
			s.heavy.add(x, start, query)
			s.lightFrom = int(query) + 1
			continue
		}
		tag := x.tag(h)
		for _, e := range x.entries[start:end] {
			if e.tag() != tag {
				continue
			}
			opposite, either := (hash(e)^h)&flipped != 0, h&palindromic != 0
			if (!opposite || either) && x.strand != sequence.Reverse {
				pairs = append(pairs, seedPair{uint32(e.position()), query, false})
			}
			if opposite || either {
				pairs = append(pairs, seedPair{uint32(mirror - e.position()), query, true})
			}
		}
	}
	s.pairs = pairs
}

func (s *scanner) fetchSeeds() {
	ref, touched := s.index.side.Genome, uint64(0)
	for _, pair := range s.pairs {
		touched += ref.Strand(pair.reverse).Word(int(pair.ref))
	}
	s.touched += touched
}

// extend lists the match through a pair of seeds, if it is long enough and this is its first light pair.
func (s *scanner) extend(r, q int, reverse bool) {
	x := s.index
	ref, query, period := x.side.Genome.Strand(reverse), s.forward, x.period()
	refSize := x.side.Genome.Size

	// The codes alone settle most pairs, without the cache misses of the blocked positions.
	left := ref.CommonSuffix(r, query, q, min(period, r-packed.Margin, q-packed.Margin))
	if left < period {
		need := x.length - left
		if need > min(refSize-r, s.query.Genome.Size-q) || ref.CommonPrefix(r, query, q, need) < need {
			return
		}
	}
	boundary := r // on the forward strand
	if reverse {
		boundary = refSize - r
	}
	room := min(packed.Room(x.side.Blocked, boundary, !reverse), packed.Room(s.query.Blocked, q, true))
	left = min(left, room)
	for earlier := period; left == earlier; earlier += period {
		if s.isLight(q - earlier) {
			return
		}
		left += ref.CommonSuffix(r-left, query, q-left, min(period, room-left))
	}
	right := ref.CommonPrefix(r, query, q, min(packed.Room(x.side.Blocked, boundary, reverse), packed.Room(s.query.Blocked, q, false)))
	if right < x.seedLength || left+right < x.length {
		return
	}
	start := boundary - left
	if reverse {
		start = boundary - right
	}
	s.matches = append(s.matches, packed.Match{Ref: uint32(start), Query: uint32(q - left), Length: uint32(left + right), Reverse: reverse})
}

func (s *scanner) isLight(q int) bool {
	return !s.index.hasHeavy || q >= s.lightFrom || !s.index.isHeavy(s.at(q))
}
