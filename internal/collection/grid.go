package collection

import (
	"sort"
)

// A Grid numbers the pairs row by row. Those numbers are the units of a shard, whichever of the pairs are written.
type Grid struct {
	Genomes int
	// Rows is the number of the first genomes that have a row.
	Rows int
	// Against is set if a row has the genomes without one, and not all the later ones.
	Against bool
}

// firstColumn returns the first partner of a genome. The last is always the last genome.
func (g Grid) firstColumn(a int) int {
	if g.Against {
		return g.Rows
	}
	return a + 1
}

// rowStart returns the number of pairs whose first genome comes before a.
func (g Grid) rowStart(a int) int {
	if g.Against {
		return a * (g.Genomes - g.Rows)
	}
	return a * (2*g.Genomes - a - 1) / 2
}

// Pairs returns their number.
func (g Grid) Pairs() int { return g.rowStart(g.Rows) }

func (g Grid) number(a, b int) int { return g.rowStart(a) + b - g.firstColumn(a) }

func (g Grid) pairAt(number int) (a, b int) {
	a = sort.Search(g.Rows, func(a int) bool { return g.rowStart(a+1) > number })
	return a, g.firstColumn(a) + number - g.rowStart(a)
}

// rowsOf returns the rows that hold the pairs from one up to another.
func (g Grid) rowsOf(from, to int) []int {
	if from >= to {
		return nil
	}
	first, _ := g.pairAt(from)
	last, _ := g.pairAt(to - 1)
	return Numbers(first, last+1)
}

// columnsFrom returns the genomes that are searched for the partners of a row and the later ones. Without against, those rows are among them.
func (g Grid) columnsFrom(a int) []int {
	if g.Against {
		a = g.Rows
	}
	return Numbers(a, g.Genomes)
}

// Needed returns the genomes of the pairs from one up to another.
func (g Grid) Needed(from, to int) []int {
	switch rows := g.rowsOf(from, to); {
	case len(rows) == 0:
		return nil
	case g.Against:
		return append(rows, g.columnsFrom(rows[0])...)
	default:
		return g.columnsFrom(rows[0])
	}
}

// CostBefore gives the cost of all the pairs before one. A pair costs as much as its two genomes are large.
func (g Grid) CostBefore(sizes []int) func(pair int) int {
	const overhead, unit = 512, 64 // a coarse unit keeps the sums within 64 bits
	cost := func(i int) int { return (sizes[i] + overhead) / unit }
	sizesBefore, rowsBefore := make([]int, g.Genomes+1), make([]int, g.Rows+1)
	for i := range g.Genomes {
		sizesBefore[i+1] = sizesBefore[i] + cost(i)
	}
	inRow := func(a, b int) int {
		return (b-g.firstColumn(a))*cost(a) + sizesBefore[b] - sizesBefore[g.firstColumn(a)]
	}
	for a := range g.Rows {
		rowsBefore[a+1] = rowsBefore[a] + inRow(a, g.Genomes)
	}
	return func(pair int) int {
		if pair == g.Pairs() {
			return rowsBefore[g.Rows]
		}
		a, b := g.pairAt(pair)
		return rowsBefore[a] + inRow(a, b)
	}
}

// NextRowStart returns a pair's number if it is the first of its row, and else that of the next row's first.
func (g Grid) NextRowStart(number int) int {
	if number == 0 {
		return 0
	}
	a, _ := g.pairAt(number - 1)
	return g.rowStart(a + 1)
}
