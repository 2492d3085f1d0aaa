package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sniffLength reaches the magic number of a tar archive.
const sniffLength = 512

// Text returns the content of r decompressed, in UTF-8 if it was in UTF-16 or
// UTF-32, and with every line end as \n. It refuses binary files, by name where it can.
func Text(r io.Reader) (io.Reader, error) {
	content, err := Decompress(r)
	if err != nil {
		return nil, err
	}
	head, err := peek(content, sniffLength)
	if err != nil {
		return nil, err
	}
	if kind := binaryKind(head); kind != "" {
		return nil, fmt.Errorf("this is %s", kind)
	}
	if wide := wideEncoding(head); wide != nil {
		return &newlineReader{r: wide.NewDecoder().Reader(content)}, nil
	}
	if bytes.IndexByte(head, 0) >= 0 {
		return nil, errors.New("this is a binary file, not text")
	}
	return &newlineReader{r: content}, nil
}

// wideEncoding goes by the byte-order mark, or else by the zeros around two ASCII characters.
func wideEncoding(head []byte) encoding.Encoding {
	shape := make([]byte, 0, 8)
	for _, b := range head[:min(len(head), cap(shape))] {
		if b == '\t' || b == '\n' || b == '\r' || ' ' <= b && b <= '~' {
			b = 'a'
		}
		shape = append(shape, b)
	}
	switch {
	case prefix("\xff\xfe\x00\x00")(head), prefix("a\x00\x00\x00a\x00\x00\x00")(shape):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case prefix("\x00\x00\xfe\xff")(head), prefix("\x00\x00\x00a\x00\x00\x00a")(shape):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case prefix("\xff\xfe")(head), prefix("a\x00a\x00")(shape):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case prefix("\xfe\xff")(head), prefix("\x00a\x00a")(shape):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// String returns text as it is if it is UTF-8, and otherwise reads it as Windows-1252, which includes Latin-1.
func String(text []byte) (s string, wasUTF8 bool) {
	if utf8.Valid(text) {
		return string(text), true
	}
	runes := make([]rune, len(text))
	for i, b := range text {
		runes[i] = charmap.Windows1252.DecodeByte(b)
	}
	return string(runes), false
}

// A newlineReader turns CRLF and CR into LF.
type newlineReader struct {
	r       io.Reader
	afterCR bool
}

func (r *newlineReader) Read(p []byte) (int, error) {
	for {
		n, err := r.r.Read(p)
		if n = r.convert(p[:n]); n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func (r *newlineReader) convert(p []byte) int {
	if !r.afterCR && bytes.IndexByte(p, '\r') < 0 {
		return len(p)
	}
	n := 0
	for rest := p; len(rest) > 0; {
		if r.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, r.afterCR = bytes.Cut(rest, []byte{'\r'})
		if n += copy(p[n:], line); r.afterCR {
			p[n] = '\n'
			n++
		}
	}
	return n
}
