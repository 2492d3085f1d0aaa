package format

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/seqtile/seqtile/internal/files/input"
)

// A Square collects distances from rows of two genomes' numbers and their distance.
// A genome that is in no row, because its file was bad, is left out.
type Square struct {
	names     []string
	seen      []bool
	distances []float32 // the lower triangle
	rest      []byte    // of a row that is not yet whole
}

// NewSquare returns an empty square for the named genomes.
func NewSquare(names []string) *Square {
	n := len(names)
	return &Square{names: names, seen: make([]bool, n), distances: make([]float32, n*(n-1)/2)}
}

func (s *Square) cell(a, b int) *float32 { return &s.distances[max(a, b)*(max(a, b)-1)/2+min(a, b)] }

func (s *Square) Write(p []byte) (int, error) {
	rows := append(s.rest, p...) //nolint:gocritic // s.rest is set from it below
	for line, rest, whole := bytes.Cut(rows, []byte{'\n'}); whole; line, rest, whole = bytes.Cut(rows, []byte{'\n'}) {
		if !s.add(strings.Split(string(line), "\t")) {
			return 0, fmt.Errorf("%.60q is not a row of distances", line)
		}
		rows = rest
	}
	s.rest = append(s.rest[:0], rows...)
	return len(p), nil
}

func (s *Square) add(fields []string) bool {
	if len(fields) != 3 {
		return false
	}
	a, errA := strconv.Atoi(fields[0])
	b, errB := strconv.Atoi(fields[1])
	distance, err := strconv.ParseFloat(fields[2], 32)
	if errA != nil || errB != nil || err != nil || a < 0 || a >= b || b >= len(s.names) {
		return false
	}
	*s.cell(a, b), s.seen[a], s.seen[b] = float32(distance), true, true
	return true
}

// genomes returns the names of those that it has, and the distance between two by their place in that list.
func (s *Square) genomes() (names []string, distance func(i, j int) float64) {
	var numbers []int
	for number, name := range s.names {
		if s.seen[number] {
			numbers, names = append(numbers, number), append(names, name)
		}
	}
	return names, func(i, j int) float64 {
		if i == j {
			return 0
		}
		return float64(*s.cell(numbers[i], numbers[j]))
	}
}

// TreeName returns a name with '_' for what would end it in PHYLIP or FASTA, or in the Newick tree made from those.
func TreeName(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) || unicode.IsControl(c) || strings.ContainsRune("()[]:;,'", c) {
			return '_'
		}
		return c
	}, name)
}

// WritePHYLIP writes the relaxed square form.
func (s *Square) WritePHYLIP(w io.Writer) error {
	names, distance := s.genomes()
	for i, name := range names {
		names[i] = TreeName(name)
	}
	b := fmt.Appendf(nil, "%d\n", len(names))
	for i, name := range input.Numbered(names) {
		b = fmt.Appendf(b, "%-10s", name)
		for j := range names {
			b = AppendShare(append(b, ' '), distance(i, j))
		}
		if _, err := w.Write(append(b, '\n')); err != nil {
			return err
		}
		b = b[:0]
	}
	_, err := w.Write(b)
	return err
}
