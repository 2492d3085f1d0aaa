// Package delta makes and applies .bmv files, which docs/deltas.md specifies.
package delta

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"hash/crc32"
	"slices"

	"github.com/klauspost/compress/zstd"

	"github.com/seqtile/seqtile/internal/base/parallel"
)

const (
	magic   = "\x89BMV\r\n\x1a\n"
	version = 1
	// window bounds the memory that a stream can ask of a reader.
	window = 1 << 20
)

// A header follows the magic number.
type header struct {
	Version  byte
	Mode     mode
	Old, New fileID
}

type fileID struct {
	Length uint64
	Sum    [sha256.Size]byte
}

func identify(data []byte) fileID { return fileID{uint64(len(data)), sha256.Sum256(data)} }

// Diff returns a delta that builds updated from old. By lines, it covers whole lines and looks for no FASTA.
func Diff(ctx context.Context, old, updated []byte, byLines bool, threads int) ([]byte, error) {
	h := header{Version: version}
	if !byLines {
		h.Mode = chooseMode(updated)
	}
	var from, to parts
	err := parallel.Do(ctx, threads,
		func(context.Context) error { h.Old, from = identify(old), takeApart(old, h.Mode); return nil },
		func(context.Context) error { h.New, to = identify(updated), takeApart(updated, h.Mode); return nil })
	if err != nil {
		return nil, err
	}
	var residues, headers *edits
	if byLines {
		residues = newEdits(old, updated, coverLines(old, updated), false)
	} else if residues, err = editsBetween(ctx, from.residues, to.residues, h.Mode == asNucleotides, threads); err != nil {
		return nil, err
	}
	streams := residues.streams()
	if h.Mode != asBytes {
		if headers, err = editsBetween(ctx, from.headers, to.headers, false, threads); err != nil {
			return nil, err
		}
		streams = slices.Concat(streams, headers.streams(), [][]byte{to.lines, to.spelling})
	}
	return assemble(h, streams)
}

func editsBetween(ctx context.Context, source, target []byte, bases bool, threads int) (*edits, error) {
	moves, err := cover(ctx, source, target, bases, threads)
	if err != nil {
		return nil, err
	}
	if bases {
		source = withOtherStrand(source)
	}
	return newEdits(source, target, widen(source, target, moves, bases), bases), nil
}

func assemble(h header, streams [][]byte) ([]byte, error) {
	file, err := binary.Append([]byte(magic), binary.LittleEndian, h)
	if err != nil {
		return nil, err
	}
	encoder, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(window),
		zstd.WithEncoderCRC(false), zstd.WithAllLitEntropyCompression(true), zstd.WithSingleSegment(false))
	if err != nil {
		return nil, err
	}
	for _, stream := range streams {
		frame := encoder.EncodeAll(stream, nil)
		file = append(appendNumbers(file, uint64(len(frame))), frame...)
	}
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file)), nil
}
