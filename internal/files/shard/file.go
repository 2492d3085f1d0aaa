// Package shard cuts a run into parts that can be made apart, kept and merged.
//
// A run is a list of units, such as pairs or query records, whose rows follow
// each other in the output. A shard is a range of units. The same file format
// holds a finished shard, and the work that --resume keeps.
package shard

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
)

const (
	magic   = "seqtile-shard"
	version = "1"
	// maxFrame keeps a damaged length from asking for all memory.
	maxFrame = 1 << 30
)

// A Header says what a shard is part of.
type Header struct {
	Command     string `json:"command"`
	Format      string `json:"format"`
	Fingerprint string `json:"fingerprint"`
	Shard       int    `json:"shard"`
	Of          int    `json:"of"`
	// The shard has the units from one up to another.
	From int `json:"from"`
	To   int `json:"to"`
	// Names are those of a matrix's genomes, where its format needs them.
	Names []string `json:"names,omitempty"`
	// Inputs are those of a matrix that this shard has read, by their number in the run.
	Inputs map[int]Input `json:"inputs,omitempty"`
}

// An Input is one file as a shard found it.
type Input struct {
	Name    string `json:"name"`
	Digest  string `json:"digest"`
	Failure string `json:"failure,omitempty"`
}

// The kinds of frame.
const (
	headerFrame = "header"
	rowsFrame   = "rows"
	endFrame    = "end"
)

// A frame is a line "kind units length checksum", and then its payload. Rows
// complete that many units; with none, the next frame goes on with the same unit.
type frame struct {
	kind    string
	units   int
	payload []byte
}

func (f frame) line() string {
	start := fmt.Sprintf("%s %d %d ", f.kind, f.units, len(f.payload))
	return fmt.Sprintf("%s%08x\n", start, crc32.Update(crc32.ChecksumIEEE([]byte(start)), crc32.IEEETable, f.payload))
}

func (f frame) writeTo(w io.Writer) error {
	_, err := w.Write(append([]byte(f.line()), f.payload...))
	return err
}

func writeHeader(w io.Writer, h Header) error {
	payload, err := json.Marshal(h)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(w, magic+" "+version+"\n"); err != nil {
		return err
	}
	return frame{headerFrame, 0, append(payload, '\n')}.writeTo(w)
}

var (
	errCutOff  = errors.New("the shard is cut off; run it again")
	errDamaged = errors.New("the shard is damaged; run it again")
)

// A reader reads a shard's frames.
type reader struct {
	Header
	r       *bufio.Reader
	offset  int64 // after the last frame
	payload bytes.Buffer
}

func newReader(source *bufio.Reader) (*reader, error) {
	r := &reader{r: source}
	first, err := source.ReadSlice('\n')
	r.offset = int64(len(first))
	switch name, number, _ := strings.Cut(strings.TrimSuffix(string(first), "\n"), " "); {
	case errors.Is(err, io.EOF) && bytes.HasPrefix([]byte(magic+" "+version), first):
		return nil, errCutOff
	case name != magic:
		return nil, errors.New("this is not a shard; make one with --shard K/N")
	case strings.HasSuffix(number, "\r"):
		return nil, errors.New("the shard's line ends have been changed; copy it as binary")
	case number != version:
		return nil, fmt.Errorf("the shard has version %.20q, which this seqtile does not read", number)
	}
	f, err := r.next()
	if err != nil {
		return nil, err
	}
	if f.kind != headerFrame || json.Unmarshal(f.payload, &r.Header) != nil || r.Shard < 1 || r.Shard > r.Of || r.Of > maxShards {
		return nil, errDamaged
	}
	return r, nil
}

// next returns a frame whose payload is valid until the next call.
func (r *reader) next() (f frame, err error) {
	raw, err := r.r.ReadSlice('\n')
	line, length := string(raw), 0
	if err == nil {
		if _, err := fmt.Sscan(line, &f.kind, &f.units, &length); err != nil || length < 0 || length > maxFrame {
			return f, errDamaged
		}
		r.payload.Reset()
		_, err = io.CopyN(&r.payload, r.r, int64(length))
	}
	switch f.payload = r.payload.Bytes(); {
	case errors.Is(err, io.EOF):
		return f, errCutOff
	case errors.Is(err, bufio.ErrBufferFull), err == nil && f.line() != line:
		return f, errDamaged
	}
	r.offset += int64(len(line) + length)
	return f, err
}

// copyRows writes the rows of a whole shard to w.
func (r *reader) copyRows(w io.Writer) error {
	for units := 0; ; {
		f, err := r.next()
		switch {
		case err != nil:
			return err
		case f.kind == rowsFrame:
			if _, err := w.Write(f.payload); err != nil {
				return err
			}
			units += f.units
			continue
		}
		if _, err := r.r.ReadByte(); f.kind != endFrame || units != r.To-r.From || !errors.Is(err, io.EOF) {
			return errDamaged
		}
		return nil
	}
}
