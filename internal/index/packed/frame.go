package packed

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Framing stores a genome in ways that depend on its residues alone. Whatever breaks its
// ties by position in such a frame breaks them by content, and so describes the genome and not its file.
//
// In every frame the records are in one order: the longest first, then by their residues, on the lower strand if strands are alike.
type Framing struct {
	// Stored is the genome as it was given.
	Stored *Genome
	// Order has the number there of each record of a frame, and Rank is the reverse of that.
	Order, Rank []int
	// Lower says which records of a frame are stored on their higher strand, and so are turned in the canonical one.
	Lower []bool

	kept []*Frame
}

// NewFraming orders a genome's records.
func NewFraming(g *Genome, strandsAlike bool) *Framing {
	n := len(g.Records)
	f := &Framing{Stored: g, Order: numbers(0, n), Rank: make([]int, n), Lower: make([]bool, n)}
	turn, order := make([]bool, n), recordOrder{Genome: g}
	for i := range n {
		turn[i] = strandsAlike && order.compare(i, true, i, false) < 0
	}
	slices.SortStableFunc(f.Order, func(a, b int) int { return order.compare(a, turn[a], b, turn[b]) })
	for i, record := range f.Order {
		f.Rank[record], f.Lower[i] = i, turn[record]
	}
	return f
}

func numbers(from, to int) []int {
	all := make([]int, to-from)
	for i := range all {
		all[i] = from + i
	}
	return all
}

// A Frame is a genome in the order of its framing, with some records reverse-complemented.
type Frame struct {
	*Genome
	order, rank []int
	turned      []bool
}

// Sorted returns the frame in which each record keeps its strand.
func (f *Framing) Sorted() *Frame { return f.Frame(make([]bool, len(f.Order))) }

// Canonical returns the frame in which each record lies on its lower strand.
func (f *Framing) Canonical() *Frame { return f.Frame(f.Lower) }

// Frame returns the one that turns the given records. It keeps the latest few, unless later stages need their room.
func (f *Framing) Frame(turned []bool) *Frame {
	const mostKept, mostResidues = 3, 1 << 25
	if i := slices.IndexFunc(f.kept, func(k *Frame) bool { return slices.Equal(k.turned, turned) }); i >= 0 {
		return f.kept[i]
	}
	frame := &Frame{f.Stored.rearranged(f.Order, turned), f.Order, f.Rank, slices.Clone(turned)}
	if f.Stored.Residues <= mostResidues {
		f.kept = append([]*Frame{frame}, f.kept[:min(len(f.kept), mostKept-1)]...)
	}
	return frame
}

// ToStored returns where a range of the frame lies in the stored genome, and whether it is turned there.
func (f *Frame) ToStored(r locus.Range) (stored locus.Range, turned bool) {
	whole := locus.Range{Record: f.order[r.Record], End: f.Records[r.Record].Len()}
	return whole.Slice(r.Start, r.End, f.turned[r.Record]), f.turned[r.Record]
}

// FromStored is the reverse of ToStored.
func (f *Frame) FromStored(r locus.Range) (framed locus.Range, turned bool) {
	record := f.rank[r.Record]
	return locus.Range{Record: record, End: f.Records[record].Len()}.Slice(r.Start, r.End, f.turned[record]), f.turned[record]
}

type recordOrder struct {
	*Genome
	letters [2][]byte
}

// compare orders two records, each on a given strand.
func (o *recordOrder) compare(a int, turnA bool, b int, turnB bool) int {
	length := o.Records[a].Len()
	if order := cmp.Compare(o.Records[b].Len(), length); order != 0 {
		return order
	}
	const firstStep, lastStep = 16, 4096
	for from, step := 0, firstStep; from < length; from, step = from+step, min(2*step, lastStep) {
		to := min(length, from+step)
		if order := bytes.Compare(o.read(0, a, from, to, turnA), o.read(1, b, from, to, turnB)); order != 0 {
			return order
		}
	}
	if o.Records[a].Circular == o.Records[b].Circular {
		return 0
	} else if o.Records[a].Circular {
		return -1
	}
	return 1
}

// read returns letters of a record along one strand. Those that match nothing are in lower case.
func (o *recordOrder) read(buffer, record, from, to int, turn bool) []byte {
	start, end := o.Positions(locus.Range{Record: record, End: o.Records[record].Len()}.Slice(from, to, turn))
	letters := o.AppendLetters(o.letters[buffer][:0], start, end)
	if o.letters[buffer] = letters; turn {
		ReverseComplement(letters)
	}
	for pos := o.Blocked.Next(start); o.Scheme.SoftMask && pos < end; pos = o.Blocked.Next(pos + 1) {
		if turn {
			letters[end-1-pos] |= 'a' - 'A'
		} else {
			letters[pos-start] |= 'a' - 'A'
		}
	}
	return letters
}

// rearranged returns a genome of some records of g, of which some are turned.
func (g *Genome) rearranged(records []int, turned []bool) *Genome {
	if len(records) == len(g.Records) && slices.IsSorted(records) && !slices.Contains(turned, true) {
		return g
	}
	size := 0
	for _, record := range records {
		size += g.Records[record].Len() + 1
	}
	b, strands := NewBuilder(g.Scheme, size), [2]Text{g.plain, g.Reverse}
	if g.Scheme.Groups != nil && slices.Contains(turned, true) {
		strands[1] = g.plain.reverseComplement(g.Size)
	}
	for i, record := range records {
		r := g.Records[record]
		_ = b.StartRecord(r.ID) // it cannot fail: g has passed the same check
		b.appendRecord(g, r, strands, turned[i])
	}
	if len(records) == len(g.Records) && slices.Equal(b.runs, g.Runs) {
		b.blocked = g.Blocked
	}
	return b.Finish()
}

// appendRecord fills the current record with one of g, whose plain codes are given.
func (b *Builder) appendRecord(g *Genome, r Record, strands [2]Text, turned bool) {
	first, start, end := b.pos, int(r.Start), int(r.End)
	switch {
	case !g.Scheme.Nucleotide:
		copy(b.data[first:], g.plain.data[start:end])
	case turned:
		b.copyBases(strands[1], g.Size-end, r.Len())
	default:
		b.copyBases(strands[0], start, r.Len())
	}
	moved := func(s Span) Span {
		to := locus.Range{Start: first, End: first + r.Len()}.Slice(int(s.Start)-start, int(s.End)-start, turned)
		return Span{uint32(to.Start), uint32(to.End)}
	}
	runs, unknown, ambiguous := len(b.runs), len(b.unknown), len(b.ambiguous)
	for _, s := range Spans(g.Runs).Overlapping(start, end) {
		b.runs = append(b.runs, moved(s))
	}
	for _, s := range g.Unknown.Overlapping(start, end) {
		b.unknown = append(b.unknown, moved(s))
	}
	for _, run := range g.ambiguousIn(start, end) {
		if run.Span = moved(run.Span); turned {
			run.letter = complements[run.letter]
			// The same genome must give the same codes, even those that mean nothing.
			for pos := run.Start; pos < run.End; pos++ {
				b.data[pos>>2] &^= 3 << (pos & 3 * 2)
			}
		}
		b.ambiguous = append(b.ambiguous, run)
	}
	if turned {
		slices.Reverse(b.runs[runs:])
		slices.Reverse(b.unknown[unknown:])
		slices.Reverse(b.ambiguous[ambiguous:])
	}
	b.pos += r.Len()
	own := &b.records[len(b.records)-1]
	own.End, own.Circular = uint32(b.pos), r.Circular
}

// copyBases writes n nucleotides at the builder's position, which stays.
func (b *Builder) copyBases(text Text, from, n int) {
	for done := 0; done < n; done += BasesPerWord {
		pos, word := b.pos+done, text.Bases(from+done)&text.Mask(min(BasesPerWord, n-done))
		at := b.data[pos>>2:]
		binary.LittleEndian.PutUint64(at, uint64(at[0])|word<<(pos&3*2))
	}
}
