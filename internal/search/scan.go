package search

import (
	"math"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/dp/local"
)

// A segment is a stretch without gaps that scores well enough to be aligned. Its starts count within the frames.
type segment struct {
	queryFrame, refFrame int32
	query, ref           uint32
	length, score        int32
}

func (s *segment) diagonal() int { return int(s.ref) - int(s.query) }

func (s *segment) inQuery() span { return span{int(s.query), int(s.query) + int(s.length)} }

func (s *segment) inRef() span { return span{int(s.ref), int(s.ref) + int(s.length)} }

const (
	// blockSize positions of the database go through each step together, which keeps the loops free of branches.
	blockSize = 1 << 10
	// roomForMeetings fits the cache.
	roomForMeetings = 1 << 13
)

// A scanner reads the database past the index of a batch. It serves one thread.
type scanner struct {
	*batch
	classes  [blockSize + local.Window]byte
	buckets  [blockSize]local.Bucket
	meetings []local.Meeting
	found    []segment

	// reached has, for each diagonal, where its latest segment ends: as a position
	// in the database plus shift, which grows so that those of earlier stretches seem past.
	reached  []uint32
	shift    int
	latest   int // the highest in reached
	refFrame int
}

// scan returns the segments whose seeds start in a stretch of the database. They are valid until the next call.
func (s *scanner) scan(b *batch, stretch span) []segment {
	// Two diagonals that share a slot are further apart than the batch is long, so one ends before the other begins.
	slots := 1 << bits.Len(uint(len(b.queries.codes)))
	if s.batch = b; len(s.reached) < slots {
		s.reached = mem.Make[uint32](slots)
	}
	if s.latest+stretch.length()+slots > math.MaxUint32 {
		clear(s.reached)
		s.latest = 0
	}
	s.found, s.shift, s.refFrame = s.found[:0], s.latest-stretch.from, s.database.frameAt(stretch.from)
	for from := max(stretch.from, margin); from < stretch.to; from += blockSize {
		s.sift(from, s.lookUp(span{from, min(stretch.to, from+blockSize)}))
	}
	return s.found
}

// lookUp returns the bucket of each word of a block, and sets the classes of their windows.
func (s *scanner) lookUp(block span) []local.Bucket {
	a, h, starts := s.alphabet, &s.index.hasher, s.index.starts
	codes := s.database.codes[block.from-a.lead() : block.to-a.lead()+local.Window-1]
	classes, classOf := s.classes[:len(codes)], &a.classes
	for i, code := range codes {
		classes[i] = classOf[code%local.Codes]
	}
	codes = codes[a.lead():]
	word, buckets := uint64(0), s.buckets[:block.length()]
	for _, code := range codes[:a.word-1] {
		word = h.add(word, code)
	}
	for i, code := range codes[a.word-1:][:len(buckets)] {
		word = h.add(word, code)
		bounds := (*[2]uint32)(starts[h.bucket(word):])
		buckets[i] = local.Bucket{From: bounds[0], To: bounds[1]}
	}
	return buckets
}

// sift extends the words whose windows are alike.
func (s *scanner) sift(block int, buckets []local.Bucket) {
	a := s.alphabet
	sieve := local.Sieve{Query: s.index.classes, Places: s.index.windows, MostUnlike: a.mostUnlike}
	for from, to := 0, 0; from < len(buckets); from = to {
		meetings := 0
		for ; to < len(buckets) && meetings < roomForMeetings; to++ {
			meetings += int(buckets[to].To - buckets[to].From)
		}
		s.meetings = mem.Reuse(s.meetings, max(meetings, 2*roomForMeetings)+local.Spare)
		for _, m := range sieve.Sift(s.meetings, s.classes[from:], buckets[from:to]) {
			ref, query := block+from+int(m.Ref), int(m.Query)+a.lead()
			if !s.isFound(ref, query) && s.isSeed(ref, query) {
				s.extend(ref, query)
			}
		}
	}
}

func (s *scanner) reachedOn(ref, query int) *uint32 {
	return &s.reached[(ref-query)&(len(s.reached)-1)]
}

// isFound reports whether a pair lies in a segment. Most of the database is in none, which spares a look at the table.
func (s *scanner) isFound(ref, query int) bool {
	return ref+s.shift < s.latest && ref+s.shift < int(*s.reachedOn(ref, query))
}

// isSeed tells equal words from those that only share a bucket.
func (s *scanner) isSeed(ref, query int) bool {
	a := s.alphabet
	queries := s.queries.codes[query:][:a.word]
	for i, code := range s.database.codes[ref:][:a.word] {
		if code %= local.Codes; a.keys[code] != a.keys[queries[i]%local.Codes] || !a.scores.Known[code] {
			return false
		}
	}
	return !s.database.isMasked(span{ref, ref + a.word})
}

// extend grows a seed both ways without gaps, and keeps it if it scores.
func (s *scanner) extend(ref, query int) {
	right, after := s.walk(ref, query, 1)
	left, before := s.walk(ref-1, query-1, -1)
	if score := left + right; score >= s.lowestTrigger {
		if queryFrame := s.queries.frameAt(query); score >= s.triggers[queryFrame] {
			for s.database.frames[s.refFrame].end() <= ref {
				s.refFrame++
			}
			s.found = append(s.found, segment{
				queryFrame: int32(queryFrame), query: uint32(query - before - s.queries.frames[queryFrame].start),
				refFrame: int32(s.refFrame), ref: uint32(ref - before - s.database.frames[s.refFrame].start),
				length: int32(before + after), score: int32(score),
			})
			end := ref + after + s.shift
			*s.reachedOn(ref, query), s.latest = uint32(end), max(s.latest, end)
		}
	}
}

// walk needs no test for a frame's end, since the margin scores below any drop.
func (s *scanner) walk(ref, query, step int) (best, length int) {
	refs, queries, scores := s.database.codes, s.queries.codes, &s.alphabet.scores.Pairs
	return dp.XDrop(math.MaxInt, s.alphabet.drop, func(i int) int {
		return int(scores[queries[query+i*step]%local.Codes][refs[ref+i*step]%local.Codes])
	})
}
