package sketch

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// An Index holds the samples of many genomes. Any number of goroutines may search it.
type Index struct {
	samples   []Sample // without their hashes
	tables    []*table
	unsampled []int32
	searches  sync.Pool
}

// A table holds the samples of one kind.
type table struct {
	kind
	members  []int32
	shortest int // of their genomes
	// The upper bits of a hash choose its bucket, whose entries lie from its start up to the next.
	shift   uint
	starts  []uint32
	entries []entry
}

type entry struct {
	check  uint32 // the hash's lower bits
	sample int32
}

// MostBytes bounds the samples of one index, whose entries are numbered in 32 bits.
const MostBytes = 32 << 30

// NewIndex takes over the samples. Their places in the slice are their numbers.
func NewIndex(samples []Sample) *Index {
	x := &Index{samples: samples}
	x.searches.New = func() any { return &search{counts: make([]int32, len(samples))} }
	for i := range samples {
		s := &samples[i]
		if s.kind == (kind{}) {
			if s.length > 0 {
				x.unsampled = append(x.unsampled, int32(i))
			}
			continue
		}
		at := slices.IndexFunc(x.tables, func(t *table) bool { return t.kind == s.kind })
		if at < 0 {
			at, x.tables = len(x.tables), append(x.tables, &table{kind: s.kind, shortest: s.length})
		}
		t := x.tables[at]
		t.members, t.shortest = append(t.members, int32(i)), min(t.shortest, s.length)
	}
	for _, t := range x.tables {
		t.fill(samples)
	}
	return x
}

func (t *table) fill(samples []Sample) {
	total := 0
	for _, i := range t.members {
		total += len(samples[i].hashes)
	}
	// A small table can afford mostly empty buckets, which end a lookup soonest.
	const entriesPerBucket, bucketsPerEntry, bucketsInCache = 4, 16, 1 << 16
	size := bits.Len(uint(max(total/entriesPerBucket, min(total*bucketsPerEntry, bucketsInCache))))
	t.shift, t.starts, t.entries = uint(64-size), mem.Make[uint32](1<<size+1), mem.Make[entry](total)
	for _, i := range t.members {
		for _, h := range samples[i].hashes {
			t.starts[h>>t.shift]++
		}
	}
	for b := 1; b < len(t.starts); b++ {
		t.starts[b] += t.starts[b-1]
	}
	// Each bucket fills from its end, which so becomes its start.
	for _, i := range t.members {
		for _, h := range samples[i].hashes {
			start := &t.starts[h>>t.shift]
			*start--
			t.entries[*start] = entry{uint32(h), i}
		}
		samples[i].hashes = nil
	}
}

func (t *table) bucket(hash uint64) []entry {
	b := hash >> t.shift
	return t.entries[t.starts[b]:t.starts[b+1]]
}

// A search is the memory of one call of Find.
type search struct {
	picks   []pick
	hashes  []uint64
	hits    [][]uint64 // for each table, the genome's hashes that it has
	counts  []int32    // by sample; all 0 between calls
	counted []int32
}

// Find returns, rising, the samples of the genomes that are no longer than this one and may reach the threshold with it.
func (x *Index) Find(genome *sequence.Genome) (found []int32) {
	g := packed.Of(genome)
	s, _ := x.searches.Get().(*search)
	defer x.searches.Put(s)
	tables := slices.DeleteFunc(slices.Clone(x.tables), func(t *table) bool { return t.shortest > g.Residues })
	s.lookUp(g, tables)
	for i, t := range tables {
		s.count(t, s.hits[i])
		// Ambiguous residues and the ends of contigs break words too. One end is allowed for in each sample.
		whole := min(1, float64(wordsIn(g, t.wordLength)+t.wordLength-1)/float64(g.Residues))
		judged := s.counted
		if whole*whole < usualWhole {
			judged = t.members
		}
		for _, number := range judged {
			if x.samples[number].mayReach(g, whole, int(s.counts[number])) {
				found = append(found, number)
			}
		}
		for _, number := range s.counted {
			s.counts[number] = 0
		}
	}
	for _, number := range x.unsampled {
		if x.samples[number].length <= g.Residues {
			found = append(found, number)
		}
	}
	slices.Sort(found)
	return found
}

// mayReach judges a genome that holds so many of the sample's hashes, and has that share of whole words.
func (s *Sample) mayReach(g *packed.Genome, whole float64, shared int) bool {
	// If the longer genome has the fewer known residues, the aligned share may be its own.
	return s.length <= g.Residues && float64(shared) >= s.shared.least(whole*min(1, float64(g.Known)/float64(s.known)))
}

func (s *search) lookUp(g *packed.Genome, tables []*table) {
	if len(tables) == 0 {
		return
	}
	densest := sparsest
	s.hits = slices.Grow(s.hits[:0], len(tables))[:len(tables)]
	for i, t := range tables {
		densest, s.hits[i] = min(densest, t.level), s.hits[i][:0]
	}
	for _, run := range g.Runs {
		for s.picks = range eachPick(g, run, densest, s.picks) {
			for i, t := range tables {
				s.hashes = appendHashes(s.hashes[:0], g, run, t.kind, s.picks)
				s.hits[i] = t.appendPresent(s.hits[i], s.hashes)
			}
		}
	}
}

// appendPresent appends those of the hashes that the table has.
func (t *table) appendPresent(hits, hashes []uint64) []uint64 {
	for _, h := range hashes {
		if slices.ContainsFunc(t.bucket(h), func(e entry) bool { return e.check == uint32(h) }) {
			hits = append(hits, h)
		}
	}
	return hits
}

// count counts, for each sample, its hashes that are among the hits.
func (s *search) count(t *table, hits []uint64) {
	s.counted = s.counted[:0]
	slices.Sort(hits)
	for _, h := range slices.Compact(hits) {
		for _, e := range t.bucket(h) {
			if e.check != uint32(h) {
				continue
			}
			if s.counts[e.sample]++; s.counts[e.sample] == 1 {
				s.counted = append(s.counted, e.sample)
			}
		}
	}
}
