package sequence

import (
	"errors"
	"io"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A Builder makes genomes from records that arrive in pieces.
type Builder struct {
	packer *packed.Builder
	buffer []byte
}

// readBuffer stays within the cache between parsing and packing.
const readBuffer = 32 << 10

// NewBuilder returns an empty builder. SizeHint is about how many residues will come, or 0.
func NewBuilder(opts Options, sizeHint int) (*Builder, error) {
	scheme, err := newScheme(opts.Alphabet, opts.SoftMask)
	if err != nil {
		return nil, err
	}
	if opts.Groups != "" {
		if err := applyGroups(scheme, opts.Alphabet, opts.Groups); err != nil {
			return nil, err
		}
	}
	return &Builder{packer: packed.NewBuilder(scheme, max(0, sizeHint))}, nil
}

// StartRecord begins a new, empty record.
func (b *Builder) StartRecord(id string) error { return b.packer.StartRecord(id) }

// MarkCircular says that the current record, which must have been started, is a circle.
func (b *Builder) MarkCircular() { b.packer.MarkCircular() }

// Append adds residues to the current record. A byte that is not in the
// alphabet is an error, after which the builder is of no further use.
func (b *Builder) Append(residues []byte) error { return b.packer.Append(residues) }

// Genome returns the records so far, and leaves the builder empty for the next genome.
func (b *Builder) Genome() *Genome { return packed.Wrap[Genome](b.packer.Finish()) }

func (b *Builder) addRecord(id string, residues []byte) error {
	err := b.StartRecord(id)
	if err == nil {
		err = b.Append(residues)
	}
	if err != nil {
		return &packed.RecordError{ID: id, Err: err}
	}
	return nil
}

// A RecordReader streams records, as seqio.Reader does: Next moves to a record,
// or returns io.EOF, and Read gives its residues.
type RecordReader interface {
	Next() (id string, err error)
	io.Reader
}

// ReadRecord adds the next record of r, or returns io.EOF if there is none.
// The record is a circle if r has a method Circular, as seqio.Reader does, that says so.
func (b *Builder) ReadRecord(r RecordReader) error {
	id, err := r.Next()
	if err != nil {
		return err
	}
	if b.buffer == nil {
		b.buffer = make([]byte, readBuffer)
	}
	refused := b.StartRecord(id)
	if topology, ok := r.(interface{ Circular() bool }); ok && refused == nil && topology.Circular() {
		b.MarkCircular()
	}
	for refused == nil && err == nil {
		var n int
		n, err = r.Read(b.buffer)
		refused = b.Append(b.buffer[:n])
	}
	switch {
	case refused != nil:
		return &packed.RecordError{ID: id, Err: refused}
	case errors.Is(err, io.EOF):
		return nil
	}
	return err
}

// Read returns a genome of all the records of r.
func Read(r RecordReader, opts Options) (*Genome, error) {
	b, err := NewBuilder(opts, 0)
	for err == nil {
		err = b.ReadRecord(r)
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return b.Genome(), nil
}
