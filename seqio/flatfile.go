package seqio

import (
	"bytes"
	"errors"
	"io"
	"strconv"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// beginFlatFile reads a GenBank or EMBL entry's annotation, up to its residues.
func (r *Reader) beginFlatFile(start int, first []byte) error {
	e := newEntry(string(first))
	r.annotate(first)
	for {
		line, err := r.line()
		if errors.Is(err, io.EOF) {
			return r.errorAt(start, "entry %s ends before its sequence; the file is cut off", excerpt(e.name))
		} else if err != nil {
			return err
		}
		r.annotate(line)
		if len(line) == 0 || line[0] == ' ' || line[0] == '\t' {
			if e.fused {
				e.noteFeature(line)
			}
			continue
		}
		end := bytes.IndexAny(line, " \t")
		if end < 0 {
			end = len(line)
		}
		switch key := string(line[:end]); key {
		case "//", "LOCUS", "ID":
			return r.errorAt(start, "entry %s has annotation but no sequence; download it with its sequence, as in NCBI's \"GenBank (full)\"", excerpt(e.name))
		case "ORIGIN", "SQ":
			return r.beginEntry(start, e)
		default:
			e.note(key, bytes.TrimSpace(line[end:]))
		}
	}
}

func (r *Reader) beginEntry(start int, e entry) error {
	r.record = record{format: flatFile, id: e.name, line: start, open: true, declared: e.length, circular: e.circular}
	if e.fused {
		// Only the residues can still tell where the name ends, so they wait in memory.
		held, err := io.ReadAll(r)
		if err != nil {
			return err
		}
		length := r.record.residues + r.record.gaps
		if e.separate(strconv.Itoa(length)); e.fused {
			return r.recordError("it has %d residues, which is not the length that line %d ends the name with", length, start)
		}
		r.record.held = held
	}
	err := r.identify([]byte(e.id()))
	r.record.description, _ = textio.String([]byte(e.description))
	return err
}

func (r *Reader) endFlatFile() error {
	if rec := r.record; rec.declared > 0 && rec.declared != rec.residues+rec.gaps {
		return r.recordError("it has %d residues, but line %d says %d", rec.residues+rec.gaps, rec.line, rec.declared)
	}
	r.lines.Advance(len("//"), 0)
	return r.endRecord()
}
