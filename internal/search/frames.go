package search

import (
	"context"
	"sort"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// margin lies on both sides of each frame, so that no window sees another one.
const margin = local.Window

const codon = 3

// A frame is one way to read a record: as it is or backwards, and perhaps as codons.
type frame struct {
	start, length int // in its text
	record        int32
	skipped       uint8 // bases before the first codon
	reverse       bool
}

func (f *frame) end() int { return f.start + f.length }

// A reading says which frames the records of one side have.
type reading struct {
	strand sequence.Strand
	code   *genes.Code // nil unless they are translated
}

// step is the number of a record's residues in one of a frame's.
func (r reading) step() int {
	if r.code != nil {
		return codon
	}
	return 1
}

func (r reading) strands() []bool {
	switch r.strand {
	case sequence.Forward:
		return []bool{false}
	case sequence.Reverse:
		return []bool{true}
	default:
		return []bool{false, true}
	}
}

// residues returns about how many all the frames of so long a record have.
func (r reading) residues(length int) int { return length * len(r.strands()) }

// A text is the frames of some records, one after the other, as the codes that the kernels take.
type text struct {
	reading
	codes   []byte
	masked  *bitset.Set // nil without soft masking
	frames  []frame
	records []record
}

type record struct {
	genome *packed.Genome
	packed.Span
}

func appendRecords(records []record, g *sequence.Genome) []record {
	genome := packed.Of(g)
	for _, r := range genome.Records {
		records = append(records, record{genome, r.Span})
	}
	return records
}

func newText(ctx context.Context, threads int, records []record, r reading) (*text, error) {
	t, size := &text{reading: r, records: records, frames: make([]frame, 0, len(records)*len(r.strands())*r.step())}, margin
	for i, record := range records {
		for _, reverse := range r.strands() {
			for skipped := range r.step() {
				f := frame{size, max(0, record.Len()-skipped) / r.step(), int32(i), uint8(skipped), reverse}
				t.frames, size = append(t.frames, f), f.end()+margin
			}
		}
	}
	t.codes = mem.Make[byte](size)
	if len(records) > 0 && records[0].genome.Scheme.SoftMask {
		t.mask()
	}
	stretches, letters := t.stretches(), make([][]byte, threads)
	return t, parallel.For(ctx, threads, len(stretches), func(worker, i int) error {
		for f, from, to := t.frameAt(stretches[i].from), stretches[i].from, stretches[i].to; f < len(t.frames) && t.frames[f].start < to; f++ {
			letters[worker] = t.write(letters[worker], &t.frames[f], max(from, t.frames[f].start), min(to, t.frames[f].end()))
		}
		return nil
	})
}

// A span is the positions from one up to another.
type span struct{ from, to int }

func (s span) length() int { return s.to - s.from }

func (s span) overlaps(other span) bool { return s.from < other.to && other.from < s.to }

// stretches cuts the text into tasks for threads. Where a frame is cut depends on that frame alone.
func (t *text) stretches() (all []span) {
	const size = 1 << 17
	from := 0
	for _, f := range t.frames {
		for cut := f.start; cut < f.end(); cut += size {
			if cut-from >= size {
				all, from = append(all, span{from, cut}), cut
			}
		}
	}
	return append(all, span{from, len(t.codes) - margin})
}

// write fills a part of a frame. It returns its buffer.
func (t *text) write(letters []byte, f *frame, from, to int) []byte {
	r, bases := t.records[f.record], t.inRecord(f, span{from - f.start, to - f.start})
	if from == to {
		return letters
	}
	letters = r.genome.AppendLetters(letters[:0], int(r.Start)+bases.from, int(r.Start)+bases.to)
	if f.reverse {
		packed.ReverseComplement(letters)
	}
	codes, residues := t.codes[from:to], letters
	if t.code != nil {
		residues = t.code.AppendTranslation(codes[:0], letters)
	}
	for i, letter := range residues[:len(codes)] {
		codes[i] = codeOf[letter]
	}
	return letters
}

var codeOf = func() (table [256]byte) {
	for letter := range table {
		table[letter] = local.Code(byte(letter))
	}
	return table
}()

// mask marks each position that holds a residue which matches nothing.
func (t *text) mask() {
	t.masked = bitset.New(len(t.codes))
	for i := range t.frames {
		f := &t.frames[i]
		r := t.records[f.record]
		for pos := range f.length {
			bases := t.inRecord(f, span{pos, pos + 1})
			for base := bases.from; base < bases.to; base++ {
				if r.genome.Blocked.Has(int(r.Start) + base) {
					t.masked.AddRange(f.start+pos, f.start+pos+1)
				}
			}
		}
	}
}

func (t *text) isMasked(s span) bool {
	for pos := s.from; t.masked != nil && pos < s.to; pos++ {
		if t.masked.Has(pos) {
			return true
		}
	}
	return false
}

func (t *text) of(f *frame) []byte { return t.codes[f.start:f.end()] }

// frameAt returns the frame that holds a position, or else the next one.
func (t *text) frameAt(pos int) int {
	return sort.Search(len(t.frames), func(i int) bool { return t.frames[i].end() > pos })
}

// framesPerRecord is the same for all, however short they are.
func (t *text) framesPerRecord() int { return len(t.frames) / len(t.records) }

// inRecord returns where a part of a frame lies on its record's forward strand.
func (t *text) inRecord(f *frame, s span) span {
	r := locus.Range{End: t.records[f.record].Len()}.Slice(int(f.skipped)+s.from*t.step(), int(f.skipped)+s.to*t.step(), f.reverse)
	return span{r.Start, r.End}
}

// inFrame returns the least part of a frame that holds all that it has of a part of its record.
func (t *text) inFrame(f *frame, s span) span {
	s.from, s.to = locus.Range{End: t.records[f.record].Len()}.Offsets(locus.Range{Start: s.from, End: s.to}, f.reverse)
	step, skipped := t.step(), int(f.skipped)
	return span{max(0, s.from-skipped) / step, (s.to - skipped + step - 1) / step}
}
