package format

import (
	"bytes"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/sequence"
)

// strandStart returns where a range of the query starts on the strand that aligns, as UCSC's formats count.
func strandStart(query *sequence.Genome, a aligner.Alignment) int {
	start, _ := locus.Range{End: query.RecordLen(a.Query.Record)}.Offsets(a.Query, a.Reverse)
	return start
}

// NewChain returns a writer of UCSC's chains, with the reference as target.
// They lack their ids, which a shard cannot know: NumberChains adds them.
func NewChain(w io.Writer, ref *sequence.Genome) AlignmentWriter {
	var b []byte
	return func(query *sequence.Genome, alignments []aligner.Alignment) error {
		for _, a := range alignments {
			b = appendChain(b[:0], ref, query, a)
			if _, err := w.Write(b); err != nil {
				return err
			}
		}
		return nil
	}
}

// A chainBlock is a run of columns without a gap, counted from the start of its alignment.
type chainBlock struct{ ref, query, size int }

func appendChain(b []byte, ref, query *sequence.Genome, a aligner.Alignment) []byte {
	var blocks []chainBlock
	afterGap := true
	for op, at := range a.Cigar.Walk() {
		if afterGap && !op.IsGap() {
			blocks = append(blocks, chainBlock{ref: at.Ref, query: at.Query})
		}
		if afterGap = op.IsGap(); !afterGap {
			blocks[len(blocks)-1].size += int(op.Length)
		}
	}
	first, last, queryStart := blocks[0], blocks[len(blocks)-1], strandStart(query, a)
	b = fmt.Appendf(b, "chain %d %s %d + %d %d %s %d %c %d %d\n", a.Score,
		ref.ID(a.Ref.Record), ref.RecordLen(a.Ref.Record), a.Ref.Start+first.ref, a.Ref.Start+last.ref+last.size,
		query.ID(a.Query.Record), query.RecordLen(a.Query.Record), StrandSign(a.Reverse), queryStart+first.query, queryStart+last.query+last.size)
	for i, next := range blocks[1:] {
		block := blocks[i]
		b = appendInts(b, block.size, next.ref-block.ref-block.size)
		b = append(AppendInt(b, next.query-block.query-block.size), '\n')
	}
	return append(AppendInt(b, last.size), "\n\n"...)
}

type chainNumberer struct {
	w               io.Writer
	chains          int
	midLine, header bool
}

// NumberChains returns a writer that ends each chain's first line with its id, from 1.
func NumberChains(w io.Writer) io.Writer { return &chainNumberer{w: w} }

func (n *chainNumberer) Write(p []byte) (int, error) {
	var numbered []byte
	for line := range bytes.Lines(p) {
		if !n.midLine {
			n.header = line[0] == 'c' // other lines hold only numbers
		}
		text, ends := bytes.CutSuffix(line, []byte{'\n'})
		if n.midLine = !ends; n.header && ends {
			n.chains++
			numbered = fmt.Appendf(numbered, "%s %d\n", text, n.chains)
		} else {
			numbered = append(numbered, line...)
		}
	}
	if _, err := n.w.Write(numbered); err != nil {
		return 0, err
	}
	return len(p), nil
}
