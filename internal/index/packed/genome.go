// Package packed stores genomes in the form that the searches read.
//
// All records of a genome lie on one axis of positions, with one blocked
// position between them and a Margin at both ends. Residues that match nothing
// are blocked too, so one test keeps a match within its record and off every N.
// Position p on the forward strand is Size-1-p on the reverse strand.
package packed

import (
	"bytes"
	"cmp"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// Margin is the number of blocked positions before the first record, and the
// least number after the last, so that a Word can be read on either side of any residue.
const Margin = 32

// A Record is a named span.
type Record struct {
	ID string
	Span
	Circular bool // as its file says
}

// An ambiguousRun repeats one letter that two bits cannot hold.
type ambiguousRun struct {
	Span
	letter byte
}

// A Genome is read-only once built.
type Genome struct {
	Scheme   *Scheme
	Records  []Record
	Residues int // in all records
	Size     int // positions, margins included

	Forward Text
	Reverse Text        // of nucleotides only
	Blocked *bitset.Set // the positions that match nothing
	Runs    []Span      // the others
	Unknown Spans       // the ambiguous residues: N and its like, or X and * in proteins
	Known   int         // the number of all other residues

	plain     Text // Forward before residues are grouped
	ambiguous []ambiguousRun
}

// Handle is the underlying type of the public genome. It lets this module's
// packages reach the Genome without the library exporting it.
type Handle = struct{ genome *Genome }

// Wrap returns g as the public type.
func Wrap[Public ~Handle](g *Genome) *Public {
	public := Public(Handle{g})
	return &public
}

// Of returns the Genome behind the public type.
func Of[Public ~Handle](public *Public) *Genome { return Handle(*public).genome }

// Strand returns the codes of one strand.
func (g *Genome) Strand(reverse bool) Text {
	if reverse {
		return g.Reverse
	}
	return g.Forward
}

// RecordAt returns the index of the record that holds pos. It tries hint first.
func (g *Genome) RecordAt(pos uint32, hint int) int {
	if r := &g.Records[hint]; r.Start <= pos && pos < r.End {
		return hint
	}
	return sort.Search(len(g.Records), func(i int) bool { return g.Records[i].End > pos })
}

// Tileable returns the number of residues in matchable runs of at least minLength.
func (g *Genome) Tileable(minLength int) int {
	total := 0
	for _, run := range g.Runs {
		if run.Len() >= minLength {
			total += run.Len()
		}
	}
	return total
}

var lettersOfByte = func() (table [256][4]byte) {
	for b := range table {
		for i := range 4 {
			table[b][i] = Bases[b>>(2*i)&3]
		}
	}
	return table
}()

// AppendLetters appends the residues from start up to end, which lie in one
// record. Nucleotides and amino acids come in upper case, and U comes as T.
func (g *Genome) AppendLetters(dst []byte, start, end int) []byte {
	if g.plain.shift == eightBits {
		return append(dst, g.plain.data[start:end]...)
	}
	offset := len(dst) - start
	dst = slices.Grow(dst, end-start+4)
	pos := start
	for ; pos < end && pos&3 != 0; pos++ {
		dst = append(dst, Bases[g.plain.Code(pos)])
	}
	for ; pos < end; pos += 4 {
		four := &lettersOfByte[g.plain.data[pos>>2]]
		dst = append(dst, four[0], four[1], four[2], four[3])
	}
	dst = dst[:offset+end]
	for _, run := range g.ambiguousIn(start, end) {
		for pos := max(start, int(run.Start)); pos < min(end, int(run.End)); pos++ {
			dst[offset+pos] = run.letter
		}
	}
	return dst
}

func (g *Genome) ambiguousIn(start, end int) []ambiguousRun {
	runs := g.ambiguous[sort.Search(len(g.ambiguous), func(i int) bool { return int(g.ambiguous[i].End) > start }):]
	return runs[:sort.Search(len(runs), func(i int) bool { return int(runs[i].Start) >= end })]
}

// Compare orders genomes for breaking ties: the shorter first, then the one
// whose residues sort lower. It returns 0 only if they match alike.
func Compare(a, b *Genome) int {
	if a.Residues != b.Residues {
		return cmp.Compare(a.Residues, b.Residues)
	}
	left, right := letterStream{genome: a}, letterStream{genome: b}
	for compared := 0; compared < a.Residues; compared += letterStreamStep {
		if order := bytes.Compare(left.next(), right.next()); order != 0 {
			return order
		}
	}
	return slices.CompareFunc(a.Runs, b.Runs, func(x, y Span) int {
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End))
	})
}

const letterStreamStep = 256

// A letterStream reads a genome's residues as if its records were joined.
type letterStream struct {
	genome         *Genome
	record, offset int
	buffer         []byte
}

func (s *letterStream) next() []byte {
	s.buffer = s.buffer[:0]
	for len(s.buffer) < letterStreamStep && s.record < len(s.genome.Records) {
		r := s.genome.Records[s.record]
		start, n := int(r.Start)+s.offset, min(r.Len()-s.offset, letterStreamStep-len(s.buffer))
		s.buffer = s.genome.AppendLetters(s.buffer, start, start+n)
		if s.offset += n; s.offset == r.Len() {
			s.record, s.offset = s.record+1, 0
		}
	}
	return s.buffer
}

var complements = func() (table [256]byte) {
	const letters, opposite = "ACGTRYSWKMBDHVNX", "TGCAYRSWMKVHDBNX"
	for i := range len(letters) {
		table[letters[i]] = opposite[i]
	}
	return table
}()

// ReverseComplement turns upper-case nucleotides into their other strand, in place.
func ReverseComplement(letters []byte) {
	slices.Reverse(letters)
	for i, letter := range letters {
		letters[i] = complements[letter]
	}
}

// Bytes returns about how much memory the genome takes.
func (g *Genome) Bytes() int {
	const fixed, perRecord, perRun = 600, 80, 12
	n := fixed + perRecord*len(g.Records) + perRun*(len(g.Runs)+len(g.Unknown)+len(g.ambiguous)) + g.Size/8 + cap(g.plain.data) + len(g.Reverse.data)
	if g.Scheme.Groups != nil {
		n += len(g.Forward.data)
	}
	return n
}

// First returns where a range starts on the genome's axis.
func (g *Genome) First(r locus.Range) int { return int(g.Records[r.Record].Start) + r.Start }

// Positions returns where a range lies on the genome's axis.
func (g *Genome) Positions(r locus.Range) (start, end int) { return g.First(r), g.First(r) + r.Len() }

// Part returns the records from one up to another as a genome.
func Part[Public ~Handle](public *Public, from, to int) *Public {
	if to-from == len(Of(public).Records) {
		return public
	}
	return Wrap[Public](Of(public).part(from, to))
}
