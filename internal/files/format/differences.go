package format

import (
	"cmp"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

// Differences gathers each difference until the sides agree again, and writes its row.
type Differences struct {
	w       io.Writer
	err     error
	pending [2]pendingSide
	row     Row
	escaped []byte

	Rows            int
	warnings        []string
	same, different int // symbols, of both sides
}

type pendingSide struct {
	name          string
	start, length int
	text          outfile.Spool
}

// NewDifferences writes the header.
func NewDifferences(w io.Writer) *Differences {
	_, err := w.Write(Header("type a_name a_start a_end b_name b_start b_end a_text b_text"))
	return &Differences{w: w, err: err}
}

// Err returns the first error of writing.
func (r *Differences) Err() error { return r.err }

// Begin starts a pair of records.
func (r *Differences) Begin(a, b string) {
	r.pending[0].name, r.pending[0].start, r.pending[1].name, r.pending[1].start = a, 0, b, 0
}

// Differ adds symbols of one side.
func (r *Differences) Differ(side, symbols int, text []byte) {
	p := &r.pending[side]
	r.escaped = AppendCell(r.escaped[:0], text, p.length == 0)
	_, err := p.text.Write(r.escaped)
	r.err, p.length, r.different = cmp.Or(r.err, err), p.length+symbols, r.different+symbols
}

// Agree ends a difference, and passes so many symbols.
func (r *Differences) Agree(n int) {
	r.endDifference()
	r.pending[0].start += n
	r.pending[1].start += n
	r.same += 2 * n
}

// Lose warns of a difference that has outgrown the window.
func (r *Differences) Lose(unit string, window int) {
	const mostWarnings = 10
	if a := r.pending[0]; len(r.warnings) < mostWarnings {
		r.warnings = append(r.warnings, fmt.Sprintf("from %.60q position %d the inputs do not agree again within the window of %s; the stretch is listed as one difference",
			a.name, a.start, human.Count(window, unit)))
	}
}

func (r *Differences) endDifference() {
	a, b := &r.pending[0], &r.pending[1]
	kind := "substitution"
	switch {
	case a.length == 0 && b.length == 0:
		return
	case a.length == 0:
		kind = "insertion"
	case b.length == 0:
		kind = "deletion"
	}
	r.row = r.row[:0].Word(kind)
	for _, p := range [2]*pendingSide{a, b} {
		r.row = r.row.Name(cmp.Or(p.name, Missing)).Ints(p.start, p.start+p.length)
		p.start, p.length = p.start+p.length, 0
	}
	write := func(text []byte) error { _, err := r.w.Write(text); return err }
	r.err = cmp.Or(r.err, write(r.row), a.text.MoveTo(r.w), write(tab), b.text.MoveTo(r.w), write(newline))
	r.Rows++
}

var tab, newline = []byte{'\t'}, []byte{'\n'}

// Warnings include the advice that inputs which are mostly different call for.
func (r *Differences) Warnings() []string {
	const fewest = 1000
	if r.different >= fewest && 2*r.different > r.same {
		return append(r.warnings, fmt.Sprintf("%s of the inputs lies in differences, so they are not collinear; seqtile compare finds moved and inverted blocks",
			human.Percent(float64(r.different)/float64(r.different+r.same))))
	}
	return r.warnings
}
