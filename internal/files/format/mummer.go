package format

import (
	"bufio"
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A mummerWriter writes the list of mummer -b -c -F: for each query record its
// forward matches, then its reverse ones, which wait in a spool meanwhile.
type mummerWriter struct {
	w                *bufio.Writer
	ref              *sequence.Genome
	forward, reverse bool // the lists that each record has
	nameWidth        int
	started          int // records of the query whose heading is written
	waiting          outfile.Spool
	line             []byte
}

// NewMummer returns a writer of MUMmer's list of matches.
func NewMummer(w io.Writer, ref *sequence.Genome, strand sequence.Strand) MatchWriter {
	m := &mummerWriter{
		w: bufio.NewWriter(w), ref: ref,
		forward: strand != sequence.Reverse, reverse: strand != sequence.Forward && ref.Alphabet() == sequence.DNA,
	}
	const widestPadding = 200
	for record := range ref.Records() {
		m.nameWidth = max(m.nameWidth, min(len(ref.ID(record)), widestPadding))
	}
	return m
}

func (w *mummerWriter) Write(_ context.Context, query *sequence.Genome, matches []match.Match) error {
	for _, m := range matches {
		if err := w.startThrough(query, m.QueryRecord); err != nil {
			return err
		}
		// Positions count from 1, and a reverse match starts at its highest residue in the query.
		queryStart, to := m.QueryStart+1, io.Writer(w.w)
		if m.Reverse {
			queryStart, to = m.QueryStart+m.Length, &w.waiting
		}
		name := w.ref.ID(m.RefRecord)
		w.line = appendSpaces(append(append(w.line[:0], "  "...), name...), w.nameWidth-len(name))
		for _, n := range [...]int{m.RefStart + 1, queryStart, m.Length} {
			const columnWidth = 8
			w.line = appendPadded(append(w.line, "  "...), n, columnWidth)
		}
		w.line = append(w.line, '\n')
		if _, err := to.Write(w.line); err != nil {
			return err
		}
	}
	return nil
}

// startThrough ends the records before the given one, and starts it if it exists.
func (w *mummerWriter) startThrough(query *sequence.Genome, record int) error {
	for ; w.started <= record; w.started++ {
		if w.started > 0 && w.reverse {
			_, _ = w.w.WriteString("> " + query.ID(w.started-1) + " Reverse\n") // the error stays for Flush
			if err := w.waiting.MoveTo(w.w); err != nil {
				return err
			}
		}
		if w.started < query.Records() && w.forward {
			_, _ = w.w.WriteString("> " + query.ID(w.started) + "\n")
		}
	}
	return nil
}

func (w *mummerWriter) EndQuery(query *sequence.Genome) error {
	if err := w.startThrough(query, query.Records()); err != nil {
		return err
	}
	w.started = 0
	return w.w.Flush()
}

func appendSpaces(b []byte, n int) []byte {
	for range n {
		b = append(b, ' ')
	}
	return b
}

// appendPadded appends a number at the right of a column.
func appendPadded(b []byte, n, width int) []byte {
	var space [24]byte
	digits := AppendInt(space[:0], n)
	return append(appendSpaces(b, width-len(digits)), digits...)
}
