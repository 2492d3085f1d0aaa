package repeats

import (
	"context"
	"math"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	// refStep is the distance between the reference's words that are looked up. Probes
	// are sampled at odd steps, so the two meet on every diagonal.
	refStep = 4
	// placesPerWord bounds the work on a common word. The rarer words of a repeat point to its nearest copy.
	placesPerWord = 8
	// rarityBits makes a word occur by chance in one reference of a thousand.
	rarityBits = 9
)

// A dictionary holds chosen words, and the first places where the reference has them.
type dictionary struct {
	ref    *packed.Genome
	length int
	mask   uint64
	filter []uint64 // one bit for each word, so that most of the reference needs no lookup
	slots  []int32  // open addressing: an entry's number, from 1
	words  []entry
	places []place
}

type entry struct {
	word         uint64
	places, last int32 // last is a place's number, from 1
}

type place struct {
	pos    uint32
	before int32
}

func newDictionary(ref *packed.Genome, mostWords int) *dictionary {
	length := int(math.Ceil(float64(bits.Len(uint(ref.Residues))+rarityBits) / ref.Scheme.Entropy))
	length = min(length, ref.Forward.PerWord())
	const leastFilter = 1 << 10 // still within the nearest cache
	size := 1 << bits.Len(uint(mostWords+mostWords/2+64))
	return &dictionary{
		ref: ref, length: length, mask: ref.Forward.Mask(length),
		filter: make([]uint64, max(size/4, leastFilter)), slots: make([]int32, size), words: make([]entry, 1, mostWords+1), places: make([]place, 1),
	}
}

const golden = 0x9e3779b97f4a7c15

// scatter returns a number below n. For a power of two, it is the top bits of the word times golden.
func scatter(word uint64, n int) uint64 {
	high, _ := bits.Mul64(word*golden, uint64(n))
	return high
}

func (d *dictionary) slot(word uint64) *int32 {
	for i := int(scatter(word, len(d.slots))); ; i = (i + 1) & (len(d.slots) - 1) {
		if s := &d.slots[i]; *s == 0 || d.words[*s].word == word {
			return s
		}
	}
}

// add returns the number of the entry for the word at a position of a text.
func (d *dictionary) add(text packed.Text, pos int) int32 {
	word := text.Word(pos) & d.mask
	s := d.slot(word)
	if *s == 0 {
		*s, d.words = int32(len(d.words)), append(d.words, entry{word: word})
		bit := scatter(word, 64*len(d.filter))
		d.filter[bit>>6] |= 1 << (bit & 63)
	}
	return *s
}

type hit struct {
	pos   uint32
	entry int32
}

// locate streams the reference past the words. It goes in rounds, after each of which the words that have their places are left out.
func (d *dictionary) locate(ctx context.Context, threads int) error {
	const positionsPerTask = refStep << 16
	found := make([][]hit, 4*threads)
	for start := 0; start < d.ref.Size; start += len(found) * positionsPerTask {
		tasks := min(len(found), (d.ref.Size-start+positionsPerTask-1)/positionsPerTask)
		err := parallel.For(ctx, threads, tasks, func(_, task int) error {
			from := start + task*positionsPerTask
			found[task] = d.scan(found[task][:0], from, min(from+positionsPerTask, d.ref.Size))
			return nil
		})
		if err != nil {
			return err
		}
		for _, hits := range found[:tasks] {
			for _, h := range hits {
				if e := &d.words[h.entry]; e.places < placesPerWord {
					d.places = append(d.places, place{h.pos, e.last})
					e.places, e.last = e.places+1, int32(len(d.places)-1)
				}
			}
		}
	}
	return nil
}

func (d *dictionary) scan(hits []hit, from, to int) []hit {
	for pos := d.nextLikely(from, to); pos < to; pos = d.nextLikely(pos+refStep, to) {
		if n := *d.slot(d.ref.Forward.Word(pos) & d.mask); n != 0 && d.words[n].places < placesPerWord && matchable(d.ref, pos, d.length) {
			hits = append(hits, hit{uint32(pos), n})
		}
	}
	return hits
}

func (d *dictionary) nextLikely(pos, to int) int {
	text, mask, filter := d.ref.Forward, d.mask, d.filter
	shift := uint(bits.LeadingZeros64(uint64(64*len(filter)-1))) & 63
	for ; pos < to; pos += refStep {
		if bit := (text.Word(pos) & mask) * golden >> shift; filter[bit>>6]>>(bit&63)&1 != 0 {
			break
		}
	}
	return pos
}

func matchable(g *packed.Genome, pos, length int) bool {
	return packed.Room(g.Blocked, pos, false) >= length
}
