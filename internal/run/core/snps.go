package core

import (
	"cmp"
	"context"
	"encoding/binary"
	"io"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

const encodedWord = 24 // bytes

// A snpTable has every row's letters at the SNPs, in a spool.
type snpTable struct {
	ref         *reference
	snps        []cohort.SNP
	rows, width int // width is a row's words
	maxMemory   int
	spool       outfile.Spool
	reader      io.ReaderAt
}

func newSNPTable(ref *reference, snps []cohort.SNP, maxMemory int) *snpTable {
	return &snpTable{ref: ref, snps: snps, width: (len(snps) + cohort.SNPsPerWord - 1) / cohort.SNPsPerWord, maxMemory: maxMemory}
}

// fill takes the rows of an alignment, writes them as FASTA, and completes the members' figures.
func (t *snpTable) fill(ctx context.Context, a *alignment, columns *cohort.Verdict, fasta io.Writer) error {
	stage := progress.Begin(ctx, "collecting SNPs", len(a.members))
	t.rows = len(a.members)
	inRef := make([]byte, len(t.snps))
	for i, s := range t.snps {
		inRef[i] = t.ref.Letters[s.Column]
	}
	refWords := cohort.Pack(nil, inRef)
	var letters, encoded []byte
	var words []cohort.Word
	err := a.eachRow(func(m *member, r cohort.Row) error {
		letters = t.patch(append(letters[:0], inRef...), r)
		words, encoded = cohort.Pack(words[:0], letters), encoded[:0]
		m.snps, m.lost = cohort.Distance(refWords, words), columns.LostBy(r)
		for _, w := range words {
			encoded = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(encoded, w.Known), w.Low), w.High)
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
func (t *snpTable) patch(letters []byte, r cohort.Row) []byte {
	i := 0
	for _, p := range r {
		for ; i < len(t.snps) && t.snps[i].Column < p.End; i++ {
			if t.snps[i].Column >= p.Start {
				letters[i] = p.Letter
			}
		}
	}
	return letters
}

// A block is some words of every row.
type block struct {
	first, width int // words
	words        []cohort.Word
}

func (b *block) row(i int) []cohort.Word { return b.words[i*b.width : (i+1)*b.width] }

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
				b.words[i*b.width+j] = cohort.Word{Known: binary.LittleEndian.Uint64(e), Low: binary.LittleEndian.Uint64(e[8:]), High: binary.LittleEndian.Uint64(e[16:])}
			}
		}
		if err := cmp.Or(use(&b), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
