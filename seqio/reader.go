// Package seqio streams the records of FASTA, FASTQ, GenBank and EMBL files,
// and of the FASTA section of GFF3.
//
// Format, compression (gzip, bgzip, bzip2, xz, zstd), encoding and line ends are
// told by content. Whatever cannot be read with certainty is an error that names
// the file, the line and the cause; what is skipped or changed is a warning.
package seqio

import (
	"errors"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Reader is used as archive/tar's is: Next moves to a record, and Read gives
// its residues. Its memory does not depend on the length of a record or a line,
// except in a flat file whose name runs into its length and that has no source feature.
type Reader struct {
	name   string
	source io.Reader
	closer io.Closer
	lines  *textio.Lines // nil before the first call of Next
	err    error         // once set, the answer to every call

	record     record
	records    int
	ids        uniqueIDs
	warnings   warnings
	titles     titles
	annotation func(line []byte)
	circles    map[string]bool // the ids that the features of a GFF3 file call circular
}

type format int

const (
	fasta format = iota
	fastq
	flatFile
)

// A record is the state of the one being read.
type record struct {
	format          format
	id, description string
	line            int // of its header
	open, circular  bool
	held            []byte // residues that were read ahead
	residues, gaps  int
	declared        int // a flat file's own count of residues, or 0
	after           precedent
	judgedLine      int // the last line tested for being prose
}

// NewReader reads from r. Name stands for it in messages.
func NewReader(r io.Reader, name string) *Reader { return &Reader{name: name, source: r} }

// Open reads from a file or a pipe, or from standard input if path is "-".
func Open(path string) (*Reader, error) {
	f, err := textio.Open(path)
	if err != nil {
		return nil, err
	}
	return &Reader{name: path, source: f, closer: f}, nil
}

// OnAnnotation has Next call visit with the lines that describe the sequences:
// those of a flat file from LOCUS or ID through ORIGIN or SQ, and those of GFF3
// before its sequences. A line has no line end, and is valid only during the call.
func (r *Reader) OnAnnotation(visit func(line []byte)) { r.annotation = visit }

func (r *Reader) annotate(line []byte) {
	if r.annotation != nil {
		r.annotation(line)
	}
}

// Close closes the file that Open opened.
func (r *Reader) Close() error {
	if r.closer == nil {
		return nil
	}
	return r.closer.Close()
}

// Next moves to the next record and returns its id, or io.EOF after the last.
// Input without any record is an error.
//
// An id is the header's first word or, in a flat file, an archive's versioned
// accession or else the entry's name. No two in a file are the same: a repeat
// gains _2, _3 and so on, and a record with no id is called record_N after its
// place in the file.
func (r *Reader) Next() (id string, err error) {
	if r.record.open {
		_, _ = io.Copy(io.Discard, r) // a failure stays in r.err
	}
	if r.err == nil {
		r.err = r.next()
	}
	if r.err != nil {
		return "", r.err
	}
	return r.record.id, nil
}

func (r *Reader) next() error {
	if r.lines == nil {
		text, err := textio.Text(r.source)
		if err != nil {
			return textio.PathError(r.name, err)
		}
		r.lines = textio.NewLines(text)
	}
	return r.findRecord()
}

// Description returns the rest of the current record's header.
func (r *Reader) Description() string { return r.record.description }

// HasQualities reports whether the current record is FASTQ.
func (r *Reader) HasQualities() bool { return r.record.format == fastq }

// Circular reports whether the file says that the current record is a circle: on
// a flat file's first line, by Is_circular=true in GFF3, or by circular=true,
// circular=yes or topology=circular in its header.
func (r *Reader) Circular() bool { return r.record.circular }

// Read gives the current record's residues, and io.EOF at its end. Residues are
// letters, in the file's case, and '*'. Spaces, position numbers and the gap
// characters - . ~ are dropped.
func (r *Reader) Read(p []byte) (n int, err error) {
	if held := r.record.held; len(held) > 0 {
		n = copy(p, held)
		r.record.held = held[n:]
		return n, nil
	}
	for n < len(p) && r.record.open && r.err == nil {
		var copied int
		copied, r.err = r.readResidues(p[n:])
		n += copied
	}
	switch {
	case r.err != nil:
		return n, r.err
	case !r.record.open:
		return n, io.EOF
	}
	return n, nil
}

// Warnings returns one line for each kind of thing that has been skipped or changed so far.
func (r *Reader) Warnings() []string { return r.warnings.lines(textio.Name(r.name)) }

func (r *Reader) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", textio.Name(r.name), line, fmt.Sprintf(format, args...))
}

func (r *Reader) recordError(format string, args ...any) error {
	return r.errorAt(r.lines.Number, "record %s: %s", excerpt(r.record.id), fmt.Sprintf(format, args...))
}

// inputError places an error of the underlying input, and passes io.EOF.
func (r *Reader) inputError(err error) error {
	if errors.Is(err, io.EOF) {
		return io.EOF
	}
	return textio.PathError(r.name, fmt.Errorf("near line %d: %w", r.lines.Number, err))
}

func (r *Reader) line() ([]byte, error) {
	line, err := r.lines.Line()
	if err != nil {
		return nil, r.inputError(err)
	}
	return line, nil
}

// excerpt quotes text for a message.
func excerpt(text string) string {
	const longest = 60
	if len(text) > longest {
		return fmt.Sprintf("%.*q...", longest, text)
	}
	return fmt.Sprintf("%q", text)
}
