package delta

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// The readers here undo edits, spelling and lines in turn. Any error of theirs means a damaged delta.

func readNumbers(r io.ByteReader, numbers ...*uint64) (err error) {
	for _, n := range numbers {
		if *n, err = binary.ReadUvarint(r); err != nil {
			return err
		}
	}
	return nil
}

func upTo(p []byte, n uint64) []byte { return p[:min(n, uint64(len(p)))] }

// An editReader gives the target of some edits.
type editReader struct {
	source                               []byte
	bases                                bool
	steps, runs, substitutions, literals *bufio.Reader

	at uint64 // in the source; it moves on through literals too, and may then lie outside
	// What is left of the current step, in this order.
	literalsLeft, run, substitutionsLeft uint64
	packedLiterals                       uint // the unused bases of a byte, below a marker bit
}

func newEditReader(source []byte, streams []*bufio.Reader, bases bool) *editReader {
	if bases {
		source = withOtherStrand(source)
	}
	return &editReader{source: source, bases: bases, steps: streams[0], runs: streams[1], substitutions: streams[2], literals: streams[3], packedLiterals: 1}
}

func (r *editReader) Read(p []byte) (n int, err error) {
	switch {
	case r.literalsLeft > 0:
		n, err = r.readLiterals(upTo(p, r.literalsLeft))
		r.literalsLeft -= uint64(n)
	case r.run == 0 && r.substitutionsLeft == 0:
		err = r.nextStep()
	case r.at >= uint64(len(r.source)):
		err = ErrDamaged
	case r.run > 0:
		n = copy(upTo(p, r.run), r.source[r.at:])
		r.at, r.run = r.at+uint64(n), r.run-uint64(n)
	default:
		n, err = 1, r.substitute(&p[0])
	}
	return n, err
}

func (r *editReader) nextStep() error {
	if err := readNumbers(r.steps, &r.literalsLeft); err != nil {
		return err
	}
	jump, err := binary.ReadVarint(r.steps)
	r.at += r.literalsLeft + uint64(jump)
	return errors.Join(err, readNumbers(r.steps, &r.substitutionsLeft), readNumbers(r.runs, &r.run))
}

func (r *editReader) substitute(to *byte) error {
	change, err := r.substitutions.ReadByte()
	if *to = r.source[r.at] ^ change; r.bases {
		*to = packed.Bases[(packed.BaseCode(r.source[r.at])^change)&3]
	}
	r.at, r.substitutionsLeft = r.at+1, r.substitutionsLeft-1
	return errors.Join(err, readNumbers(r.runs, &r.run))
}

func (r *editReader) readLiterals(p []byte) (int, error) {
	if !r.bases {
		return io.ReadFull(r.literals, p)
	}
	for i := range p {
		if r.packedLiterals == 1 {
			four, err := r.literals.ReadByte()
			if err != nil {
				return i, err
			}
			r.packedLiterals = 1<<8 | uint(four)
		}
		p[i], r.packedLiterals = packed.Bases[r.packedLiterals&3], r.packedLiterals>>2
	}
	return len(p), nil
}

// A spellingReader gives the letters of a nucleotide file's lines.
type spellingReader struct {
	bases       io.Reader
	runs        *bufio.Reader
	style, left uint64
}

func (r *spellingReader) Read(p []byte) (n int, err error) {
	for r.left == 0 {
		if err := readNumbers(r.runs, &r.style, &r.left); err != nil {
			return 0, err
		}
	}
	if p = upTo(p, r.left); r.style >= uint64(len(styles)) {
		for n = 0; n < len(p); n++ {
			p[n] = byte(r.style - uint64(len(styles)))
		}
	} else if n, err = io.ReadFull(r.bases, p); r.style > 0 {
		s := styles[r.style]
		byCode := [4]byte{s[0], s[1], s[3], s[2]}
		for i, base := range p[:n] {
			p[i] = byCode[packed.BaseCode(base)]
		}
	}
	r.left -= uint64(n)
	return n, err
}

// A lineReader gives a FASTA file.
type lineReader struct {
	residues, headers   io.Reader
	runs                *bufio.Reader
	form, length, count uint64 // of the current run; count does not include the current line
	left                uint64 // of the current line, before its end
	end                 string
}

func (r *lineReader) Read(p []byte) (n int, err error) {
	switch {
	case r.left > 0:
		from := r.residues
		if r.form&isHeader != 0 {
			from = r.headers
		}
		n, err = io.ReadFull(from, upTo(p, r.left))
		r.left -= uint64(n)
	case r.end != "":
		n = copy(p, r.end)
		r.end = r.end[n:]
	case r.count > 0:
		r.count, r.left, r.end = r.count-1, r.length, [...]string{"", "\n", "", "\r\n"}[r.form/endsInLF]
	default:
		// A run of lines with no bytes at all would never end.
		if err = readNumbers(r.runs, &r.form, &r.length, &r.count); r.form >= lineForms || r.length == 0 && r.form&endsInLF == 0 {
			err = ErrDamaged
		}
	}
	return n, err
}
