package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

// Limits of Lines.
const (
	linesBuffer = 128 << 10
	// MaxLine bounds a line that is needed whole. The longest headers of NCBI's nr are a few megabytes.
	MaxLine = 16 << 20
)

// Lines reads text through a window that ends with a whole line, unless one
// line is longer than the buffer. The last line always has its \n.
type Lines struct {
	// Number is that of the line at the start of the window, from 1.
	Number int

	r          io.Reader
	buffer     []byte // the window is buffer[start:end]; the rest waits for its line to end
	start, end int
	lineOpen   bool // whether the last byte read was not a line end
	err        error
	long       []byte
}

// NewLines reads from r, which comes from Text.
func NewLines(r io.Reader) *Lines {
	return &Lines{Number: 1, r: r, buffer: make([]byte, 0, linesBuffer)}
}

// Window returns the next bytes, or an error: io.EOF at the end. It never ends within a UTF-8 character.
func (l *Lines) Window() ([]byte, error) {
	if l.start == l.end {
		if err := l.fill(); err != nil {
			return nil, err
		}
	}
	return l.buffer[l.start:l.end], nil
}

// Advance passes n bytes of the window, which hold the given number of line ends.
func (l *Lines) Advance(n, lineEnds int) { l.start, l.Number = l.start+n, l.Number+lineEnds }

// Around returns the line that the window starts in, as far as the buffer holds it.
func (l *Lines) Around() []byte {
	line, _, _ := bytes.Cut(l.buffer[bytes.LastIndexByte(l.buffer[:l.start], '\n')+1:l.end], []byte{'\n'})
	return line
}

func (l *Lines) fill() error {
	l.buffer, l.start, l.end = l.buffer[:copy(l.buffer, l.buffer[l.end:])], 0, 0
	for l.err == nil && len(l.buffer) < cap(l.buffer) {
		var n int
		old := len(l.buffer)
		if n, l.err = l.r.Read(l.buffer[old:cap(l.buffer)]); n == 0 {
			continue
		}
		l.buffer = l.buffer[:old+n]
		l.lineOpen = l.buffer[old+n-1] != '\n'
		if bytes.IndexByte(l.buffer[old:], '\n') >= 0 {
			l.end = bytes.LastIndexByte(l.buffer, '\n') + 1
			return nil
		}
	}
	switch {
	case len(l.buffer) == cap(l.buffer):
		for l.end = len(l.buffer) - 1; l.end > len(l.buffer)-utf8.UTFMax && !utf8.RuneStart(l.buffer[l.end]); {
			l.end--
		}
	case errors.Is(l.err, io.EOF) && l.lineOpen:
		l.buffer, l.lineOpen = append(l.buffer, '\n'), false
		l.end = len(l.buffer)
	default:
		return l.err
	}
	return nil
}

// Line returns the rest of the current line without its end. It is valid until the next call of any method.
func (l *Lines) Line() ([]byte, error) {
	l.long = l.long[:0]
	for {
		window, err := l.Window()
		if err != nil {
			return nil, err
		}
		line, _, whole := bytes.Cut(window, []byte{'\n'})
		if len(l.long)+len(line) > MaxLine {
			return nil, fmt.Errorf("the line is over the limit of %d MB", MaxLine>>20)
		}
		if len(l.long) > 0 || !whole {
			l.long = append(l.long, line...)
		}
		if !whole {
			l.Advance(len(line), 0)
			continue
		}
		if l.Advance(len(line)+1, 1); len(l.long) > 0 {
			return l.long, nil
		}
		return line, nil
	}
}
