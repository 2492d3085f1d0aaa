package outfile

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"runtime"

	"github.com/klauspost/compress/gzip"

	"github.com/seqtile/seqtile/internal/base/parallel"
)

const (
	// bgzfBlock is htslib's size, which fits the format's 64 KB even if it does not compress.
	bgzfBlock       = 0xff00
	blocksPerThread = 4
	// bgzfEnd is the empty block that marks a whole file.
	bgzfEnd = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
)

// A bgzfWriter fills each block, so that the bytes do not depend on how the text was cut into writes.
// It stands in for biogo's, which is tied to the standard compressor and takes three times as long.
type bgzfWriter struct {
	w           io.Writer
	text        []byte
	blocks      []bytes.Buffer
	compressors []*gzip.Writer
}

func newBGZF(w io.Writer) io.WriteCloser {
	threads := runtime.GOMAXPROCS(0)
	return &bgzfWriter{w: w, blocks: make([]bytes.Buffer, blocksPerThread*threads), compressors: make([]*gzip.Writer, threads)}
}

func (b *bgzfWriter) Write(p []byte) (written int, err error) {
	for full := len(b.blocks) * bgzfBlock; written < len(p) && err == nil; {
		n := min(len(p)-written, full-len(b.text))
		if b.text, written = append(b.text, p[written:][:n]...), written+n; len(b.text) == full {
			err = b.flush()
		}
	}
	return written, err
}

func (b *bgzfWriter) flush() error {
	const sizeField = 16
	blocks := b.blocks[:(len(b.text)+bgzfBlock-1)/bgzfBlock]
	err := parallel.For(context.Background(), len(b.compressors), len(blocks), func(worker, i int) error {
		if b.compressors[worker] == nil {
			b.compressors[worker], _ = gzip.NewWriterLevel(nil, gzip.BestSpeed) // only a bad level can fail
		}
		z, block := b.compressors[worker], &blocks[i]
		block.Reset()
		z.Reset(block)
		z.Extra = []byte("BC\x02\x00\x00\x00")
		_, err := z.Write(b.text[i*bgzfBlock : min(len(b.text), (i+1)*bgzfBlock)])
		err = errors.Join(err, z.Close())
		copy(block.Bytes(), bgzfEnd[:sizeField]) // no time, and no system
		binary.LittleEndian.PutUint16(block.Bytes()[sizeField:], uint16(block.Len()-1))
		return err
	})
	for i := 0; i < len(blocks) && err == nil; i++ {
		_, err = blocks[i].WriteTo(b.w)
	}
	b.text = b.text[:0]
	return err
}

func (b *bgzfWriter) Close() error {
	err := b.flush()
	if err == nil {
		_, err = io.WriteString(b.w, bgzfEnd)
	}
	return err
}
