package outfile

import (
	"fmt"
	"io"
	"os"
)

// SpoolInMemory is how much a Spool holds before it uses a file. Tests lower it.
var SpoolInMemory = 2 << 20

// A Spool is empty as its zero value.
type Spool struct {
	file   *os.File // nameless, so that nothing is left however the process ends
	recent []byte
}

func (s *Spool) Write(p []byte) (int, error) {
	if s.recent = append(s.recent, p...); len(s.recent) < SpoolInMemory {
		return len(p), nil
	}
	if err := s.spill(); err != nil {
		return 0, fmt.Errorf("%w; set TMPDIR to a folder with room", err)
	}
	return len(p), nil
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "seqtile"); err != nil {
			return err
		}
		if err := os.Remove(s.file.Name()); err != nil {
			return err
		}
	}
	_, err = s.file.Write(s.recent)
	s.recent = s.recent[:0]
	return err
}

// MoveTo writes out and forgets all that the spool holds.
func (s *Spool) MoveTo(w io.Writer) error {
	if file := s.file; file != nil {
		s.file = nil
		defer file.Close()
		if _, err := file.Seek(0, io.SeekStart); err != nil {
			return err
		}
		if _, err := io.Copy(w, file); err != nil {
			return err
		}
	}
	_, err := w.Write(s.recent)
	s.recent = s.recent[:0]
	return err
}
