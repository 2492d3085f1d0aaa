package collate

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/dp/bitlcs"
)

// A unit is a kind of symbol, and what counts as agreement for it.
type unit[T comparable] struct {
	name      string
	window    int // the most symbols searched for a place to resume
	seed      int // so many equal symbols in a row are rarely chance
	percent   int // of a stretch that must be in its LCS for the stretch to agree
	separator string

	commonPrefix func(a, b []T) int
	hash         func(T) uint64
	appendText   func([]byte, T) []byte
	// number returns both sequences as dense symbols.
	number func(a, b []T) (x, y []bitlcs.Symbol)
}

// The windows. Lines and words stop short of theirs at maxWindowBytes.
const (
	ResidueWindow  = 1_000_000
	TokenWindow    = 100_000
	maxWindowBytes = 8 << 20
)

var residues = unit[byte]{
	name: "residue", window: ResidueWindow, seed: 24, percent: 85,
	commonPrefix: commonBytes,
	hash:         func(b byte) uint64 { return uint64(b) },
	appendText:   func(text []byte, b byte) []byte { return append(text, b) },
	number: func(a, b []byte) (x, y []bitlcs.Symbol) {
		both := make([]bitlcs.Symbol, 0, len(a)+len(b))
		for _, side := range [2][]byte{a, b} {
			for _, residue := range side {
				both = append(both, bitlcs.Symbol(residue))
			}
		}
		return both[:len(a)], both[len(a):]
	},
}

func commonBytes(a, b []byte) int {
	const block = 64
	n, limit := 0, min(len(a), len(b))
	for n+block <= limit && [block]byte(a[n:]) == [block]byte(b[n:]) {
		n += block
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func tokens(name string, seed int, separator string) unit[string] {
	// Hashes only propose places, in the order of their positions, so a random seed changes no result.
	hashSeed := maphash.MakeSeed()
	return unit[string]{
		name: name, window: TokenWindow, seed: seed, percent: 70, separator: separator,
		commonPrefix: func(a, b []string) (n int) {
			for n < min(len(a), len(b)) && a[n] == b[n] {
				n++
			}
			return n
		},
		hash:       func(s string) uint64 { return maphash.String(hashSeed, s) },
		appendText: func(text []byte, s string) []byte { return append(text, s...) },
		number: func(a, b []string) (x, y []bitlcs.Symbol) {
			numbers, both := map[string]bitlcs.Symbol{}, make([]bitlcs.Symbol, 0, len(a)+len(b))
			for _, token := range slices.Concat(a, b) {
				if _, ok := numbers[token]; !ok {
					numbers[token] = bitlcs.Symbol(len(numbers))
				}
				both = append(both, numbers[token])
			}
			return both[:len(a)], both[len(a):]
		},
	}
}

// A stream holds the symbols of one record that have been read but not yet passed.
type stream[T comparable] struct {
	name   string // "" if this side has no such record
	held   []T
	buffer []T
	ended  bool
	err    error
	// read appends some symbols, given those that are held. It appends none, with no error, if those take too much memory.
	read func(held []T) ([]T, error)
	// batch is the room that read needs.
	batch int
}

// peek returns the next n symbols, or all that are left.
func (s *stream[T]) peek(n int) []T {
	for len(s.held) < n && !s.ended {
		if cap(s.held)-len(s.held) < s.batch {
			if need := len(s.held) + s.batch; 2*need > 3*cap(s.buffer)/2 {
				s.buffer = make([]T, 0, 2*need)
			}
			s.held = append(s.buffer[:0], s.held...)
		}
		before := len(s.held)
		var err error
		if s.held, err = s.read(s.held); err != nil {
			if s.ended = true; !errors.Is(err, io.EOF) {
				s.err = err
			}
		} else if len(s.held) == before {
			break
		}
	}
	return s.held[:min(n, len(s.held))]
}

// endsWithin reports whether the record has no more than n symbols left.
func (s *stream[T]) endsWithin(n int) bool { return len(s.peek(n+1)) <= n && s.ended }

func (s *stream[T]) pass(n int) { s.held = s.held[n:] }

// newResidueStream reads in upper case, and with U as T if rna is set.
func newResidueStream(r io.Reader, rna bool) *stream[byte] {
	const batch = 64 << 10
	return &stream[byte]{batch: batch, read: func(held []byte) ([]byte, error) {
		fresh := held[len(held):][:batch]
		n, err := io.ReadAtLeast(r, fresh, 1)
		for i := 0; i < n; i += 8 { // letters have bit 6, which '*' lacks
			word := binary.LittleEndian.Uint64(fresh[i:])
			binary.LittleEndian.PutUint64(fresh[i:], word&^(word>>1&0x2020202020202020))
		}
		if rna && bytes.IndexByte(fresh[:n], 'U') >= 0 {
			copy(fresh, bytes.ReplaceAll(fresh[:n], []byte("U"), []byte("T")))
		}
		return held[:len(held)+n], err
	}}
}

// newTokenStream reads words, or lines with their ends.
func newTokenStream(r io.Reader, side int, opts Options) *stream[string] {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, opts.LongestToken)
	if scanner.Split(scanWholeLines); opts.Unit == "word" {
		scanner.Split(bufio.ScanWords)
	}
	var starts []int // the bytes read up to the start of each token that may still be held
	total := 0
	return &stream[string]{batch: 1, read: func(held []string) ([]string, error) {
		if starts = starts[len(starts)-len(held):]; !opts.Exact && len(held) > 1 && total-starts[0] > maxWindowBytes {
			return held, nil
		}
		if scanner.Scan() {
			starts, total = append(starts, total), total+len(scanner.Bytes())
			return append(held, scanner.Text()), nil
		}
		switch err := scanner.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return held, TooLongError{side}
		case err != nil:
			return held, err
		}
		return held, io.EOF
	}}
}

func scanWholeLines(data []byte, atEnd bool) (int, []byte, error) {
	n := bytes.IndexByte(data, '\n') + 1
	if n == 0 && atEnd {
		n = len(data)
	}
	if n == 0 {
		return 0, nil, nil
	}
	return n, data[:n], nil
}
