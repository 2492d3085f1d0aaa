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
	ref, pos, i := p.span[onRef][head], p.span[onQuery][head], 0
	for taken := 0; room >= 0 && taken < n; taken++ {
		wanted := p.span[onQuery][head] + room*(2*taken+1)/(2*n)
		for ; p.cigar[i].IsGap() || pos+int(p.cigar[i].Length) <= wanted; i++ {
			refs, queries := p.cigar[i].Spans()
			if ref, pos = ref+refs, pos+queries; i == len(p.cigar)-1 {
				return
			}
		}
		skip := max(0, wanted-pos)
		here := lengths{ref + skip, pos + skip}
		c.add(query, here, onQuery, c.add(c.ref, here, onRef, nil))
	}
}

// add makes a probe of the word on one axis, unless it is unknown, simple or the other's.
func (c *census) add(s side, at lengths, x axis, other *word) *word {
	i := interval{at[x], at[x] + c.width}
	if f := i.forward(); !s.plain(f) {
		return nil
	}
	residues := s.word(i[head]) & s.Forward.Mask(c.width)
	if s.Scheme.Nucleotide && periodic(residues, c.keySize, c.width) {
		return nil
	}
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

// periodic reports whether some key of a word is a microsatellite, which has too many places to tell anything.
func periodic(bases uint64, keySize, width int) bool {
	const longestPeriod = 4
	for period := 1; period <= longestPeriod; period++ {
		differ := bases ^ bases>>(2*period)
		for offset := range width - keySize + 1 {
			if differ>>(2*offset)&(1<<(2*(keySize-period))-1) == 0 {
				return true
			}
		}
	}
	return false
}

// plain reports whether an interval lies in a record and holds no ambiguous residue.
func (s *side) plain(i interval) bool {
	if packed.Room(s.Blocked, i[head], false) >= i.len() {
		return true
	}
	record := spanned(s.Records[s.recordOf(i[head])].Span)
	return record[head] <= i[head] && i[tail] <= record[tail] && s.Unknown.Count(i[head], i[tail]) == 0
}

// A sighting is a place of a word.
type sighting struct {
	word  *word
	place int
}

// keys returns a table with an entry for each word, strand and offset, in that order.
func (c *census) keys(strands int) *wordTable {
	text, t := c.ref.Forward, new(wordTable)
	t.reset(len(c.words)*strands*c.step, text.Mask(c.keySize))
	for _, w := range c.words {
		for strand := range strands {
			for offset := range c.step {
				t.add(w.strands[strand] >> (bits.Len64(text.Mask(offset))))
			}
		}
	}
	return t
}

func (c *census) count(ctx context.Context, threads int) error {
	const positionsPerTask = 1 << 19
	text, strands := c.ref.Forward, 1
	if c.ref.Scheme.StrandsAgree {
		strands = 2
	}
	t, wordMask := c.keys(strands), text.Mask(c.width)
	scan := func(_ context.Context, _, task int, emit func([]sighting) error) error {
		var (
			seen   []sighting
			buffer hits
			found  []hit
		)
		for from, end := max(packed.Margin, task*positionsPerTask), min(c.ref.Size-packed.Margin, (task+1)*positionsPerTask); from < end; {
			found, from = t.find(&buffer, text, from, end, c.step)
			for _, h := range found {
				for k := h.entry; k != 0; k = t.before[k] {
					key, start := (k-1)/uint32(c.step), int(h.pos-(k-1)%uint32(c.step))
					w, strand := c.words[key/uint32(strands)], key%uint32(strands)
					// A word is full through earlier tasks alone, so skipping it changes no result.
					if text.Word(start)&wordMask == w.strands[strand] && !w.full.Load() && c.ref.plain(interval{start, start + c.width}) {
						seen = append(seen, sighting{w, [...]int{start, -start - c.width}[strand]})
					}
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
