package canvas

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/zlib"
)

// Encode does without image/png, whose search for each row's best filter takes
// longer than comparing two bacteria, and gains little on flat colours.
func (r *raster) Encode(w io.Writer) error {
	const bitDepth, rgb, indexed = 8, 2, 3
	var pixels bytes.Buffer
	z, err := zlib.NewWriterLevel(&pixels, zlib.BestSpeed)
	if err != nil {
		return err
	}
	_, err = z.Write(r.rows)
	if err := errors.Join(err, z.Close()); err != nil {
		return err
	}
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(r.bounds.Dx())), uint32(r.bounds.Dy()))
	file := []byte("\x89PNG\r\n\x1a\n")
	if r.palette == nil {
		file = appendChunk(file, "IHDR", append(header, bitDepth, rgb, 0, 0, 0))
	} else {
		var colors []byte
		for _, c := range r.palette.colors {
			colors = append(colors, c.R, c.G, c.B)
		}
		file = appendChunk(appendChunk(file, "IHDR", append(header, bitDepth, indexed, 0, 0, 0)), "PLTE", colors)
	}
	_, err = w.Write(appendChunk(appendChunk(file, "IDAT", pixels.Bytes()), "IEND", nil))
	return err
}

func appendChunk(file []byte, kind string, content []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(content)))
	start := len(file)
	file = append(append(file, kind...), content...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}
