package core

import (
	"cmp"
	"context"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

// A word is one row's letters at 64 SNPs: whether each is a base, and the two bits of its code.
type word struct{ known, low, high uint64 }

const (
	snpsPerWord = 64
	encodedWord = 24 // bytes
)

// code returns that of the base at a SNP, or len(bases) if there is none.
func (w word) code(i int) int {
	if w.known>>i&1 == 0 {
		return len(bases)
	}
	return int(w.low>>i&1 | w.high>>i&1<<1)
}

func pack(words []word, letters []byte) []word {
	for part := range slices.Chunk(letters, snpsPerWord) {
		var w word
		for i, letter := range part {
			bit := uint64(baseBits[letter])
			w.known |= min(bit, 1) << i
			w.low |= (bit>>1 | bit>>3) & 1 << i
			w.high |= (bit>>2 | bit>>3) & 1 << i
		}
		words = append(words, w)
	}
	return words
}

// distance counts the SNPs at which both rows have a base, and differ.
func distance(a, b []word) (n int) {
	for i, y := range b[:len(a)] {
		x := &a[i]
		n += bits.OnesCount64(((x.low ^ y.low) | (x.high ^ y.high)) & x.known & y.known)
	}
	return n
}

// A snpTable has every row's letters at the SNPs, in a spool.
type snpTable struct {
	ref         *reference
	snps        []snp
	rows, width int // width is a row's words
	maxMemory   int
	spool       outfile.Spool
	reader      io.ReaderAt
}

func newSNPTable(ref *reference, snps []snp, maxMemory int) *snpTable {
	return &snpTable{ref: ref, snps: snps, width: (len(snps) + snpsPerWord - 1) / snpsPerWord, maxMemory: maxMemory}
}

// fill takes the rows of an alignment, writes them as FASTA, and completes the members' figures.
func (t *snpTable) fill(ctx context.Context, a *alignment, columns *verdict, fasta io.Writer) error {
	stage := progress.Begin(ctx, "collecting SNPs", len(a.members))
	t.rows = len(a.members)
	inRef := make([]byte, len(t.snps))
	for i, s := range t.snps {
		inRef[i] = t.ref.letters[s.column]
	}
	refWords := pack(nil, inRef)
	var letters, encoded []byte
	var words []word
	err := a.eachRow(func(m *member, r row) error {
		letters = t.patch(append(letters[:0], inRef...), r)
		words, encoded = pack(words[:0], letters), encoded[:0]
		m.snps, m.lost = distance(refWords, words), columns.lostBy(r)
		for _, w := range words {
			encoded = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(encoded, w.known), w.low), w.high)
		}
		_, failure := t.spool.Write(encoded)
		for _, part := range [][]byte{[]byte(">" + m.name + "\n"), letters, {'\n'}} {
			if failure == nil {
				_, failure = fasta.Write(part)
			}
		}
		stage.Add(1)
		return cmp.Or(failure, ctx.Err())
	})
	if err == nil {
		t.reader, err = t.spool.Reader()
	}
	return err
}

// patch turns the reference's letters at the SNPs into a row's.
func (t *snpTable) patch(letters []byte, r row) []byte {
	i := 0
	for _, p := range r {
		for ; i < len(t.snps) && t.snps[i].column < p.end; i++ {
			if t.snps[i].column >= p.start {
				letters[i] = p.letter
			}
		}
	}
	return letters
}

// A block is some words of every row.
type block struct {
	first, width int // words
	words        []word
}

func (b *block) row(i int) []word { return b.words[i*b.width : (i+1)*b.width] }

// eachBlock reads the table from left to right, in blocks that stay within the memory, and mostly within the cache.
func (t *snpTable) eachBlock(ctx context.Context, use func(*block) error) error {
	const mostBytes, memoryShare, fewestWords = 4 << 20, 16, 4
	width := max(fewestWords, min(mostBytes, t.maxMemory/memoryShare)/encodedWord/t.rows)
	var b block
	var encoded []byte
	for ; b.first < t.width; b.first += width {
		b.width = min(width, t.width-b.first)
		b.words, encoded = mem.Reuse(b.words, t.rows*b.width), mem.Reuse(encoded, b.width*encodedWord)
		for i := range t.rows {
			if _, err := t.reader.ReadAt(encoded, int64(i*t.width+b.first)*encodedWord); err != nil {
				return err
			}
			for j := range b.width {
				e := encoded[j*encodedWord:]
				b.words[i*b.width+j] = word{binary.LittleEndian.Uint64(e), binary.LittleEndian.Uint64(e[8:]), binary.LittleEndian.Uint64(e[16:])}
			}
		}
		if err := cmp.Or(use(&b), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
