package blockmove

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/sequence"
)

// Apply returns the residues that a script builds from ref. If ref has groups,
// a move gives the reference's member of each group.
func Apply(ref *sequence.Genome, script iter.Seq[Edit]) ([]byte, error) {
	if ref == nil {
		return nil, seed.ErrNoGenome
	}
	var built []byte
	for edit := range script {
		m := edit.Move
		switch {
		case len(edit.Add) > 0:
			built = append(built, edit.Add...)
			continue
		case m.RefRecord < 0 || m.RefRecord >= ref.Records() || !within(m.RefStart, m.Length, ref.RecordLen(m.RefRecord)),
			m.Reverse && ref.Alphabet() != sequence.DNA:
			return nil, fmt.Errorf("the move %+v does not fit the reference", m)
		}
		if built = ref.AppendResidues(built, m.RefRecord, m.RefStart, m.RefStart+m.Length); m.Reverse {
			packed.ReverseComplement(built[len(built)-m.Length:])
		}
	}
	return built, nil
}

func within(start, length, size int) bool { return start >= 0 && length >= 0 && length <= size-start }

// ApplyInPlace turns the source in buffer into the target, as the paper does for a
// screen: by deleting, inserting, moving and copying within the buffer, which
// never holds more than the longer of the two. It grows the buffer only if its
// capacity is less. Moves must be forward, from record 0. After an error the buffer is as it was.
//
// It takes time in proportion to the buffer's length times the edits.
func ApplyInPlace(buffer []byte, script []Edit) ([]byte, error) {
	e := editor{places: slices.Repeat([]int{unused}, len(buffer)), waiting: make([]bool, len(buffer))}
	for _, edit := range script {
		m := edit.Move
		if len(edit.Add) > 0 {
			continue
		}
		if m.RefRecord != 0 || m.Reverse || !within(m.RefStart, m.Length, len(buffer)) {
			return buffer, errors.New("a move is reversed, or lies outside the buffer")
		}
		for i := range m.Length {
			e.waiting[m.RefStart+i] = true
		}
	}
	e.buffer = buffer[:0]
	for i, symbol := range buffer {
		if e.waiting[i] {
			e.places[i], e.buffer = len(e.buffer), append(e.buffer, symbol)
		}
	}
	for _, edit := range script {
		if len(edit.Add) > 0 {
			e.insert(edit.Add)
			continue
		}
		for from, to := edit.Move.RefStart, edit.Move.RefStart+edit.Move.Length; from < to; {
			from += e.take(from, to)
		}
	}
	return e.buffer, nil
}

const unused = -1

// An editor's buffer holds, before end, the target so far and the symbols that were passed over.
type editor struct {
	buffer  []byte
	end     int    // the paper's t, plus 1
	places  []int  // the paper's A: where each symbol of the source is now
	waiting []bool // whether it is needed, and not yet in the target
}

func (e *editor) shift(from, to, by int) {
	for i, place := range e.places {
		if from <= place && place < to {
			e.places[i] += by
		}
	}
}

func (e *editor) insert(symbols []byte) {
	e.shift(e.end, len(e.buffer), len(symbols))
	e.buffer, e.end = slices.Insert(e.buffer, e.end, symbols...), e.end+len(symbols)
}

// take adds to the target as many symbols of the source, from one up to another, as lie together in one state.
func (e *editor) take(from, to int) (n int) {
	start := e.places[from]
	for n = 1; from+n < to && e.places[from+n] == start+n && e.waiting[from+n] == e.waiting[from] && start+n != e.end; {
		n++
	}
	switch {
	case start >= e.end: // it stays where it is, and what lies before it waits
		e.end = start + n
	case e.waiting[from]:
		slices.Reverse(e.buffer[start : start+n])
		slices.Reverse(e.buffer[start+n : e.end])
		slices.Reverse(e.buffer[start:e.end])
		e.shift(start+n, e.end, -n)
		for i := range n {
			e.places[from+i] = e.end - n + i
		}
	default:
		e.insert(e.buffer[start : start+n])
	}
	clear(e.waiting[from : from+n])
	return n
}
