package local

// rowLanes is the number of cells in a vector, and in a word of the trace.
const rowLanes = 8

// A mark is one fact about a cell that the way back needs.
type mark uint

const (
	paired           mark = iota // its best path ends in a pair
	endsInsertion                // its best path ends in an insertion
	extendsInsertion             // its best insertion is longer than one residue
	opensDeletion                // no cell before it is a better start for a deletion
)

// bit places the marks in the order in which AVX2 packs them.
func (m mark) bit(cell uint) uint32 { return 1 << (cell&4<<2 | uint(m)<<2 | cell&3) }

// A row is one residue of the query against a stretch of the reference.
type row struct {
	// By diagonal, with one cell more than ref: the scores of all paths, and of
	// those that end in an insertion. They hold the row before, and are overwritten.
	best, inserted []int32
	ref            []byte
	trace          []uint32
	scores         *[Codes]int8
	open, extend   int32
}

// fillPlain returns the row's highest score.
func (r *row) fillPlain() (highest int32) {
	clear(r.trace)
	// Raised by the cost of extending a gap from the row's start, the best start of a deletion is a running maximum.
	var ramp, start int32
	for k, code := range r.ref {
		pair := r.best[k] + int32(r.scores[code%Codes])
		opened, extended := r.best[k+1]-r.open, r.inserted[k+1]
		inserted := max(opened, extended) - r.extend
		own := max(pair, inserted, 0)
		start = max(start, own+ramp)
		best := max(own, start-ramp-r.open)
		marks := paired.when(best == pair) | endsInsertion.when(best == inserted) |
			extendsInsertion.when(extended > opened) | opensDeletion.when(start == own+ramp)
		r.trace[k/rowLanes] |= marks * paired.bit(uint(k))
		r.best[k], r.inserted[k], highest, ramp = best, inserted, max(highest, best), ramp+r.extend
	}
	return highest
}

// when returns the mark's bit for the first cell if the fact holds.
func (m mark) when(holds bool) (bit uint32) {
	if holds {
		bit = m.bit(0)
	}
	return bit
}
