package packed

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A Frame is a genome stored in a way that depends on its residues alone. Whatever breaks
// its ties by position there breaks them by content, and so describes the genome and not its file.
type Frame struct {
	*Genome
	// Stored has each record's number in the genome that the frame was made from, and Turned whether it is its reverse complement.
	Stored []int
	Turned []bool
	// framed is the reverse of Stored.
	framed []int
}

// Sorted returns g with its records in order: the longest first, then by their residues, on the lower strand if strands are alike.
// Lower says of each whether that is its reverse strand.
func (g *Genome) Sorted(strandsAlike bool) (f Frame, lower []bool) {
	f, lower = g.order(strandsAlike)
	f.Genome = g.rearranged(f.Stored, f.Turned)
	return f, lower
}

// Canonical is Sorted with each record on its lower strand.
func (g *Genome) Canonical(strandsAlike bool) Frame {
	f, lower := g.order(strandsAlike)
	f.Genome, f.Turned = g.rearranged(f.Stored, lower), lower
	return f
}

// WithTurned returns g with some records reverse-complemented. Each keeps its positions.
func (g *Genome) WithTurned(turned []bool) *Genome {
	return g.rearranged(numbers(0, len(turned)), turned)
}

func numbers(from, to int) []int {
	all := make([]int, to-from)
	for i := range all {
		all[i] = from + i
	}
	return all
}

func (g *Genome) order(strandsAlike bool) (f Frame, lower []bool) {
	n := len(g.Records)
	f, lower = Frame{Stored: numbers(0, n), Turned: make([]bool, n), framed: make([]int, n)}, make([]bool, n)
	turn, order := make([]bool, n), recordOrder{Genome: g}
	for i := range n {
		turn[i] = strandsAlike && order.compare(i, true, i, false) < 0
	}
	slices.SortStableFunc(f.Stored, func(a, b int) int { return order.compare(a, turn[a], b, turn[b]) })
	for i, record := range f.Stored {
		f.framed[record], lower[i] = i, turn[record]
	}
	return f, lower
}

// ToStored returns where a range of the frame lies in the stored genome, and whether it is turned there.
func (f *Frame) ToStored(r locus.Range) (stored locus.Range, turned bool) {
	whole := locus.Range{Record: f.Stored[r.Record], End: f.Records[r.Record].Len()}
	return whole.Slice(r.Start, r.End, f.Turned[r.Record]), f.Turned[r.Record]
}

// FromStored is the reverse of ToStored.
func (f *Frame) FromStored(r locus.Range) (framed locus.Range, turned bool) {
	record := f.framed[r.Record]
	return locus.Range{Record: record, End: f.Records[record].Len()}.Slice(r.Start, r.End, f.Turned[record]), f.Turned[record]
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
