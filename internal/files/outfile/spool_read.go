package outfile

import (
	"bytes"
	"io"
)

// Reader returns all that the spool holds, to be read at any place and by many goroutines. Nothing more may be written.
func (s *Spool) Reader() (io.ReaderAt, error) {
	if s.file == nil {
		return bytes.NewReader(s.recent), nil
	}
	return s.file, s.spill()
}

// Close releases a spool that was not moved.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close() // its content no longer matters
	}
	*s = Spool{}
}
