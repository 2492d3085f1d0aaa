package dp

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// A Kind is a column of an alignment, as its letter in a CIGAR string.
type Kind byte

// The kinds of column.
const (
	Identical Kind = '='
	Different Kind = 'X'
	Undecided Kind = '?' // with an ambiguous residue; a finished alignment has Different
	Insertion Kind = 'I' // a residue of the query alone
	Deletion  Kind = 'D' // a residue of the reference alone
)

// An Op is a run of columns of one kind.
type Op struct {
	Length uint32
	Kind   Kind
}

// IsGap reports whether the columns hold a residue of one side only.
func (o Op) IsGap() bool { return o.Kind == Insertion || o.Kind == Deletion }

// Spans returns the residues of each side that the columns hold.
func (o Op) Spans() (ref, query int) {
	ref, query = int(o.Length), int(o.Length)
	if o.Kind == Insertion {
		ref = 0
	}
	if o.Kind == Deletion {
		query = 0
	}
	return ref, query
}

// A Cigar is the columns of an alignment.
type Cigar []Op

// Add returns c with n more columns.
func (c Cigar) Add(kind Kind, n int) Cigar {
	if last := len(c) - 1; last >= 0 && c[last].Kind == kind {
		c[last].Length += uint32(n)
	} else if n > 0 {
		c = append(c, Op{uint32(n), kind})
	}
	return c
}

// Join returns c followed by more.
func (c Cigar) Join(more Cigar) Cigar {
	if len(more) == 0 {
		return c
	}
	return append(c.Add(more[0].Kind, int(more[0].Length)), more[1:]...)
}

// Spans returns the residues of each side that the alignment holds.
func (c Cigar) Spans() (ref, query int) {
	for _, op := range c {
		r, q := op.Spans()
		ref, query = ref+r, query+q
	}
	return ref, query
}

// A Step is an operation, with the residues of each side that come before it.
type Step struct {
	Op
	Ref, Query int
}

// Steps yields the operations in turn.
func (c Cigar) Steps() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		var s Step
		for _, s.Op = range c {
			if !yield(s) {
				return
			}
			refs, queries := s.Spans()
			s.Ref, s.Query = s.Ref+refs, s.Query+queries
		}
	}
}

// AppendText appends the CIGAR string.
func (c Cigar) AppendText(b []byte) []byte {
	for _, op := range c {
		b = append(strconv.AppendUint(b, uint64(op.Length), 10), byte(op.Kind))
	}
	return b
}

// ParseCigar reads what AppendText writes.
func ParseCigar(text string) (c Cigar, err error) {
	for rest := text; rest != ""; {
		end := strings.IndexAny(rest, "=XID")
		n, err := strconv.ParseUint(rest[:max(end, 0)], 10, 32)
		if err != nil {
			return nil, fmt.Errorf("%.60q is not a CIGAR of =, X, I and D", text)
		}
		c, rest = c.Add(Kind(rest[end]), int(n)), rest[end+1:]
	}
	return c, nil
}

// Walk yields each operation with the offsets at which it starts, in the reference and in the query.
func (c Cigar) Walk() iter.Seq2[Op, Offsets] {
	return func(yield func(Op, Offsets) bool) {
		var at Offsets
		for _, op := range c {
			if !yield(op, at) {
				return
			}
			ref, query := op.Spans()
			at = Offsets{at.Ref + ref, at.Query + query}
		}
	}
}

// Offsets count from the start of an alignment, on the strands that align.
type Offsets struct{ Ref, Query int }
