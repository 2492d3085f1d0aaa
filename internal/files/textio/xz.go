package textio

import (
	"bufio"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

func newXZReader(source *bufio.Reader) (io.Reader, error) { return xz.NewReader(&endsOnce{r: source}) }

// endsOnce makes a second read past the end an error. The xz library takes an
// end within a block's header for that of the stream, and then looks for another
// stream; in a whole file, that search is the first read to meet the end.
type endsOnce struct {
	r     io.Reader
	ended bool
}

func (e *endsOnce) Read(p []byte) (int, error) {
	if e.ended {
		return 0, io.ErrUnexpectedEOF
	}
	n, err := e.r.Read(p)
	if n > 0 && errors.Is(err, io.EOF) {
		return n, nil
	}
	e.ended = errors.Is(err, io.EOF)
	return n, err
}
