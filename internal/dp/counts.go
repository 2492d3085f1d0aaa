package dp

// LongGap is the length from which a gap is an event of its own, and is left out of identity.
const LongGap = 50

// LongestGap is the longest insertion or deletion within one alignment.
const LongestGap = 10_000

// Counts are the sums over the columns of alignments.
type Counts struct {
	Identical, Different int
	// Unknown are the columns that pair an ambiguous residue, and KnownRef and KnownQuery the other residues in them.
	Unknown, KnownRef, KnownQuery int
	// Gaps and ShortGaps are those that are differences. GapColumns are of all gaps.
	Gaps, ShortGaps, GapColumns int
	// ShortInserted and ShortDeleted are the known residues in those short gaps.
	ShortInserted, ShortDeleted int
	// Ambiguous are the columns, gaps included, that hold an ambiguous residue.
	Ambiguous int
}

// Add adds other counts.
func (n *Counts) Add(m Counts) {
	*n = Counts{
		n.Identical + m.Identical, n.Different + m.Different, n.Unknown + m.Unknown, n.KnownRef + m.KnownRef, n.KnownQuery + m.KnownQuery,
		n.Gaps + m.Gaps, n.ShortGaps + m.ShortGaps, n.GapColumns + m.GapColumns,
		n.ShortInserted + m.ShortInserted, n.ShortDeleted + m.ShortDeleted, n.Ambiguous + m.Ambiguous,
	}
}

// AddOp adds columns. It takes their residues as known, unless they are undecided.
func (n *Counts) AddOp(op Op) {
	ref, query := op.Spans()
	switch op.Kind {
	case Identical:
		n.Identical += ref
	case Different:
		n.Different += ref
	case Undecided:
		n.Unknown += ref
	default:
		if n.Gaps, n.GapColumns = n.Gaps+1, n.GapColumns+ref+query; op.Length < LongGap {
			n.ShortGaps, n.ShortDeleted, n.ShortInserted = n.ShortGaps+1, n.ShortDeleted+ref, n.ShortInserted+query
		}
	}
}

// Counts returns the sums over c, as if all its residues were known.
func (c Cigar) Counts() (n Counts) {
	for _, op := range c {
		n.AddOp(op)
	}
	return n
}

// Columns returns the number of all columns.
func (n Counts) Columns() int { return n.Identical + n.Edits() }

// Edits returns the columns that are not identical.
func (n Counts) Edits() int { return n.Different + n.Unknown + n.GapColumns }

// RefAligned returns the known residues of the reference that are aligned, long gaps left out.
func (n Counts) RefAligned() int { return n.Identical + n.Different + n.ShortDeleted + n.KnownRef }

// QueryAligned is RefAligned for the query.
func (n Counts) QueryAligned() int { return n.Identical + n.Different + n.ShortInserted + n.KnownQuery }

// Identity returns the share of identical columns, unknown ones and long gaps left out, or false if there are none.
func (n Counts) Identity() (float64, bool) {
	columns := n.Identical + n.Different + n.ShortDeleted + n.ShortInserted
	return float64(n.Identical) / float64(max(columns, 1)), columns > 0
}
