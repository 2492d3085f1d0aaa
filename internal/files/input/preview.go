package input

import (
	"bytes"
	"errors"
	"io"

	"github.com/seqtile/seqtile/seqio"
)

// sampleSize residues, N and X aside, decide a file's alphabet.
const sampleSize = 64 << 10

// A preview reads ahead far enough to judge the alphabet, and then gives the
// records from the start, so that a pipe is read only once.
type preview struct {
	sample   []byte
	allEmpty bool

	rest     *seqio.Reader
	pending  []piece
	circular bool // of the current record
}

// A piece is the start of a record, or count copies of some residues. Copies keep a long run of N small.
type piece struct {
	id       string
	circular bool
	residues []byte
	count    int
	offset   int // into the current copy
}

func newPreview(records *seqio.Reader) (*preview, error) {
	p := &preview{rest: records, allEmpty: true}
	buffer := make([]byte, 16<<10)
	for len(p.sample) < sampleSize {
		id, err := records.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		p.pending = append(p.pending, piece{id: id, circular: records.Circular()})
		for err == nil && len(p.sample) < sampleSize {
			var n int
			n, err = records.Read(buffer)
			p.keep(buffer[:n])
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
	return p, nil
}

func (p *preview) keep(residues []byte) {
	if len(residues) == 0 {
		return
	}
	p.allEmpty = false
	if telling := bytes.Trim(residues, "NXnx"); len(telling) > 0 {
		p.sample = append(p.sample, telling...)
	} else if last := &p.pending[len(p.pending)-1]; bytes.Equal(last.residues, residues) {
		last.count++
		return
	}
	p.pending = append(p.pending, piece{residues: bytes.Clone(residues), count: 1})
}

// Next is only called once a record has been read to its end.
func (p *preview) Next() (string, error) {
	if len(p.pending) == 0 {
		id, err := p.rest.Next()
		p.circular = p.rest.Circular()
		return id, err
	}
	start := p.pending[0]
	p.pending, p.circular = p.pending[1:], start.circular
	return start.id, nil
}

func (p *preview) Circular() bool { return p.circular }

func (p *preview) Read(dst []byte) (int, error) {
	if len(p.pending) == 0 {
		return p.rest.Read(dst)
	}
	next := &p.pending[0]
	if next.count == 0 {
		return 0, io.EOF
	}
	n := copy(dst, next.residues[next.offset:])
	if next.offset += n; next.offset == len(next.residues) {
		if next.offset, next.count = 0, next.count-1; next.count == 0 {
			p.pending = p.pending[1:]
		}
	}
	return n, nil
}
