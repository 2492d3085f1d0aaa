package core

import (
	"math/bits"
	"sort"
)

// A tally holds what the rows so far have in each column.
type tally struct {
	// lackingSteps sum, up to a column, to the rows without a base there.
	lackingSteps []int32
	// patched has the bits of the bases that patches have put there.
	patched []uint8
}

func newTally(columns int) tally { return tally{make([]int32, columns+1), make([]uint8, columns)} }

func (t tally) add(r row) {
	for _, p := range r {
		bit := baseBits[p.letter]
		if bit == 0 {
			t.lackingSteps[p.start]++
			t.lackingSteps[p.end]--
			continue
		}
		for column := p.start; column < p.end; column++ {
			t.patched[column] |= bit
		}
	}
}

// A verdict says which columns are core.
type verdict struct {
	coreLength, masked int
	constant           [len(bases)]int
	snps               []snp
	losses             []loss
}

// A snp is a core column with the bits of its two or more bases.
type snp struct {
	column uint32
	bases  uint8
}

// A loss is a range of columns that are not core because the same number of rows lack them.
// Each of those rows has an equal part in it.
type loss struct {
	start, end, lacking int
	// before is the parts of a row that lacked all the earlier losses.
	before int
}

// wholeColumn is the parts into which a lost column is divided.
const wholeColumn = 1 << 24

func (l loss) partsUpTo(column int) int {
	return l.before + (min(column, l.end)-l.start)*(wholeColumn/l.lacking)
}

// judge finds the columns in which at least a share of the rows, and one, has a base.
func (t tally) judge(ref *reference, rows int, share float64) *verdict {
	mostLacking := rows - 1 - sort.Search(rows-1, func(i int) bool { return float64(i+1)/float64(rows) >= share })
	v, lacking := new(verdict), 0
	for column, letter := range ref.letters {
		lacking += int(t.lackingSteps[column])
		switch present := t.patched[column] | baseBits[letter]; {
		case ref.masked.Has(column):
			v.masked++
		case lacking > mostLacking:
			v.lose(column, lacking)
		case present&(present-1) == 0:
			v.coreLength++
			v.constant[bits.TrailingZeros8(present)]++
		default:
			v.coreLength++
			v.snps = append(v.snps, snp{uint32(column), present})
		}
	}
	return v
}

func (v *verdict) lose(column, lacking int) {
	if last := len(v.losses) - 1; last >= 0 && v.losses[last].end == column && v.losses[last].lacking == lacking {
		v.losses[last].end++
		return
	}
	v.losses = append(v.losses, loss{column, column + 1, lacking, v.partsBefore(column)})
}

func (v *verdict) partsBefore(column int) int {
	i := sort.Search(len(v.losses), func(i int) bool { return v.losses[i].start >= column })
	if i == 0 {
		return 0
	}
	return v.losses[i-1].partsUpTo(column)
}

// lostBy returns a row's part of the columns that are not core.
func (v *verdict) lostBy(r row) int {
	parts := 0
	for _, p := range r {
		if baseBits[p.letter] == 0 {
			parts += v.partsBefore(int(p.end)) - v.partsBefore(int(p.start))
		}
	}
	return (parts + wholeColumn/2) / wholeColumn
}
