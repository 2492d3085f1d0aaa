package aligner

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	samplesPerAlignment = 8
	// mostPlaces bounds what is kept for a word of a large repeat family.
	mostPlaces = 32
)

// A word is some packed residues, and the signed positions where the reference has them.
type word struct {
	// strands has the residues as given, and their reverse complement.
	strands [2]uint64
	places  []int
	full    atomic.Bool
}

// A probe is a word from a column of an alignment, on either side of it.
type probe struct {
	at   lengths
	word *word
}

// A census finds chosen words in the reference. It looks at every step-th
// position only, and so knows each word by as many overlapping keys.
type census struct {
	ref            side
	width, keySize int
	step           int
	probes         []probe
	words          []*word
	byResidues     map[uint64]*word
}

func newCensus(ref side) *census {
	c := &census{ref: ref, byResidues: map[uint64]*word{}}
	const small = 1 << 18
	switch {
	case !ref.Scheme.Nucleotide:
		c.keySize, c.step = 5, 1
	case ref.Size <= small:
		c.keySize, c.step = 12, 1
	default:
		c.keySize, c.step = 16, 8
	}
	c.width = c.keySize + c.step - 1
	return c
}

// sample adds probes from places that are evenly spread along a piece.
func (c *census) sample(query side, p *piece) {
	room := p.span[onQuery].len() - c.width
	n := min(samplesPerAlignment, 1+2*room/c.width)
	at, taken := lengths{p.span[onRef][head], p.span[onQuery][head]}, 0
	for _, op := range p.cigar {
		size := lengthsOf(op)
		for ; room >= 0 && taken < n && !op.IsGap(); taken++ {
			skip := max(0, p.span[onQuery][head]+room*(2*taken+1)/(2*n)-at[onQuery])
			if skip >= size[onQuery] {
				break
			}
			here := lengths{at[onRef] + skip, at[onQuery] + skip}
			ofRef := c.add(c.ref, here, onRef, nil)
			c.add(query, here, onQuery, ofRef)
		}
		at = lengths{at[onRef] + size[onRef], at[onQuery] + size[onQuery]}
	}
}

// add makes a probe of the word on one axis, unless it is unknown or the other's.
func (c *census) add(s side, at lengths, x axis, other *word) *word {
	i := interval{at[x], at[x] + c.width}
	if f := i.forward(); !s.plain(f) {
		return nil
	}
	residues := s.word(i[head]) & s.Forward.Mask(c.width)
	w := c.byResidues[residues]
	if w == nil {
		w = &word{strands: [2]uint64{residues}}
		if s.Scheme.StrandsAgree {
			w.strands[1] = s.word(i.turned()[head]) & s.Forward.Mask(c.width)
		}
		c.byResidues[residues], c.words = w, append(c.words, w)
	}
	if w != other {
		c.probes = append(c.probes, probe{at, w})
	}
	return w
}

// plain reports whether an interval lies in a record and holds no ambiguous residue.
func (s side) plain(i interval) bool {
	if packed.Room(s.Blocked, i[head], false) >= i.len() {
		return true
	}
	record := spanned(s.Records[s.recordOf(i[head])].Span)
	return record[head] <= i[head] && i[tail] <= record[tail] && s.Unknown.Count(i[head], i[tail]) == 0
}

// A key is a part of one strand of a word.
type key struct {
	next, word     uint32 // next counts from 1
	offset, strand uint8
}

// A sighting is a place of a word.
type sighting struct {
	word  *word
	place int
}

func (c *census) count(ctx context.Context, threads int) error {
	text, strands := c.ref.Forward, 1
	if c.ref.Scheme.StrandsAgree {
		strands = 2
	}
	keys := make([]key, 0, len(c.words)*strands*c.step)
	size := bits.Len(uint(cap(keys)))
	// The filter has sixteen bits for each bucket, so that most positions need no lookup.
	first, filter := make([]uint32, 1<<size), make([]uint16, 1<<size)
	keyMask, wordMask, codeBits := text.Mask(c.keySize), text.Mask(c.width), bits.Len64(text.Mask(1))
	hash := func(residues uint64) uint64 { return residues & keyMask * 0x9e3779b97f4a7c15 >> ((60 - size) & 63) }
	for i, w := range c.words {
		for strand := range strands {
			for offset := range c.step {
				h := hash(w.strands[strand] >> (codeBits * offset))
				keys = append(keys, key{first[h>>4], uint32(i), uint8(offset), uint8(strand)})
				first[h>>4], filter[h>>4] = uint32(len(keys)), filter[h>>4]|1<<(h&15)
			}
		}
	}
	const positionsPerTask = 1 << 19
	scan := func(_ context.Context, _, task int, emit func([]sighting) error) error {
		var seen []sighting
		for pos, end := max(packed.Margin, task*positionsPerTask), min(c.ref.Size-packed.Margin, (task+1)*positionsPerTask); pos < end; pos += c.step {
			h := hash(text.Word(pos))
			if filter[h>>4]>>(h&15)&1 == 0 {
				continue
			}
			for k := first[h>>4]; k != 0; k = keys[k-1].next {
				key := keys[k-1]
				w, i := c.words[key.word], interval{pos - int(key.offset), pos - int(key.offset) + c.width}
				// A word is full through earlier tasks alone, so skipping it changes no result.
				if text.Word(i[head])&wordMask == w.strands[key.strand] && !w.full.Load() && c.ref.plain(i) {
					seen = append(seen, sighting{w, [...]int{i[head], -i[tail]}[key.strand]})
				}
			}
		}
		return emit(seen)
	}
	tasks := c.ref.Size/positionsPerTask + 1
	return parallel.Ordered(ctx, min(threads, tasks), parallel.Count(tasks), scan, func(seen []sighting) error {
		for _, s := range seen {
			if len(s.word.places) < mostPlaces {
				s.word.places = append(s.word.places, s.place)
				s.word.full.Store(len(s.word.places) == mostPlaces)
			}
		}
		return nil
	})
}
