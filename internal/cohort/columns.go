package cohort

import (
	"math/bits"
	"sort"
)

// A Tally holds what the rows so far have in each column.
type Tally struct {
	// lackingSteps sum, up to a column, to the rows without a base there.
	lackingSteps []int32
	// patched has the bits of the bases that patches have put there.
	patched []uint8
}

func NewTally(columns int) Tally { return Tally{make([]int32, columns+1), make([]uint8, columns)} }

func (t Tally) Add(r Row) {
	for _, p := range r {
		bit := BaseBits[p.Letter]
		if bit == 0 {
			t.lackingSteps[p.Start]++
			t.lackingSteps[p.End]--
			continue
		}
		for column := p.Start; column < p.End; column++ {
			t.patched[column] |= bit
		}
	}
}

// A Verdict says which columns are core.
type Verdict struct {
	CoreLength, Masked int
	Constant           [len(Bases)]int
	SNPs               []SNP
	losses             []loss
}

// A SNP is a core column with the bits of its two or more bases.
type SNP struct {
	Column uint32
	Bases  uint8
}

// A loss is a range of columns that are not core because the same number of rows lack them.
// Each of those rows has an equal part in it.
type loss struct {
	Start, End, lacking int
	// before is the parts of a row that lacked all the earlier losses.
	before int
}

// wholeColumn is the parts into which a lost column is divided.
const wholeColumn = 1 << 24

func (l loss) partsUpTo(column int) int {
	return l.before + (min(column, l.End)-l.Start)*(wholeColumn/l.lacking)
}

// Judge finds the columns in which at least a share of the rows, and one, has a base.
func (t Tally) Judge(ref *Reference, rows int, share float64) *Verdict {
	mostLacking := rows - 1 - sort.Search(rows-1, func(i int) bool { return float64(i+1)/float64(rows) >= share })
	v, lacking := new(Verdict), 0
	for column, letter := range ref.Letters {
		lacking += int(t.lackingSteps[column])
		switch present := t.patched[column] | BaseBits[letter]; {
		case ref.Masked.Has(column):
			v.Masked++
		case lacking > mostLacking:
			v.lose(column, lacking)
		case present&(present-1) == 0:
			v.CoreLength++
			v.Constant[bits.TrailingZeros8(present)]++
		default:
			v.CoreLength++
			v.SNPs = append(v.SNPs, SNP{uint32(column), present})
		}
	}
	return v
}

func (v *Verdict) lose(column, lacking int) {
	if last := len(v.losses) - 1; last >= 0 && v.losses[last].End == column && v.losses[last].lacking == lacking {
		v.losses[last].End++
		return
	}
	v.losses = append(v.losses, loss{column, column + 1, lacking, v.partsBefore(column)})
}

func (v *Verdict) partsBefore(column int) int {
	i := sort.Search(len(v.losses), func(i int) bool { return v.losses[i].Start >= column })
	if i == 0 {
		return 0
	}
	return v.losses[i-1].partsUpTo(column)
}

// LostBy returns a row's part of the columns that are not core.
func (v *Verdict) LostBy(r Row) int {
	parts := 0
	for _, p := range r {
		if BaseBits[p.Letter] == 0 {
			parts += v.partsBefore(int(p.End)) - v.partsBefore(int(p.Start))
		}
	}
	return (parts + wholeColumn/2) / wholeColumn
}
