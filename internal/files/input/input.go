// Package input is the one way in which commands turn a path into genomes.
package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/seqio"
	"github.com/seqtile/seqtile/sequence"
)

// Options say how files are read.
type Options struct {
	sequence.Options
	// Guess replaces the Alphabet by a judgement of each file.
	Guess bool
	// Mixed lets one file of a pair be nucleotides and the other protein.
	Mixed bool
	// KeepAnnotation keeps what a GenBank, EMBL or GFF3 file says beside its residues. Of a pair, it keeps the reference's.
	KeepAnnotation bool
	// KeepQueryAnnotation does that for the query of a pair.
	KeepQueryAnnotation bool
}

// A File is an open input whose alphabet is known.
type File struct {
	Path     string
	Alphabet sequence.Alphabet

	options      sequence.Options
	hasQualities bool
	doubt        []string // about the guess
	guessed      bool
	records      sequence.RecordReader
	closer       io.Closer
	warnings     func() []string
	annotation   []byte
}

// Open opens a path and judges its alphabet. Reading stops when ctx ends.
func Open(ctx context.Context, path string, opts Options) (*File, error) {
	if info, err := textio.Stat(path); err == nil && info.IsDir() {
		return nil, textio.PathError(path, errors.New("this is a folder, not a file"))
	}
	source, err := textio.Open(path)
	if err != nil {
		return nil, err
	}
	f := &File{Path: path, Alphabet: opts.Alphabet, guessed: opts.Guess, closer: source}
	if err := f.start(cancellable{ctx, source}, opts.KeepAnnotation); err != nil {
		f.Close()
		return nil, err
	}
	f.options = opts.Options
	f.options.Alphabet = f.Alphabet
	return f, nil
}

func (f *File) start(source io.Reader, keepAnnotation bool) (err error) {
	if f.Alphabet == sequence.Text && !f.guessed {
		f.records, f.warnings = &rawRecord{path: f.Path, source: source}, func() []string { return nil }
		return nil
	}
	records := seqio.NewReader(source, f.Path)
	f.warnings = records.Warnings
	if keepAnnotation {
		records.OnAnnotation(func(line []byte) {
			if len(f.annotation)+len(line) >= cap(f.annotation) { // append alone would copy it five times over
				f.annotation = slices.Grow(f.annotation, max(len(f.annotation), f.sizeHint()/2))
			}
			f.annotation = append(append(f.annotation, line...), '\n')
		})
	}
	preview, err := newPreview(records)
	switch {
	case err != nil:
		return err
	case preview.allEmpty:
		return textio.PathError(f.Path, errors.New("there are no sequences in it, only headers"))
	case f.guessed:
		var sure bool
		if f.Alphabet, sure = sequence.Judge(preview.sample); !sure {
			f.doubt = []string{fmt.Sprintf("%s: read as %s, but its letters could be either nucleotides or amino acids; set --alphabet dna or --alphabet protein", textio.Name(f.Path), kinds[f.Alphabet])}
		}
	}
	f.records, f.hasQualities = preview, records.HasQualities()
	return nil
}

// Close releases the file.
func (f *File) Close() { _ = f.closer.Close() } // it was only read

// Warnings returns what the reading so far has skipped, changed or had to guess.
func (f *File) Warnings() []string { return append(f.warnings(), f.doubt...) }

// Annotation returns the lines that KeepAnnotation has kept so far: none of FASTA.
func (f *File) Annotation() []byte { return f.annotation }

// Reader gives the records as they are in the file, in place of Genome or Records.
func (f *File) Reader() sequence.RecordReader { return f.records }

func (f *File) sizeHint() int {
	if info, err := textio.Stat(f.Path); err == nil && info.Mode().IsRegular() {
		return int(info.Size())
	}
	return 0
}

// Genome reads all the records as one genome.
func (f *File) Genome() (*sequence.Genome, error) {
	b, err := f.builder(f.sizeHint())
	for err == nil {
		err = f.readRecord(b)
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return b.Genome(), nil
}

// Records reads each record as a genome of its own.
func (f *File) Records() iter.Seq2[*sequence.Genome, error] {
	return func(yield func(*sequence.Genome, error) bool) {
		b, err := f.builder(0)
		for err == nil {
			if err = f.readRecord(b); err == nil && !yield(b.Genome(), nil) {
				return
			}
		}
		if !errors.Is(err, io.EOF) {
			yield(nil, err)
		}
	}
}

// A SettingsError is a setting that does not suit the input.
type SettingsError struct{ error }

func (f *File) builder(sizeHint int) (*sequence.Builder, error) {
	b, err := sequence.NewBuilder(f.options, sizeHint)
	if err != nil {
		return nil, SettingsError{textio.PathError(f.Path, err)}
	}
	return b, nil
}

func (f *File) readRecord(b *sequence.Builder) error {
	err := b.ReadRecord(f.records)
	if _, refused := errors.AsType[*packed.RecordError](err); !refused {
		return err
	}
	if _, foreign := errors.AsType[*packed.ForeignError](err); foreign && f.guessed {
		err = fmt.Errorf("%w, which the file seems to have; set --alphabet if that is wrong", err)
	}
	return textio.PathError(f.Path, err)
}

var kinds = map[sequence.Alphabet]string{sequence.DNA: "nucleotides (DNA or RNA)", sequence.Protein: "protein"}

// Agree returns an error unless two files have one alphabet.
func Agree(a, b *File) error {
	if a.Alphabet == b.Alphabet {
		return nil
	}
	return fmt.Errorf("%s looks like %s and %s like %s; set --alphabet if that is wrong",
		textio.Name(a.Path), kinds[a.Alphabet], textio.Name(b.Path), kinds[b.Alphabet])
}

type cancellable struct {
	ctx context.Context //nolint:containedctx // io.Reader has no room for one
	r   io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p)
}
