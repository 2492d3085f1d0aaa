package delta

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/zstd"
)

var (
	// ErrWrongOld says that a delta was made from another file.
	ErrWrongOld = errors.New("this is not the file that the delta was made from")
	// ErrDamaged says that a delta does not hold together.
	ErrDamaged = errors.New("the delta is damaged or cut off")
)

// A Delta is a file whose own checksum is right.
type Delta struct {
	header
	frames [][]byte
}

// Parse checks a delta.
func Parse(file []byte) (*Delta, error) {
	rest, ok := bytes.CutPrefix(file, []byte(magic))
	switch {
	case !ok && !bytes.HasPrefix([]byte(magic), file):
		return nil, errors.New("this is not a delta made by seqtile diff")
	case !ok || len(rest) < binary.Size(header{})+crc32.Size:
		return nil, ErrDamaged
	case rest[0] != version:
		return nil, fmt.Errorf("the delta has version %d, which this seqtile does not read, or is damaged", rest[0])
	case crc32.ChecksumIEEE(file[:len(file)-crc32.Size]) != binary.LittleEndian.Uint32(file[len(file)-crc32.Size:]):
		return nil, ErrDamaged
	}
	d := new(Delta)
	n, _ := binary.Decode(rest, binary.LittleEndian, &d.header) // the length has been checked
	want := 2*streamsOfEdits + 2
	if d.Mode == asBytes {
		want = streamsOfEdits
	}
	for rest = rest[n : len(rest)-crc32.Size]; len(d.frames) < want; {
		size, n := binary.Uvarint(rest)
		if n <= 0 || size > uint64(len(rest)-n) {
			return nil, ErrDamaged
		}
		d.frames, rest = append(d.frames, rest[n:][:size]), rest[n:][size:]
	}
	if len(rest) > 0 || d.Mode > asNucleotides {
		return nil, ErrDamaged
	}
	return d, nil
}

// Apply writes the new file, and returns its length. It checks old before it
// writes anything. Its memory depends on old alone, whatever the delta claims.
func (d *Delta) Apply(w io.Writer, old []byte) (int, error) {
	if identify(old) != d.Old {
		return 0, ErrWrongOld
	}
	streams := make([]*bufio.Reader, len(d.frames))
	for i, frame := range d.frames {
		decoder, err := zstd.NewReader(bytes.NewReader(frame), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(window))
		if err != nil {
			return 0, err
		}
		defer decoder.Close()
		streams[i] = bufio.NewReader(decoder)
	}
	from := takeApart(old, d.Mode)
	var content io.Reader = newEditReader(from.residues, streams, d.Mode == asNucleotides)
	if d.Mode != asBytes {
		layout := streams[2*streamsOfEdits:]
		if d.Mode == asNucleotides {
			content = &spellingReader{bases: content, runs: layout[1]}
		}
		content = &lineReader{residues: bufio.NewReader(content), headers: newEditReader(from.headers, streams[streamsOfEdits:], false), runs: layout[0]}
	}
	sum, buffer := sha256.New(), make([]byte, 64<<10)
	for left := d.New.Length; left > 0; left -= uint64(len(buffer)) {
		buffer = buffer[:min(left, uint64(len(buffer)))]
		if _, err := io.ReadFull(content, buffer); err != nil {
			return 0, ErrDamaged
		}
		if _, err := io.MultiWriter(sum, w).Write(buffer); err != nil {
			return 0, err
		}
	}
	if [sha256.Size]byte(sum.Sum(nil)) != d.New.Sum {
		return 0, ErrDamaged
	}
	return int(d.New.Length), nil
}
