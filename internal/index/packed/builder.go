package packed

import (
	"errors"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
)

// maxPositions keeps every position, with a genome's margins, within 32 bits.
// It counts residues and records together. Tests lower it.
var maxPositions = 4_290_000_000

// A Builder packs records as they stream in.
type Builder struct {
	scheme    *Scheme
	data      []byte // zero beyond pos
	pos       int
	records   []Record
	runs      []Span
	unknown   Spans
	ambiguous []ambiguousRun
	// blocked, unless nil, is that of a genome with the same runs.
	blocked *bitset.Set
}

// NewBuilder returns a builder with room for about sizeHint residues.
func NewBuilder(scheme *Scheme, sizeHint int) *Builder {
	b := &Builder{scheme: scheme, pos: Margin}
	b.reserve(min(sizeHint, maxPositions))
	return b
}

func newData(n int) []byte { return mem.Make[byte](n) }

// bytesFor returns the bytes that hold n positions, and a word of slack.
func (b *Builder) bytesFor(n int) int {
	if b.scheme.Nucleotide {
		n /= 4
	}
	return n + 8
}

// reserve makes room for n more residues and the closing margin.
func (b *Builder) reserve(n int) {
	if need := b.bytesFor(b.pos + n + 2*Margin); need > len(b.data) {
		grown := newData(max(need, 2*len(b.data)))
		copy(grown, b.data)
		b.data = grown
	}
}

// StartRecord ends the current record, if any, and starts an empty one.
func (b *Builder) StartRecord(id string) error {
	if err := b.checkRoom(1); err != nil {
		return err
	}
	if len(b.records) > 0 {
		b.pos++
	}
	b.records = append(b.records, Record{ID: id, Span: Span{uint32(b.pos), uint32(b.pos)}})
	return nil
}

// MarkCircular says that the current record is a circle.
func (b *Builder) MarkCircular() { b.records[len(b.records)-1].Circular = true }

func (b *Builder) checkRoom(n int) error {
	if b.pos-Margin+n > maxPositions {
		return fmt.Errorf("the genome is over the limit of %d residues; compare it in parts", maxPositions)
	}
	return nil
}

// Append adds letters to the current record.
func (b *Builder) Append(letters []byte) error {
	if len(b.records) == 0 {
		return errors.New("residues before the first record")
	}
	if err := b.checkRoom(len(letters)); err != nil {
		return err
	}
	b.reserve(len(letters))
	record := &b.records[len(b.records)-1]
	for len(letters) > 0 {
		if b.scheme.Nucleotide && b.pos&3 == 0 {
			n := packBases(b.data[b.pos>>2:], letters, b.caseMask())
			b.extendRun(n)
			if letters = letters[n:]; len(letters) == 0 {
				break
			}
		}
		n := b.appendAlike(letters)
		if n == 0 {
			return &ForeignError{b.pos - int(record.Start) + 1, letters[0], b.scheme.Name}
		}
		letters = letters[n:]
	}
	record.End = uint32(b.pos)
	return nil
}

// caseMask turns the lower-case letters that are matchable into upper case.
func (b *Builder) caseMask() byte {
	if b.scheme.SoftMask {
		return 0xff
	}
	return 0xdf
}

// appendAlike adds some leading letters of one role, and returns their number.
func (b *Builder) appendAlike(letters []byte) int {
	roles := &b.scheme.Roles
	role := roles[letters[0]]
	if role == Matchable && b.scheme.Nucleotide {
		letters = letters[:min(len(letters), 4-b.pos&3)] // packBases can go on from a whole byte
	}
	n := 1
	for n < len(letters) && roles[letters[n]] == role {
		n++
	}
	switch role {
	case Foreign:
		return 0
	case Gap:
	case Matchable:
		b.store(letters[:n])
		b.extendRun(n)
	case Masked:
		b.store(letters[:n])
		b.pos += n
	case Ambiguous:
		b.unknown = b.unknown.With(Span{uint32(b.pos), uint32(b.pos + n)})
		b.appendAmbiguous(letters[:n])
	}
	return n
}

func (b *Builder) store(letters []byte) {
	if !b.scheme.Nucleotide {
		stored := b.data[b.pos:][:len(letters)]
		for i, letter := range letters {
			stored[i] = b.scheme.Letters[letter]
		}
		return
	}
	for i, letter := range letters {
		pos := b.pos + i
		b.data[pos>>2] |= BaseCode(letter) << (pos & 3 * 2)
	}
}

func (b *Builder) extendRun(n int) {
	start := uint32(b.pos)
	b.pos += n
	if last := len(b.runs) - 1; last >= 0 && b.runs[last].End == start {
		b.runs[last].End = uint32(b.pos)
	} else if n > 0 {
		b.runs = append(b.runs, Span{start, uint32(b.pos)})
	}
}

func (b *Builder) appendAmbiguous(letters []byte) {
	if !b.scheme.Nucleotide {
		b.store(letters)
		b.pos += len(letters)
		return
	}
	for len(letters) > 0 {
		n := 1
		for n < len(letters) && letters[n] == letters[0] {
			n++
		}
		run := ambiguousRun{Span{uint32(b.pos), uint32(b.pos + n)}, b.scheme.Letters[letters[0]]}
		if last := len(b.ambiguous) - 1; last >= 0 && b.ambiguous[last].End == run.Start && b.ambiguous[last].letter == run.letter {
			b.ambiguous[last].End = run.End
		} else {
			b.ambiguous = append(b.ambiguous, run)
		}
		b.pos, letters = b.pos+n, letters[n:]
	}
}

// Finish returns the genome of the records so far, and empties the builder.
func (b *Builder) Finish() *Genome {
	b.reserve(0)
	size := (b.pos + 2*Margin - 1) / Margin * Margin
	g := &Genome{
		Scheme: b.scheme, Records: b.records, Size: size, Runs: b.runs, Unknown: b.unknown, ambiguous: b.ambiguous,
		plain: Text{b.data[:b.bytesFor(size)], eightBits},
	}
	if g.Blocked = b.blocked; g.Blocked == nil {
		g.Blocked = Outside(b.runs, size)
	}
	for _, r := range b.records {
		g.Residues += r.Len()
	}
	g.Known = g.Residues - TotalLen(g.Unknown)
	if b.scheme.Nucleotide {
		g.plain.shift = twoBits
		g.Reverse = g.plain.reverseComplement(size)
	}
	g.Forward = g.plain
	if groups := b.scheme.Groups; groups != nil {
		g.Forward, g.Reverse = g.Forward.translated(groups), g.Reverse.translated(groups)
	}
	*b = Builder{scheme: b.scheme, pos: Margin}
	return g
}

// part returns a genome of the records of g from one up to another.
func (g *Genome) part(from, to int) *Genome {
	return g.rearranged(numbers(from, to), make([]bool, to-from))
}

// A RecordError is a builder's refusal of a record.
type RecordError struct {
	ID  string
	Err error
}

func (e *RecordError) Error() string { return fmt.Sprintf("record %.60q: %v", e.ID, e.Err) }
func (e *RecordError) Unwrap() error { return e.Err }

// A ForeignError is a byte that the alphabet lacks.
type ForeignError struct {
	Residue  int // from 1
	Letter   byte
	Alphabet string
}

func (e *ForeignError) Error() string {
	return fmt.Sprintf("unexpected character %q at residue %d: it is not in the %s alphabet", e.Letter, e.Residue, e.Alphabet)
}
