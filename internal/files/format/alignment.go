package format

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// An AlignmentWriter writes all the alignments of one query, which are in query order.
type AlignmentWriter func(query *sequence.Genome, alignments []aligner.Alignment) error

// letters returns the residues of a range, from the other strand if reverse is set.
func letters(g *sequence.Genome, r locus.Range, reverse bool) []byte {
	residues := g.AppendResidues(nil, r.Record, r.Start, r.End)
	if reverse {
		packed.ReverseComplement(residues)
	}
	return residues
}

// eachOp visits an alignment's operations with the residues that each holds.
func eachOp(ref, query *sequence.Genome, a aligner.Alignment, visit func(op dp.Op, ref, query []byte)) {
	refs, queries := letters(ref, a.Ref, false), letters(query, a.Query, a.Reverse)
	for op, at := range a.Cigar.Walk() {
		r, q := op.Spans()
		visit(op, refs[at.Ref:][:r], queries[at.Query:][:q])
	}
}

// sameAmbiguous counts the columns in which an ambiguous letter, other than the excepted ones, faces itself.
func sameAmbiguous(ref, query *sequence.Genome, a aligner.Alignment, except string) (columns int) {
	eachOp(ref, query, a, func(op dp.Op, ref, query []byte) {
		for i := 0; op.Kind == dp.Different && i < len(ref); i++ {
			if ref[i] == query[i] && strings.IndexByte(except, ref[i]) < 0 {
				columns++
			}
		}
	})
	return columns
}

// divergence is minimap2's de, in which a gap of any length is one difference.
func divergence(n dp.Counts) float64 {
	return float64(n.Different+n.Gaps) / float64(max(1, n.Identical+n.Different+n.Gaps))
}

// appendDifferences appends minimap2's short cs string, whose only ambiguous nucleotide is n.
func appendDifferences(b []byte, ref, query *sequence.Genome, a aligner.Alignment) []byte {
	isDNA := ref.Alphabet() == sequence.DNA
	add := func(mark byte, residues ...byte) {
		b = append(b, mark)
		for _, c := range bytes.ToLower(residues) {
			if isDNA && strings.IndexByte("acgt", c) < 0 {
				c = 'n'
			}
			b = append(b, c)
		}
	}
	eachOp(ref, query, a, func(op dp.Op, ref, query []byte) {
		switch op.Kind {
		case dp.Identical:
			b = AppendInt(append(b, ':'), len(ref))
		case dp.Different, dp.Undecided:
			for i := range ref {
				add('*', ref[i], query[i])
			}
		case dp.Insertion:
			add('+', query...)
		case dp.Deletion:
			add('-', ref...)
		}
	})
	return b
}

// NewAlignmentPAF returns a writer of PAF with the tags NM, AS, tp, de and cg, cs if asked, and nn.
func NewAlignmentPAF(w io.Writer, ref *sequence.Genome, withCS bool) AlignmentWriter {
	var b []byte
	return func(query *sequence.Genome, alignments []aligner.Alignment) error {
		refs, queries := recordColumns{genome: ref}, recordColumns{genome: query}
		for _, a := range alignments {
			n := a.Counts
			b = appendInts(append(b[:0], queries.of(a.Query.Record)...), a.Query.Start, a.Query.End)
			b = append(b, StrandSign(a.Reverse), '\t')
			b = appendInts(append(b, refs.of(a.Ref.Record)...), a.Ref.Start, a.Ref.End, n.Identical, n.Columns(), a.Quality)
			b = appendInts(append(b, "NM:i:"...), n.Edits())
			b = appendInts(append(b, "AS:i:"...), a.Score)
			b = strconv.AppendFloat(append(b, "tp:A:P\tde:f:"...), divergence(n), 'f', 4, 64)
			if b = a.Cigar.AppendText(append(b, "\tcg:Z:"...)); withCS {
				b = appendDifferences(append(b, "\tcs:Z:"...), ref, query, a)
			}
			b = AppendInt(append(b, "\tnn:i:"...), n.Ambiguous)
			if _, err := w.Write(append(b, '\n')); err != nil {
				return err
			}
		}
		return nil
	}
}

// ofRecord splits off the leading alignments that are of one query record.
func ofRecord(alignments []aligner.Alignment, record int) (own, rest []aligner.Alignment) {
	n := 0
	for n < len(alignments) && alignments[n].Query.Record == record {
		n++
	}
	return alignments[:n], alignments[n:]
}
