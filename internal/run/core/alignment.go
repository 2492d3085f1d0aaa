package core

import (
	"cmp"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/outfile"
)

// A member is what stays in memory of a genome.
type member struct {
	name            string
	length, unknown int
	refAligned      float64
	patches         int
	// snps are the core columns in which it differs from the reference, and lost is its part of the columns that are not core.
	snps, lost int
}

// An alignment takes the rows as they come.
type alignment struct {
	ref         *reference
	members     []member
	tally       cohort.Tally
	differences outfile.Spool

	fasta  io.Writer
	uses   map[string]int // of each name
	buffer []byte
}

func newAlignment(ref *reference, fasta io.Writer) *alignment {
	return &alignment{ref: ref, tally: cohort.NewTally(len(ref.Letters)), fasta: fasta, uses: map[string]int{}}
}

func (a *alignment) add(m member, r cohort.Row) error {
	m.name, m.patches = a.distinct(format.TreeName(cmp.Or(m.name, "unnamed"))), len(r)
	a.members = append(a.members, m)
	a.tally.Add(r)
	a.buffer = r.AppendEncoded(a.buffer[:0])
	if _, err := a.differences.Write(a.buffer); err != nil {
		return err
	}
	return a.writeFASTA(m.name, r)
}

// distinct gives a name that is taken a number. The later names are not known yet.
func (a *alignment) distinct(name string) string {
	unused := name
	for a.uses[unused] > 0 {
		a.uses[name]++
		unused = fmt.Sprint(name, "_", a.uses[name])
	}
	a.uses[unused] = 1
	return unused
}

func (a *alignment) names() []string {
	names := make([]string, len(a.members))
	for i, m := range a.members {
		names[i] = m.name
	}
	return names
}

func (a *alignment) writeFASTA(name string, r cohort.Row) error {
	const columnsPerWrite = 1 << 18
	_, err := io.WriteString(a.fasta, ">"+name+"\n")
	for from := 0; from < len(a.ref.Letters) && err == nil; from += columnsPerWrite {
		to := min(from+columnsPerWrite, len(a.ref.Letters))
		a.buffer = append(a.buffer[:0], a.ref.Letters[from:to]...)
		for ; len(r) > 0; r = r[1:] {
			for column := max(from, int(r[0].Start)); column < min(to, int(r[0].End)); column++ {
				a.buffer[column-from] = r[0].Letter
			}
			if int(r[0].End) > to {
				break
			}
		}
		_, err = a.fasta.Write(a.buffer)
	}
	if err == nil {
		_, err = io.WriteString(a.fasta, "\n")
	}
	return err
}

// eachRow reads the rows back, in order. A row is valid until the next.
func (a *alignment) eachRow(use func(*member, cohort.Row) error) error {
	spool, err := a.differences.Reader()
	if err != nil {
		return err
	}
	var r cohort.Row
	for i, offset := 0, int64(0); i < len(a.members); i, offset = i+1, offset+int64(len(a.buffer)) {
		m := &a.members[i]
		a.buffer = mem.Reuse(a.buffer, m.patches*cohort.EncodedPatch)
		if _, err := io.ReadFull(io.NewSectionReader(spool, offset, int64(len(a.buffer))), a.buffer); err != nil {
			return err
		}
		r = r[:0].AppendDecoded(a.buffer)
		if err := use(m, r); err != nil {
			return err
		}
	}
	return nil
}
