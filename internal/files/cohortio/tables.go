// Package cohortio writes the files of a cohort, and reads its mask.
package cohortio

import (
	"cmp"
	"context"
	"io"
	"math"
	"strconv"

	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/files/format"
)

func writeRecord(w io.Writer, name string, residues func() error) error {
	if _, err := io.WriteString(w, ">"+name+"\n"); err != nil {
		return err
	}
	if err := residues(); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

// An Alignment writes rows as FASTA.
type Alignment struct {
	io.Writer
	Ref    *cohort.Reference
	buffer []byte
}

// Add writes a sample's row.
func (a *Alignment) Add(s *cohort.Sample) error {
	const columnsPerWrite = 1 << 18
	return writeRecord(a, s.Name, func() (err error) {
		for from := 0; from < a.Ref.Len() && err == nil; from += columnsPerWrite {
			a.buffer = a.Ref.AppendLetters(a.buffer[:0], s.Row, from, min(from+columnsPerWrite, a.Ref.Len()))
			_, err = a.Write(a.buffer)
		}
		return err
	})
}

// WriteSNPs writes each row's letters at the SNPs, as FASTA.
func WriteSNPs(ctx context.Context, w io.Writer, r *cohort.Result) error {
	return r.EachRowOfSNPs(ctx, func(m *cohort.Member, letters []byte) error {
		return writeRecord(w, m.Name, func() error {
			_, err := w.Write(letters)
			return err
		})
	})
}

// writeTable writes a header and so many rows.
func writeTable(ctx context.Context, w io.Writer, header []byte, rows int, fill func(row format.Row, i int) format.Row) error {
	row := format.Row(header)
	_, err := w.Write(row)
	for i := 0; i < rows && err == nil; i++ {
		row = fill(row[:0], i).End()
		_, err = w.Write(row)
		err = cmp.Or(err, ctx.Err())
	}
	return err
}

// WriteDistances writes the square table.
func WriteDistances(ctx context.Context, w io.Writer, r *cohort.Result) error {
	header := format.Row(nil).Word("genome")
	for _, m := range r.Members {
		header = header.Name(m.Name)
	}
	return writeTable(ctx, w, header.End(), len(r.Members), func(row format.Row, i int) format.Row {
		a := r.Members[i]
		row = row.Name(a.Name)
		for _, b := range r.Members {
			if a.Exclusion == cohort.Included && b.Exclusion == cohort.Included {
				row = row.Ints(int(r.Distances.At(a.Index, b.Index)))
			} else {
				row = row.Word(format.Missing)
			}
		}
		return row
	})
}

// WritePairs writes the close pairs.
func WritePairs(ctx context.Context, w io.Writer, r *cohort.Result) error {
	cells := make([]format.Row, len(r.Included))
	for i, m := range r.Included {
		cells[i] = cells[i].Name(m.Name)
	}
	return writeTable(ctx, w, format.Header("a b snps dense distance sites"), len(r.Pairs), func(row format.Row, i int) format.Row {
		p := &r.Pairs[i]
		return append(append(row, cells[p.A]...), cells[p.B]...).Ints(int(p.SNPs), int(p.Dense), int(p.Distance), int(p.Sites))
	})
}

// WriteGenomes writes the figures of each genome.
func WriteGenomes(ctx context.Context, w io.Writer, r *cohort.Result) error {
	return writeTable(ctx, w, format.Header("genome length ref_aligned unknown snps cluster"), len(r.Members), func(row format.Row, i int) format.Row {
		m := r.Members[i]
		if row = row.Name(m.Name).Ints(m.Length).Shares(m.RefAligned).Ints(m.Ambiguous); m.Exclusion != cohort.Included {
			return row.Word(format.Missing).Word(format.Missing)
		}
		return row.Ints(m.SNPs, m.Cluster)
	})
}

// WriteMasked writes the ranges that are not core, as BED.
func WriteMasked(_ context.Context, w io.Writer, r *cohort.Result) error {
	var rows format.Row
	for _, m := range r.Masked() {
		for _, part := range r.Ref.Ranges(m.Start, m.End) {
			rows = rows.Name(r.Ref.Genome.ID(part.Record)).Ints(part.Start, part.End).Word(string(m.Cause)).End()
		}
	}
	_, err := w.Write(rows)
	return err
}

// GenesHeader is that of the rows of AppendGenes.
func GenesHeader() []byte { return format.Header("genome gene locus_tag status changes") }

// AppendGenes appends a row for each of a sample's genes that is not identical.
func AppendGenes(rows format.Row, s *cohort.Sample) format.Row {
	for _, f := range s.Fates {
		rows = rows.Name(s.Name).Text(f.Name).Text(f.LocusTag).Word(string(f.Status)).List(f.Changes).End()
	}
	return rows
}

// WriteTree writes the tree in Newick's format. The names must be those of format.TreeName.
func WriteTree(_ context.Context, w io.Writer, r *cohort.Result) error {
	_, err := w.Write(append(appendClade(nil, r.Tree, r.Included), ";\n"...))
	return err
}

func appendClade(b []byte, n *cohort.Node, members []*cohort.Member) []byte {
	if n.Children == nil {
		return append(b, members[n.Row].Name...)
	}
	const precision = 1e5
	for i, child := range n.Children {
		b = append(appendClade(append(b, "(,"[i]), child, members), ':')
		b = strconv.AppendFloat(b, math.Round(child.Length*precision)/precision, 'f', -1, 64)
	}
	return append(b, ')')
}
