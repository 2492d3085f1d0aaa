package cohort

import (
	"math/bits"
	"sort"
)

// A tally holds what the rows so far have in each column.
type tally struct {
	// lackingSteps sum, up to a column, to the rows without a base there.
	lackingSteps []int32
	// patched has the bits of the bases that patches have put there, and inRepeat.
	patched []uint8
}

const inRepeat = 1 << len(Bases)

func newTally(columns int) tally { return tally{make([]int32, columns+1), make([]uint8, columns)} }

func (t tally) add(r Row) {
	for _, p := range r {
		bit := baseBits[p.letter]
		if bit == 0 {
			t.lackingSteps[p.start]++
			t.lackingSteps[p.end]--
		}
		if p.letter == repeated {
			bit = inRepeat
		}
		for column := p.start; column < p.end && bit != 0; column++ {
			t.patched[column] |= bit
		}
	}
}

// A Cause says why columns are not core.
type Cause string

// The causes. A column has the first that applies.
const (
	InMask  Cause = "mask"
	Repeat  Cause = "repeat"
	Missing Cause = "missing"
)

// A Core says which columns are core.
type Core struct {
	Length int
	SNPs   []SNP
	// Constant counts the other core columns by their base.
	Constant [len(Bases)]int
	// outside has the columns that are not core, in order.
	outside []loss
}

// A SNP is a core column that holds two or more bases.
type SNP struct {
	Column uint32
	// Ref is the reference's base.
	Ref   byte
	bases uint8
}

// Has reports whether a row has a base there.
func (s SNP) Has(base byte) bool { return s.bases&baseBits[base] != 0 }

// Masked are columns that are not core.
type Masked struct {
	Start, End int
	Cause      Cause
}

// A loss is masked columns that the same number of rows lack. Each of those has an equal part in it.
type loss struct {
	Masked
	// lacking is 0 if the columns are lost whatever the rows have.
	lacking int
	// columnsBefore counts those of the earlier losses, and partsBefore the parts of a row that lacked them all.
	columnsBefore, partsBefore int
}

// wholeColumn is the parts into which a lost column is divided.
const wholeColumn = 1 << 24

// core finds the columns in which at least a share of the rows, and one, has a base.
func (t tally) core(ref *Reference, rows int, share float64) (c Core) {
	mostLacking := rows - 1 - sort.Search(rows-1, func(i int) bool { return float64(i+1)/float64(rows) >= share })
	const userMask = 'M'
	fixed := ref.untrusted.overlay(ref.paint(ref.Mask, userMask)).with(ref.Len(), ref.Len()+1, 0)
	column, lacking := 0, 0
	for _, p := range fixed {
		for ; column < int(p.start); column++ {
			lacking += int(t.lackingSteps[column])
			switch present := t.patched[column]&^inRepeat | baseBits[ref.letters[column]]; {
			case lacking > mostLacking && t.patched[column]&inRepeat != 0:
				c.lose(Masked{column, column + 1, Repeat}, lacking)
			case lacking > mostLacking:
				c.lose(Masked{column, column + 1, Missing}, lacking)
			case present&(present-1) == 0:
				c.Constant[bits.TrailingZeros8(present)]++
			default:
				c.SNPs = append(c.SNPs, SNP{uint32(column), ref.letters[column], present})
			}
		}
		if column < ref.Len() {
			c.lose(Masked{column, int(p.end), map[byte]Cause{userMask: InMask, repeated: Repeat, Unknown: Missing}[p.letter]}, 0)
		}
		for ; column < int(p.end); column++ {
			lacking += int(t.lackingSteps[column])
		}
	}
	c.Length = c.rank(ref.Len())
	return c
}

func (c *Core) lose(m Masked, lacking int) {
	if last := len(c.outside) - 1; last >= 0 && c.outside[last].End == m.Start && c.outside[last].Cause == m.Cause && c.outside[last].lacking == lacking {
		c.outside[last].End = m.End
		return
	}
	columns, parts := c.lostBefore(m.Start)
	c.outside = append(c.outside, loss{m, lacking, columns, parts})
}

// lostBefore returns how many of the columns before one are not core, and the parts of a row that lacked them all.
func (c *Core) lostBefore(column int) (columns, parts int) {
	i := sort.Search(len(c.outside), func(i int) bool { return c.outside[i].Start >= column })
	if i == 0 {
		return 0, 0
	}
	l := &c.outside[i-1]
	n := min(column, l.End) - l.Start
	if l.lacking == 0 {
		return l.columnsBefore + n, l.partsBefore
	}
	return l.columnsBefore + n, l.partsBefore + n*(wholeColumn/l.lacking)
}

// rank returns the number of core columns before a column.
func (c *Core) rank(column int) int {
	lost, _ := c.lostBefore(column)
	return column - lost
}

// lackedBy returns the core columns that some patches hold, and their part of the other columns.
func (c *Core) lackedBy(lacking Row) (core, lost int) {
	for _, p := range lacking {
		columnsBefore, partsBefore := c.lostBefore(int(p.start))
		columns, parts := c.lostBefore(int(p.end))
		core, lost = core+int(p.end-p.start)-(columns-columnsBefore), lost+parts-partsBefore
	}
	return core, (lost + wholeColumn/2) / wholeColumn
}

// Masked returns the columns that are not core, in order.
func (c *Core) Masked() (all []Masked) {
	for _, l := range c.outside {
		if last := len(all) - 1; last >= 0 && all[last].End == l.Start && all[last].Cause == l.Cause {
			all[last].End = l.End
		} else {
			all = append(all, l.Masked)
		}
	}
	return all
}

// MaskedFor returns the number of columns that are not core for a cause.
func (c *Core) MaskedFor(cause Cause) (n int) {
	for _, l := range c.outside {
		if l.Cause == cause {
			n += l.End - l.Start
		}
	}
	return n
}
