package cohort

import (
	"encoding/binary"
	"slices"
	"sort"
)

// The letters of a row: the bases by their codes, and those of a column without one.
const (
	Bases   = "ACGT"
	Unknown = 'N'
	Deleted = '-'
	// repeated is shown as Unknown.
	repeated = 'R'
)

// baseBits has, for each base, the bit of its code. It is 0 for other letters.
var baseBits = [256]uint8{'A': 1, 'C': 2, 'G': 4, 'T': 8}

// A Row is a genome on the reference's columns: its patches, rising, and the reference's letter everywhere else.
type Row []patch

// A patch gives a range of columns one letter.
type patch struct {
	start, end uint32
	letter     byte
}

func (p patch) isBase() bool { return baseBits[p.letter] != 0 }

func (p patch) shown() byte {
	if p.letter == repeated {
		return Unknown
	}
	return p.letter
}

func (r Row) with(start, end int, letter byte) Row {
	if start >= end {
		return r
	}
	if last := len(r) - 1; last >= 0 && int(r[last].end) == start && r[last].letter == letter {
		r[last].end = uint32(end)
		return r
	}
	return append(r, patch{uint32(start), uint32(end), letter})
}

// overlay returns the row with the patches of another on top of its own.
func (r Row) overlay(top Row) Row {
	if len(top) == 0 {
		return r
	}
	both, reached := make(Row, 0, len(r)+len(top)), uint32(0)
	for _, p := range r {
		for ; len(top) > 0 && top[0].start < p.end; top = top[1:] {
			both = both.with(int(max(p.start, reached)), int(top[0].start), p.letter).with(int(top[0].start), int(top[0].end), top[0].letter)
			reached = top[0].end
		}
		both = both.with(int(max(p.start, reached)), int(p.end), p.letter)
	}
	return append(both, top...)
}

// from returns the patches that end after a column.
func (r Row) from(column int) Row {
	return r[sort.Search(len(r), func(i int) bool { return int(r[i].end) > column }):]
}

// fill writes the patches over letters that start at a column.
func (r Row) fill(letters []byte, start int) {
	for _, p := range r.from(start) {
		if int(p.start) >= start+len(letters) {
			break
		}
		part, letter := letters[max(0, int(p.start)-start):min(len(letters), int(p.end)-start)], p.shown()
		for i := range part {
			part[i] = letter
		}
	}
}

// lacks reports whether a patch leaves one of some columns without a base.
func (r Row) lacks(start, end int) bool {
	for _, p := range r.from(start) {
		if int(p.start) >= end || !p.isBase() {
			return int(p.start) < end
		}
	}
	return false
}

// count returns the columns that patches give a letter.
func (r Row) count(letter byte) (n int) {
	for _, p := range r {
		if p.letter == letter {
			n += int(p.end - p.start)
		}
	}
	return n
}

// encodedPatch is the bytes of a patch in a spool.
const encodedPatch = 9

func (r Row) appendEncoded(b []byte) []byte {
	for _, p := range r {
		b = append(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(b, p.start), p.end), p.letter)
	}
	return b
}

func (r Row) appendDecoded(b []byte) Row {
	for p := range slices.Chunk(b, encodedPatch) {
		r = append(r, patch{binary.LittleEndian.Uint32(p), binary.LittleEndian.Uint32(p[4:]), p[8]})
	}
	return r
}
