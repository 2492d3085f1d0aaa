package outfile

import (
	"compress/gzip"
	"io"
	"runtime"

	"github.com/biogo/hts/bgzf"
)

// fullBlocks fills each BGZF block, so that the bytes do not depend on how the text was cut into writes.
type fullBlocks struct {
	*bgzf.Writer
	used int // of the current block
}

func newBGZF(w io.Writer) io.WriteCloser {
	// The lowest level is several times as fast as the default, and variants come by the hundred thousand.
	compressor, _ := bgzf.NewWriterLevel(w, gzip.BestSpeed, runtime.GOMAXPROCS(0)) // only a bad level can fail
	return &fullBlocks{Writer: compressor}
}

func (b *fullBlocks) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		var n int
		n, err = b.Writer.Write(p[written:min(len(p), written+bgzf.BlockSize-b.used)])
		written, b.used = written+n, (b.used+n)%bgzf.BlockSize
	}
	return written, err
}
