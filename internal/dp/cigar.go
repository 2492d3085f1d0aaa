package dp

import (
	"fmt"
	"strconv"
	"strings"
)

// A Kind is a column of an alignment, as its letter in a CIGAR string.
type Kind byte

// The kinds of column.
const (
	Identical Kind = '='
	Different Kind = 'X'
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
	switch n := int(o.Length); o.Kind {
	case Insertion:
		return 0, n
	case Deletion:
		return n, 0
	default:
		return n, n
	}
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

// AppendText appends the CIGAR string.
func (c Cigar) AppendText(b []byte) []byte {
	for _, op := range c {
		b = append(strconv.AppendUint(b, uint64(op.Length), 10), byte(op.Kind))
	}
	return b
}

// LongGap is the length from which a gap is an event of its own, and is left out of identity.
const LongGap = 50

// Counts are the sums over an alignment's columns.
type Counts struct {
	Identical, Different int
	Gaps, GapColumns     int
	ShortGaps            int
	// ShortInserted and ShortDeleted are the columns in gaps shorter than LongGap.
	ShortInserted, ShortDeleted int
}

// Count adds the columns of c.
func (n *Counts) Count(c Cigar) {
	for _, op := range c {
		ref, query := op.Spans()
		switch op.Kind {
		case Identical:
			n.Identical += ref
		case Different:
			n.Different += ref
		default:
			if n.Gaps, n.GapColumns = n.Gaps+1, n.GapColumns+ref+query; op.Length < LongGap {
				n.ShortGaps, n.ShortDeleted, n.ShortInserted = n.ShortGaps+1, n.ShortDeleted+ref, n.ShortInserted+query
			}
		}
	}
}

// Counts returns the sums over c.
func (c Cigar) Counts() (n Counts) {
	n.Count(c)
	return n
}

// Columns returns the number of all columns.
func (n Counts) Columns() int { return n.Identical + n.Different + n.GapColumns }

// RefAligned returns the residues of the reference that are aligned, long gaps left out.
func (n Counts) RefAligned() int { return n.Identical + n.Different + n.ShortDeleted }

// QueryAligned is RefAligned for the query.
func (n Counts) QueryAligned() int { return n.Identical + n.Different + n.ShortInserted }

// Identity returns the share of identical columns, long gaps left out, or false if there are no columns.
func (n Counts) Identity() (float64, bool) {
	columns := n.RefAligned() + n.ShortInserted
	return float64(n.Identical) / float64(max(columns, 1)), columns > 0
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
