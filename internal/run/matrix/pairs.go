package matrix

import (
	"sort"

	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/run/collection"
)

// A grid numbers the pairs row by row. Those numbers are the units of a shard, whichever of the pairs are written.
type grid struct {
	genomes int
	// rows is the number of the first genomes that have a row.
	rows int
	// against is set if a row has the genomes without one, and not all the later ones.
	against bool
}

// firstColumn returns the first partner of a genome. The last is always the last genome.
func (g grid) firstColumn(a int) int {
	if g.against {
		return g.rows
	}
	return a + 1
}

// rowStart returns the number of pairs whose first genome comes before a.
func (g grid) rowStart(a int) int {
	if g.against {
		return a * (g.genomes - g.rows)
	}
	return a * (2*g.genomes - a - 1) / 2
}

func (g grid) pairs() int { return g.rowStart(g.rows) }

func (g grid) number(a, b int) int { return g.rowStart(a) + b - g.firstColumn(a) }

func (g grid) pairAt(number int) (a, b int) {
	a = sort.Search(g.rows, func(a int) bool { return g.rowStart(a+1) > number })
	return a, g.firstColumn(a) + number - g.rowStart(a)
}

// rowsOf returns the rows that hold the pairs from one up to another.
func (g grid) rowsOf(from, to int) []int {
	if from >= to {
		return nil
	}
	first, _ := g.pairAt(from)
	last, _ := g.pairAt(to - 1)
	return collection.Numbers(first, last+1)
}

// columnsFrom returns the genomes that are searched for the partners of a row and the later ones. Without against, those rows are among them.
func (g grid) columnsFrom(a int) []int {
	if g.against {
		a = g.rows
	}
	return collection.Numbers(a, g.genomes)
}

// needed returns the genomes of the pairs from one up to another.
func (g grid) needed(from, to int) []int {
	switch rows := g.rowsOf(from, to); {
	case len(rows) == 0:
		return nil
	case g.against:
		return append(rows, g.columnsFrom(rows[0])...)
	default:
		return g.columnsFrom(rows[0])
	}
}

// share returns a shard's pairs. A pair costs as much as its two genomes are large.
func (g grid) share(part shard.Part, sizes []int) (from, to int) {
	const overhead, unit = 512, 64 // a coarse unit keeps the sums within 64 bits
	cost := func(i int) int { return (sizes[i] + overhead) / unit }
	sizesBefore, rowsBefore := make([]int, g.genomes+1), make([]int, g.rows+1)
	for i := range g.genomes {
		sizesBefore[i+1] = sizesBefore[i] + cost(i)
	}
	inRow := func(a, b int) int {
		return (b-g.firstColumn(a))*cost(a) + sizesBefore[b] - sizesBefore[g.firstColumn(a)]
	}
	for a := range g.rows {
		rowsBefore[a+1] = rowsBefore[a] + inRow(a, g.genomes)
	}
	return part.Range(g.pairs(), func(pair int) int {
		if pair == g.pairs() {
			return rowsBefore[g.rows]
		}
		a, b := g.pairAt(pair)
		return rowsBefore[a] + inRow(a, b)
	})
}

// nextRowStart returns a pair's number if it is the first of its row, and else that of the next row's first.
func (g grid) nextRowStart(number int) int {
	if number == 0 {
		return 0
	}
	a, _ := g.pairAt(number - 1)
	return g.rowStart(a + 1)
}
