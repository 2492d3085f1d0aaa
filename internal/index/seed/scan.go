package seed

import (
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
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

	matches []packed.Match
	met     *heavyMet // may be nil
}

// A seedPair is two positions whose seeds hash alike. Ref counts along its strand, which is 1 for the reverse.
type seedPair struct{ ref, query, strand uint32 }

// A stretch is a part of a diagonal, whose pairs from the one that found it up to end are not their match's first.
type stretch struct{ diagonal, end, strand uint32 }

func (s stretch) holds(p seedPair) bool {
	return (p.ref-p.query^s.diagonal)|(p.strand^s.strand) == 0 && p.query < s.end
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
		for _, pair := range s.withLikeFlanks(s.lookUp(positions, hashes)) {
			if !s.current.holds(pair) {
				s.extend(pair)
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
	entries := x.withSlack()
	for _, i := range present {
		window := (*[entriesAtOnce]entry)(entries[s.buckets[i].start:])
		mem.Fetch(&window[0])
		mem.Fetch(&window[entriesAtOnce-1])
	}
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
func (s *scanner) lookUp(positions []uint32, hashes []hash) []seedPair {
	x, n := s.index, 0
	entries, mirror := x.withSlack(), uint32(x.side.Genome.Size-x.seedLength)
	for _, i := range s.filter(hashes) {
		h, query := hashes[i], positions[i]
		start, end := int(s.buckets[i].start), int(x.buckets[top(h, x.bucketBits)+1].start)
		if room := 2 * (x.maxLight + 1); len(s.pairs)-n < room {
			s.pairs = append(s.pairs, make([]seedPair, room)...)
		}
		pairs, first := s.pairs, n
		pairOf := func(e entry) seedPair {
			strand := uint32((hash(e) ^ h) & flipped)
			// The position, or the mirror less it.
			return seedPair{uint32(e.position()) ^ -strand + (mirror+1)&-strand, query, strand}
		}
		if end-start <= entriesAtOnce && end-start <= Tuning.SmallBucket {
			// Most seeds have one copy or none, which take no branch.
			window := (*[entriesAtOnce]entry)(entries[start:])
			for same := withTag(window, x.tag(h)) & (1<<(end-start) - 1); ; {
				pairs[n] = pairOf(window[bits.TrailingZeros(same)%entriesAtOnce])
				if n, same = n+int(-same>>63), same&(same-1); same == 0 {
					break
				}
			}
		} else if copies, heavy := s.copiesIn(entries[start:end], h, query); !heavy {
			for _, e := range copies {
				pairs[n] = pairOf(e)
				n += int((uint64(e.tag()^x.tag(h)) - 1) >> 63)
			}
		}
		if h&palindromic != 0 {
			for _, p := range pairs[first:n] {
				pairs[n], n = seedPair{mirror - p.ref, query, p.strand ^ 1}, n+1
			}
		}
	}
	if x.strand == sequence.Reverse {
		return slices.DeleteFunc(s.pairs[:n], func(p seedPair) bool { return p.strand == 0 })
	}
	return s.pairs[:n]
}

// copiesIn returns a part of a bucket that holds all the entries of a light seed, or notes a heavy one.
func (s *scanner) copiesIn(bucket []entry, h hash, query uint32) (copies []entry, heavy bool) {
	x := s.index
	if len(bucket) > x.maxLight {
		if number, heavy := x.heavyNumber(h); heavy {
			if s.afterHeavy = int(query) + 1; s.met != nil {
				s.met.add(x, number, query)
			}
			return nil, true
		}
	}
	return x.holding(bucket, x.tag(h)), false
}

// withLikeFlanks keeps the pairs whose codes agree far enough beside the seed, as most do not.
func (s *scanner) withLikeFlanks(pairs []seedPair) []seedPair {
	x, query, n := s.index, s.forward, 0
	strands, k, perWord := [2]packed.Text{x.side.Genome.Forward, x.side.Genome.Reverse}, x.seedLength, query.PerWord()
	pairs = slices.DeleteFunc(pairs, s.current.holds)
	for _, p := range pairs {
		strands[p.strand&1].Fetch(int(p.ref) - perWord)
		strands[p.strand&1].Fetch(int(p.ref) + k + perWord)
	}
	// The counts are in bits, rounded down to whole codes.
	codeBits := packed.WordBits / perWord
	needed := min(x.length-k, perWord) * codeBits
	for _, p := range pairs {
		ref, r, q := strands[p.strand&1], int(p.ref), int(p.query)
		before := bits.LeadingZeros64((ref.Word(r-perWord)^query.Word(q-perWord))<<(64-packed.WordBits) | 1)
		after := bits.TrailingZeros64(ref.Word(r+k) ^ query.Word(q+k) | 1<<packed.WordBits)
		pairs[n] = p
		n += int(uint(needed-1-before&-codeBits-after&-codeBits) >> 63)
	}
	return pairs[:n]
}

// extend lists the match through a pair of seeds, if it is long enough and this is its first light pair.
func (s *scanner) extend(p seedPair) {
	x, q, period := s.index, int(p.query), s.index.period()
	left, limit := 0, s.last-q
	for step := period; step == period; {
		step = s.equalBefore(p, left, min(period, q-left-s.first))
		if left += step; step == period && s.isLight(q-left) {
			left, limit = -1, min(limit, 64*period) // it has been listed; only its reach is of use
			break
		}
	}
	right := s.equalFrom(p, limit)
	if end := uint32(q + right); end > s.current.end && right >= x.seedLength && (left < 0 || left+right >= x.length) {
		s.current = stretch{p.ref - p.query, end, p.strand}
	}
	if left < 0 || right < x.seedLength || left+right < x.length {
		return
	}
	start := int(p.ref) - left
	if p.strand == 1 {
		start = x.side.Genome.Size - int(p.ref) - right
	}
	s.matches = append(s.matches, packed.Match{Ref: uint32(start), Query: uint32(q - left), Length: uint32(left + right), Reverse: p.strand == 1})
}

// equalBefore returns how many more residues match before a pair, up to a limit, when some are known to.
func (s *scanner) equalBefore(p seedPair, known, limit int) int {
	r, q := int(p.ref)-known, int(p.query)-known
	equal := s.index.side.Genome.Strand(p.strand == 1).CommonSuffix(r, s.forward, q, min(limit, r-packed.Margin, q-packed.Margin))
	return s.open(r, q, equal, p.strand == 1, true)
}

// equalFrom returns how many residues match from a pair on, up to a limit. It goes in steps, since the codes may agree far past a blocked position.
func (s *scanner) equalFrom(p seedPair, limit int) (n int) {
	const step = 2048
	ref, r, q := s.index.side.Genome, int(p.ref), int(p.query)
	for equal := step; equal == step; n += equal {
		equal = ref.Strand(p.strand == 1).CommonPrefix(r+n, s.forward, q+n, min(step, limit-n, ref.Size-r-n))
		equal = s.open(r+n, q+n, equal, p.strand == 1, false)
	}
	return n
}

// open returns how many of n residues from two positions on, or before them, are blocked in neither genome.
func (s *scanner) open(r, q, n int, reverse, before bool) int {
	if reverse {
		r = s.index.side.Genome.Size - r
	}
	return s.index.side.Blocked.Room(r, before != reverse, s.query.Blocked.Room(q, before, n))
}

func (s *scanner) isLight(q int) bool {
	if s.index.heavy.numbers == nil || q >= max(s.from, s.afterHeavy) {
		return true
	}
	_, heavy := s.index.heavyNumber(s.at(q))
	return !heavy
}
