package core

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/format"
)

// writeDistances writes the square table, in bands of as many lines as fit in memory.
func (t *snpTable) writeDistances(ctx context.Context, w io.Writer, names []string, threads int) error {
	line := format.Row(nil).Word("genome")
	for _, name := range names {
		line = line.Name(name)
	}
	_, err := w.Write(line.End())
	const memoryShare, bytesPerCell = 4, 4
	height := min(t.rows, max(1, t.maxMemory/memoryShare/bytesPerCell/t.rows))
	b := band{cells: make([]uint32, height*t.rows), width: t.rows}
	stage := progress.Begin(ctx, "counting distances", t.width*((t.rows+height-1)/height))
	for ; b.from < t.rows && err == nil; b.from = b.to {
		b.to = min(b.from+height, t.rows)
		clear(b.cells)
		err = t.eachBlock(ctx, func(snps *block) error {
			defer stage.Add(snps.width)
			return parallel.For(ctx, threads, b.to-b.from, func(_, i int) error {
				b.count(b.from+i, snps)
				return nil
			})
		})
		for i := b.from; i < b.to && err == nil; i++ {
			line = line[:0].Name(names[i])
			for j := range t.rows {
				line = line.Ints(int(*b.cell(i, j)))
			}
			_, err = w.Write(line.End())
		}
	}
	return err
}

// A band is the distances of the rows from one up to another. Where both rows are its own, it has each pair once.
type band struct {
	from, to, width int
	cells           []uint32
}

func (b *band) cell(i, j int) *uint32 {
	if b.from <= j && j < i {
		i, j = j, i
	}
	return &b.cells[(i-b.from)*b.width+j]
}

// count adds a block's SNPs to the distances of one row.
func (b *band) count(i int, snps *block) {
	own, cells := snps.row(i), b.cells[(i-b.from)*b.width:]
	for j := range b.width {
		if j < b.from || j > i {
			cells[j] += uint32(cohort.Distance(own, snps.row(j)))
		}
	}
}
