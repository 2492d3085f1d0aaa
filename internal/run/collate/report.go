package collate

import (
	"cmp"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

// A report gathers each difference until the sides agree again, and writes its row.
type report struct {
	w       io.Writer
	err     error
	pending [2]pendingSide
	row     format.Row
	escaped []byte
	// lost is set while the current difference has outgrown the window.
	lost bool

	Outcome
	same, different int // symbols, of both sides
}

type pendingSide struct {
	name          string
	start, length int
	text          outfile.Spool
}

// An Outcome is what a collation has to say besides its rows.
type Outcome struct {
	Differences int
	Warnings    []string
}

func (r *report) begin(a, b string) {
	r.pending[0].name, r.pending[0].start, r.pending[1].name, r.pending[1].start = a, 0, b, 0
}

func (r *report) add(side, symbols int, text []byte) {
	p := &r.pending[side]
	r.escaped = format.AppendCell(r.escaped[:0], text, p.length == 0)
	_, err := p.text.Write(r.escaped)
	r.err, p.length, r.different = cmp.Or(r.err, err), p.length+symbols, r.different+symbols
}

func (r *report) agreed(n int) {
	r.endDifference()
	r.pending[0].start += n
	r.pending[1].start += n
	r.same += 2 * n
}

func (r *report) lose(unit string, window int) {
	const mostWarnings = 10
	if a := r.pending[0]; !r.lost && len(r.Warnings) < mostWarnings {
		r.Warnings = append(r.Warnings, fmt.Sprintf("from %.60q position %d the inputs do not agree again within the window of %s; the stretch is listed as one difference",
			a.name, a.start, human.Count(window, unit)))
	}
	r.lost = true
}

func (r *report) endDifference() {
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
		r.row = r.row.Name(cmp.Or(p.name, format.Missing)).Ints(p.start, p.start+p.length)
		p.start, p.length = p.start+p.length, 0
	}
	write := func(text []byte) error { _, err := r.w.Write(text); return err }
	r.err = cmp.Or(r.err, write(r.row), a.text.MoveTo(r.w), write(tab), b.text.MoveTo(r.w), write(newline))
	r.Differences, r.lost = r.Differences+1, false
}

var tab, newline = []byte{'\t'}, []byte{'\n'}

// outcome adds the advice that inputs which are mostly different call for.
func (r *report) outcome() Outcome {
	const fewest = 1000
	if r.different >= fewest && 2*r.different > r.same {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s of the inputs lies in differences, so they are not collinear; seqtile compare finds moved and inverted blocks",
			human.Percent(float64(r.different)/float64(r.different+r.same))))
	}
	return r.Outcome
}
