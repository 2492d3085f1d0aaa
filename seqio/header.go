package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// maxRecords bounds the memory that ids take. Tests lower it.
var maxRecords = 50_000_000

// findRecord reads up to the start of the next record's residues.
func (r *Reader) findRecord() error {
	for {
		number := r.lines.Number
		line, err := r.line()
		if errors.Is(err, io.EOF) && r.records == 0 {
			return textio.PathError(r.name, r.titles.withoutRecords())
		} else if err != nil {
			return err
		}
		if len(line) == 0 || line[0] != '>' {
			line = bytes.TrimLeftFunc(line, isBlank)
		}
		if kind := foreignKind(line); kind != "" {
			return r.errorAt(number, "this is %s", kind)
		}
		switch {
		case len(line) == 0:
		case line[0] == '>':
			return r.begin(fasta, number, line[1:])
		case line[0] == '@':
			return r.begin(fastq, number, line[1:])
		case startsEntry(line):
			return r.beginFlatFile(number, line)
		case bytes.HasPrefix(line, []byte(gffStart)):
			r.annotate(line)
			err = r.skipFeatures(number)
		case line[0] == ';' || line[0] == '#':
			r.skipComment(number, line)
		default:
			err = r.skipTitle(number, line)
		}
		if err != nil {
			return err
		}
	}
}

// isBlank includes what editors and web pages leave that cannot be seen.
func isBlank(c rune) bool {
	const controlZ, softHyphen, zeroWidthSpace, wordJoiner, byteOrderMark = 0x1a, 0xad, 0x200b, 0x2060, 0xfeff
	return unicode.IsSpace(c) || c == controlZ || c == softHyphen || c == zeroWidthSpace || c == wordJoiner || c == byteOrderMark
}

// endsID includes the Ctrl-A with which NCBI joins headers.
func endsID(c rune) bool {
	if c < unicode.MaxASCII { // the same answer, faster
		return c <= ' '
	}
	return isBlank(c) || unicode.IsControl(c)
}

// begin starts a record at its FASTA or FASTQ header.
func (r *Reader) begin(f format, line int, header []byte) error {
	r.record = record{format: f, line: line, open: true, circular: headerSaysCircular(header)}
	return r.identify(header)
}

// identify gives the record its id and description.
func (r *Reader) identify(header []byte) error {
	rec := &r.record
	if bytes.IndexByte(header, 0) >= 0 {
		return r.errorAt(rec.line, "%s", binaryCause)
	}
	if r.records++; r.records > maxRecords {
		return r.errorAt(rec.line, "the file is over the limit of %d records", maxRecords)
	}
	text, wasUTF8 := textio.String(header)
	id, description := strings.TrimFunc(text, endsID), ""
	if end := strings.IndexFunc(id, endsID); end >= 0 {
		id, description = strings.Clone(id[:end]), strings.TrimLeftFunc(id[end:], endsID)
	}
	if !wasUTF8 && !bytes.Contains(header, []byte(id)) {
		r.warnings.add(notUTF8, rec.line, excerpt(id))
	}
	rec.id, rec.description, rec.circular = r.uniqueID(id, rec.line), description, rec.circular || r.circles[id]
	return nil
}

// uniqueIDs holds, for each id given out, the last number added to a repeat of it.
type uniqueIDs map[string]int

func (r *Reader) uniqueID(id string, line int) string {
	if r.ids == nil {
		r.ids = uniqueIDs{}
	}
	if id == "" {
		id = fmt.Sprint("record_", r.records)
		r.warnings.add(nameless, line, excerpt(id))
	}
	unique := id
	for r.ids[unique] > 0 {
		r.ids[id]++
		unique = fmt.Sprint(id, "_", r.ids[id])
	}
	if r.ids[unique] = 1; unique != id {
		r.warnings.add(repeatedID, line, excerpt(id)+" is now "+excerpt(unique))
	}
	return unique
}

func (r *Reader) skipComment(number int, line []byte) {
	if !bytes.HasPrefix(line, []byte("##")) {
		r.warnings.add(comment, number, excerpt(string(line)))
	}
}

const gffStart = "##gff-version"

// skipFeatures reads a GFF3 file up to its sequences.
func (r *Reader) skipFeatures(start int) error {
	r.circles = map[string]bool{}
	for {
		// The specification lets a header stand for the ##FASTA line.
		if window, err := r.lines.Window(); err == nil && window[0] == '>' {
			return nil
		}
		line, err := r.line()
		switch {
		case errors.Is(err, io.EOF), err == nil && bytes.HasPrefix(line, []byte(gffStart)):
			return r.errorAt(start, "this is GFF without a ##FASTA section, so it holds no sequences")
		case err != nil:
			return err
		case bytes.HasPrefix(line, []byte("##FASTA")):
			return nil
		}
		r.annotate(line)
		r.noteCircularFeature(line)
	}
}
