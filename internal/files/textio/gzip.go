package textio

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A gzipReader goes through the members itself, because a bgzip file that is cut
// between two blocks is valid gzip. Only its empty last block shows that it is whole.
type gzipReader struct {
	source *bufio.Reader
	member *gzip.Reader
	empty  bool // whether the member has given nothing so far
}

func newGzipReader(source *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(source)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return &gzipReader{source, member, true}, nil
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		g.empty = g.empty && n == 0
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if err := g.nextMember(); err != nil || n > 0 {
			return n, err
		}
	}
}

func (g *gzipReader) nextMember() error {
	unfinished := prefix("BC")(g.member.Extra) && !g.empty
	b, err := g.source.ReadByte()
	for b == 0 && err == nil { // tapes and some servers pad with zeros, which gzip itself allows
		b, err = g.source.ReadByte()
	}
	switch {
	case errors.Is(err, io.EOF) && unfinished:
		return io.ErrUnexpectedEOF
	case err != nil:
		return err
	case b != 0x1f:
		return compressionError("the gzip data is followed by something else; decompress files before joining them")
	}
	_ = g.source.UnreadByte() // cannot fail after a read
	if err := g.member.Reset(g.source); errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	} else if err != nil {
		return err
	}
	g.member.Multistream(false)
	g.empty = true
	return nil
}
