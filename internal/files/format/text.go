package format

import (
	"bytes"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

const textColumns = 60

// NewText returns a writer of alignments for people to read. Its positions count from 1 and include both ends.
func NewText(w io.Writer, ref *sequence.Genome) AlignmentWriter {
	return func(query *sequence.Genome, alignments []aligner.Alignment) error {
		for _, a := range alignments {
			if err := writeText(w, ref, query, a); err != nil {
				return err
			}
		}
		return nil
	}
}

// A textRow is one side of an alignment, and the position of its next residue.
type textRow struct {
	label      string
	columns    []byte
	next, step int
}

func writeText(w io.Writer, ref, query *sequence.Genome, a aligner.Alignment) error {
	top, bottom := textRow{"ref", nil, a.Ref.Start + 1, 1}, textRow{"query", nil, a.Query.Start + 1, 1}
	if a.Reverse {
		bottom.next, bottom.step = a.Query.End, -1
	}
	var marks []byte
	eachOp(ref, query, a, func(op dp.Op, ref, query []byte) {
		mark := []byte{' '}
		if op.Kind == dp.Identical {
			mark[0] = '|'
		}
		marks = append(marks, bytes.Repeat(mark, int(op.Length))...)
		top.add(ref, int(op.Length))
		bottom.add(query, int(op.Length))
	})
	n := a.Counts
	identity, _ := n.Identity()
	b := fmt.Appendf(nil, "# ref %s:%d-%d, query %s:%d-%d, strand %c\n# identity %s, %s, %s, score %d, mapping quality %d\n\n",
		ref.ID(a.Ref.Record), a.Ref.Start+1, a.Ref.End, query.ID(a.Query.Record), a.Query.Start+1, a.Query.End, StrandSign(a.Reverse),
		human.Percent(identity), human.Count(n.Columns(), "column"), human.Count(n.Gaps, "gap"), a.Score, a.Quality)
	width := len(fmt.Sprint(max(a.Ref.End, a.Query.End)))
	for from := 0; from < len(marks); from += textColumns {
		to := min(len(marks), from+textColumns)
		b = top.appendLine(b, from, to, width)
		b = append(bytes.TrimRight(append(appendSpaces(b, len("query")+width+2), marks[from:to]...), " "), '\n')
		if _, err := w.Write(append(bottom.appendLine(b, from, to, width), '\n')); err != nil {
			return err
		}
		b = b[:0]
	}
	return nil
}

// gapColumn cannot be a residue, since those that do not print are shown as '?'.
const gapColumn = 0

func (r *textRow) add(residues []byte, columns int) {
	for _, c := range residues {
		if c < ' ' || c > '~' {
			c = '?'
		}
		r.columns = append(r.columns, c)
	}
	r.columns = append(r.columns, bytes.Repeat([]byte{gapColumn}, columns-len(residues))...)
}

func (r *textRow) appendLine(b []byte, from, to, width int) []byte {
	first, residues := r.next, to-from-bytes.Count(r.columns[from:to], []byte{gapColumn})
	if r.next += r.step * residues; residues == 0 {
		first -= r.step
	}
	return fmt.Appendf(b, "%-5s %*d %s %d\n", r.label, width, first, bytes.ReplaceAll(r.columns[from:to], []byte{gapColumn}, []byte{'-'}), r.next-r.step)
}
