package seed

import (
	"math/bits"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A scanner is one thread's state for looking up query seeds.
type scanner struct {
	sampler
	index *index
	query Side

	// Matches may be cut off before first and after last.
	first, last int
	// The seeds from afterHeavy on were light, and this scan has looked them up from the position from.
	afterHeavy, from int
	// current is the match that reaches furthest. Between close genomes most pairs lie within it, and need no look.
	current stretch
	buckets [batchSize]bucket
	present [batchSize]uint8 // the seeds of the batch that pass their bucket's filter
	pairs   []seedPair
	touched uint64 // keeps alive the loads that only fetch a cache line

	matches []packed.Match
	met     *heavyMet // may be nil
}

// A seedPair is two positions whose seeds hash alike. Ref counts along its strand.
type seedPair struct {
	ref, query uint32
	reverse    bool
}

// A stretch is a part of a diagonal, whose pairs from the one that found it up to end are not their match's first.
type stretch struct {
	diagonal, end uint32
	reverse       bool
}

func (s stretch) holds(p seedPair) bool {
	return p.ref-p.query == s.diagonal && p.query < s.end && p.reverse == s.reverse
}

func (s *scanner) reset(x *index, query Side) {
	s.sampler.reset(query, x.plan, x.queryStep)
	s.index, s.query, s.first, s.last, s.met = x, query, 0, query.Genome.Size, nil
}

// scan returns the matches whose first light pair has its query seed from one
// position up to another. They are valid until the next call.
func (s *scanner) scan(from, to int) []packed.Match {
	s.matches, s.from, s.afterHeavy, s.current = s.matches[:0], from, 0, stretch{}
	s.each(from, to, func(positions []uint32, hashes []hash) {
		s.lookUp(positions, hashes)
		s.fetchSeeds()
		for _, pair := range s.pairs {
			if !s.current.holds(pair) {
				s.extend(int(pair.ref), int(pair.query), pair.reverse)
			}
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
	entries, touched := x.withSlack(), entry(0)
	for _, i := range present {
		window := (*[entriesAtOnce]entry)(entries[s.buckets[i].start:])
		touched += window[0] + window[entriesAtOnce-1]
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
	entries, mirror := x.withSlack(), x.side.Genome.Size-x.seedLength
	for _, i := range s.filter(hashes) {
		h, query := hashes[i], positions[i]
		b := top(h, x.bucketBits)
		start, end := int(x.buckets[b].start), int(x.buckets[b+1].start)
		if end-start > Tuning.SmallBucket {
			if number, heavy := x.heavyNumber(h); heavy {
				if s.afterHeavy = int(query) + 1; s.met != nil {
					s.met.add(x, number, query)
				}
				continue
			}
			start, end = x.narrow(start, end, x.tag(h))
		}
		for tag := x.tag(h); start < end; start += entriesAtOnce {
			window := (*[entriesAtOnce]entry)(entries[start:])
			for same := withTag(window, tag) & (1<<min(end-start, entriesAtOnce) - 1); same != 0; same &= same - 1 {
				e := window[bits.TrailingZeros(same)%entriesAtOnce]
				opposite, either := (hash(e)^h)&flipped != 0, h&palindromic != 0
				pair := seedPair{uint32(e.position()), query, false}
				turned := seedPair{uint32(mirror) - pair.ref, query, true}
				if either && x.strand != sequence.Reverse && !s.current.holds(pair) {
					pairs = append(pairs, pair)
				}
				if opposite || either {
					pair = turned
				}
				if (pair.reverse || x.strand != sequence.Reverse) && !s.current.holds(pair) {
					pairs = append(pairs, pair)
				}
			}
		}
	}
	s.pairs = pairs
}

func (s *scanner) fetchSeeds() {
	ref, touched := s.index.side.Genome, uint64(0)
	strands := [2]packed.Text{ref.Forward, ref.Reverse}
	for _, pair := range s.pairs {
		text := &strands[0]
		if pair.reverse {
			text = &strands[1]
		}
		touched += text.Word(int(pair.ref)-packed.Margin) + text.Word(int(pair.ref)+packed.BasesPerWord)
	}
	s.touched += touched
}

// extend lists the match through a pair of seeds, if it is long enough and this is its first light pair.
func (s *scanner) extend(r, q int, reverse bool) {
	x := s.index
	ref, query, period := x.side.Genome.Strand(reverse), s.forward, x.period()
	refSize := x.side.Genome.Size

	// The codes alone settle most pairs, without the cache misses of the blocked positions.
	const firstLook = 4 * packed.BasesPerWord
	left := ref.CommonSuffix(r, query, q, min(period, r-packed.Margin, q-packed.Margin))
	look := min(max(firstLook, x.length), refSize-r, s.query.Genome.Size-q)
	right := ref.CommonPrefix(r, query, q, look)
	if left < period && left+right < x.length || right < x.seedLength {
		return
	}
	boundary := r // on the forward strand
	if reverse {
		boundary = refSize - r
	}
	if left == period || right == look || !s.open(boundary, q, left, right, reverse) {
		var first bool
		if left, right, first = s.withinBlocks(r, q, left, reverse); !first {
			s.reach(r, q, right, reverse)
			return
		}
		if right < x.seedLength || left+right < x.length {
			return
		}
	}
	s.reach(r, q, right, reverse)
	start := boundary - left
	if reverse {
		start = boundary - right
	}
	s.matches = append(s.matches, packed.Match{Ref: uint32(start), Query: uint32(q - left), Length: uint32(left + right), Reverse: reverse})
}

// open reports whether a quick look finds no blocked position around a pair.
func (s *scanner) open(boundary, q, left, right int, reverse bool) bool {
	below, above := left, right
	if reverse {
		below, above = right, left
	}
	return s.query.Blocked.SurelyEmpty(q-left, q+right) && s.index.side.Blocked.SurelyEmpty(boundary-below, boundary+above)
}

// withinBlocks returns how far the match through a pair goes each way, given what is equal to its left within one period.
// If an earlier light pair lies in it, it returns false, and measures only a part.
func (s *scanner) withinBlocks(r, q, equalLeft int, reverse bool) (left, right int, first bool) {
	x := s.index
	ref, query, period, boundary := x.side.Genome.Strand(reverse), s.forward, x.period(), r
	if reverse {
		boundary = x.side.Genome.Size - r
	}
	room := min(packed.Room(x.side.Blocked, boundary, !reverse), packed.Room(s.query.Blocked, q, true), q-s.first)
	left, first = min(equalLeft, room), true
	for earlier := period; left == earlier; earlier += period {
		if first = !s.isLight(q - earlier); !first {
			break
		}
		left += ref.CommonSuffix(r-left, query, q-left, min(period, room-left))
	}
	room = min(packed.Room(x.side.Blocked, boundary, reverse), packed.Room(s.query.Blocked, q, false), s.last-q)
	if !first {
		room = min(room, 64*period)
	}
	return left, ref.CommonPrefix(r, query, q, room), first
}

// reach notes that so many residues from a light pair on are equal.
func (s *scanner) reach(r, q, equal int, reverse bool) {
	if end := uint32(q + equal); end > s.current.end {
		s.current = stretch{uint32(r - q), end, reverse}
	}
}

func (s *scanner) isLight(q int) bool {
	if s.index.heavy.numbers == nil || q >= max(s.from, s.afterHeavy) {
		return true
	}
	_, heavy := s.index.heavyNumber(s.at(q))
	return !heavy
}
