package textio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/klauspost/compress/zstd"
)

const (
	inputBuffer = 32 << 10
	// maxLayers allows for a file that a browser or a script has compressed again.
	maxLayers = 3
	// maxZstdWindow is what zstd --long=31 writes.
	maxZstdWindow = 1 << 31
)

type codec struct {
	name   string
	starts func(head []byte) bool
	open   func(*bufio.Reader) (io.Reader, error)
}

var codecs = []codec{
	{"gzip", prefix("\x1f\x8b"), newGzipReader},
	{"bzip2", startsBzip2, func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", prefix("\xfd7zXZ"), newXZReader},
	{"zstd", startsZstd, func(r *bufio.Reader) (io.Reader, error) {
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	}},
}

func prefix(magic string) func([]byte) bool {
	return func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }
}

// startsBzip2 looks beyond "BZh", with which a text could start.
func startsBzip2(head []byte) bool {
	return len(head) > 4 && prefix("BZh")(head) && (prefix("1AY&SY")(head[4:]) || prefix("\x17rE8P")(head[4:]))
}

// startsZstd also knows the skippable frame with which pzstd starts.
func startsZstd(head []byte) bool {
	return prefix("\x28\xb5\x2f\xfd")(head) || len(head) > 0 && head[0]&0xf0 == 0x50 && prefix("\x2a\x4d\x18")(head[1:])
}

// Decompress returns the content of r, telling compression by content. Data
// that is cut off or damaged gives an error, never a plain end.
func Decompress(r io.Reader) (*bufio.Reader, error) {
layers:
	for range maxLayers + 1 {
		buffered := bufio.NewReaderSize(r, inputBuffer)
		head, err := peek(buffered, len("BZh91AY&SY"))
		if err != nil {
			return nil, err
		}
		for _, c := range codecs {
			if c.starts(head) {
				inner, err := c.open(buffered)
				if err != nil {
					return nil, damaged(c.name, err)
				}
				r = &checkedReader{name: c.name, r: inner}
				continue layers
			}
		}
		return buffered, nil
	}
	return nil, fmt.Errorf("the data is compressed more than %d times over", maxLayers)
}

// Compression reports whether what r is about to give is compressed, and if so whether by bgzip.
func Compression(r *bufio.Reader) (compressed, bgzip bool) {
	const extraField = 12                    // where a gzip header has bgzip's mark
	head, _ := peek(r, extraField+len("BC")) // whoever reads on meets the error
	compressed = slices.ContainsFunc(codecs, func(c codec) bool { return c.starts(head) })
	return compressed, prefix("\x1f\x8b\x08\x04")(head) && bytes.HasSuffix(head, []byte("BC"))
}

// peek returns the next n bytes, or all that are left.
func peek(r *bufio.Reader, n int) ([]byte, error) {
	head, err := r.Peek(n)
	if errors.Is(err, io.EOF) {
		return head, nil
	}
	return head, err
}

// A checkedReader words a decompressor's errors for people.
type checkedReader struct {
	name string
	r    io.Reader
	err  error
}

func (c *checkedReader) Read(p []byte) (int, error) {
	if c.err != nil {
		return 0, c.err
	}
	n, err := c.r.Read(p)
	if c.err = err; err != nil && err != io.EOF { // only a bare EOF is a clean end
		c.err = damaged(c.name, err)
	}
	return n, c.err
}

type compressionError string

func (e compressionError) Error() string { return string(e) }

func damaged(format string, err error) error {
	_, worded := errors.AsType[compressionError](err)
	_, fromSystem := errors.AsType[*fs.PathError](err)
	switch {
	case worded || fromSystem:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return compressionError("the " + format + " data ends early; the file is cut off")
	}
	return compressionError(fmt.Sprintf("the %s data is damaged (%v)", format, err))
}
