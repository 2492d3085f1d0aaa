package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/sequence"
)

// A rawRecord gives a file's bytes as one record, named after the file.
type rawRecord struct {
	path    string
	source  io.Reader
	content io.Reader
}

func (r *rawRecord) Next() (string, error) {
	if r.content != nil {
		return "", io.EOF
	}
	content, err := textio.Decompress(r.source)
	if err != nil {
		return "", textio.PathError(r.path, err)
	}
	r.content = content
	return strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) || unicode.IsControl(c) {
			return '_'
		}
		return c
	}, GenomeName(r.path)), nil
}

func (r *rawRecord) Read(p []byte) (int, error) {
	n, err := r.content.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = textio.PathError(r.path, err)
	}
	return n, err
}

// ReadBoth returns the uncompressed bytes of two files. A file or pipe that is named twice is read once.
func ReadBoth(ctx context.Context, threads int, first, second string) (a, b []byte, err error) {
	if textio.SameFile(first, second) {
		a, err = readBytes(ctx, first)
		return a, a, err
	}
	err = parallel.Do(ctx, threads,
		func(ctx context.Context) (err error) { a, err = readBytes(ctx, first); return err },
		func(ctx context.Context) (err error) { b, err = readBytes(ctx, second); return err })
	return a, b, err
}

func readBytes(ctx context.Context, path string) ([]byte, error) {
	f, err := Open(ctx, path, Options{Options: sequence.Options{Alphabet: sequence.Text}})
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if _, err := f.records.Next(); err != nil {
		return nil, err
	}
	content := bytes.NewBuffer(mem.Make[byte](min(f.sizeHint(), maxBytes) + bytes.MinRead)[:0])
	if _, err = content.ReadFrom(io.LimitReader(f.records, maxBytes+1)); err == nil && content.Len() > maxBytes {
		err = textio.PathError(path, fmt.Errorf("the file is over the limit of %d bytes", maxBytes))
	}
	return content.Bytes(), err
}

// maxBytes is within the limit of a genome.
const maxBytes = 4_289_000_000
