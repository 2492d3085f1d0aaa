// Package bitlcs finds longest common subsequences with each row of the table
// kept as bits, which say where the length does not grow. One addition then
// computes 64 cells (Allison and Dix, 1986; Hyyrö, 2004).
package bitlcs

import (
	"context"
	"math/bits"
	"slices"
)

// A Symbol is an element, numbered densely from 0.
type Symbol = uint32

// A Run is Length equal elements that start at A in one sequence and at B in the other.
type Run struct{ A, B, Length int }

// A stripe is so many columns of one row. Going a stripe at a time keeps them in
// registers, and needs masks for only those symbols that the stripe has.
type stripe [4]uint64

const stripeWidth = 64 * len(stripe{})

// maxTable is the most stripes kept for tracing a path back. Tests lower it.
var maxTable = 1 << 16

// A Table holds the memory that calls reuse.
type Table struct {
	masks   []stripe // by symbol
	carries []uint8  // by row
	last    []stripe
	kept    []stripe // by stripe, then row
}

// fill computes the last row, and all rows if keep is set. Rows are elements of a, and columns of b.
func (t *Table) fill(a, b []Symbol, keep bool) {
	t.carries, t.last, t.kept = append(t.carries[:0], make([]uint8, len(a))...), t.last[:0], t.kept[:0]
	if len(a) == 0 || len(b) == 0 {
		return
	}
	if symbols := int(max(slices.Max(a), slices.Max(b))) + 1; symbols > len(t.masks) {
		t.masks = make([]stripe, symbols)
	}
	for columns := range slices.Chunk(b, stripeWidth) {
		for j, s := range columns {
			t.masks[s][j/64] |= 1 << (j % 64)
		}
		row := stripe{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}
		if keep {
			for i := range a {
				row.advance(a[i:i+1], t.masks, t.carries[i:])
				t.kept = append(t.kept, row)
			}
		} else {
			row.advance(a, t.masks, t.carries)
		}
		t.last = append(t.last, row)
		for _, s := range columns {
			t.masks[s] = stripe{}
		}
	}
}

func (row *stripe) advance(a []Symbol, masks []stripe, carries []uint8) {
	v0, v1, v2, v3 := row[0], row[1], row[2], row[3]
	carries = carries[:len(a)]
	for i, s := range a {
		m := &masks[s]
		u0, u1, u2, u3 := v0&m[0], v1&m[1], v2&m[2], v3&m[3]
		s0, carry := bits.Add64(v0, u0, uint64(carries[i]))
		s1, carry := bits.Add64(v1, u1, carry)
		s2, carry := bits.Add64(v2, u2, carry)
		s3, carry := bits.Add64(v3, u3, carry)
		v0, v1, v2, v3, carries[i] = s0|(v0^u0), s1|(v1^u1), s2|(v2^u2), s3|(v3^u3), uint8(carry)
	}
	*row = stripe{v0, v1, v2, v3}
}

// grows returns 1 if the length grows at column j of the whole row, else 0.
func (row *stripe) grows(j int) int { return int(^row[j%stripeWidth/64] >> (j % 64) & 1) }

// Length returns that of a longest common subsequence.
func (t *Table) Length(a, b []Symbol) (n int) {
	t.fill(a, b, false)
	for _, row := range t.last {
		for _, word := range row {
			n += bits.OnesCount64(^word)
		}
	}
	return n
}

// Runs returns a longest common subsequence, in linear memory, by Hirschberg's halving.
func (t *Table) Runs(ctx context.Context, a, b []Symbol) ([]Run, error) {
	p := path{Table: t}
	p.solve(ctx, a, b, 0, 0)
	return p.runs, ctx.Err()
}

type path struct {
	*Table
	runs []Run
}

func (p *path) add(r Run) {
	if n := len(p.runs); n > 0 && p.runs[n-1].A+p.runs[n-1].Length == r.A && p.runs[n-1].B+p.runs[n-1].Length == r.B {
		p.runs[n-1].Length += r.Length
	} else if r.Length > 0 {
		p.runs = append(p.runs, r)
	}
}

func (p *path) solve(ctx context.Context, a, b []Symbol, atA, atB int) {
	head, tail := 0, 0
	for head < min(len(a), len(b)) && a[head] == b[head] {
		head++
	}
	for head+tail < min(len(a), len(b)) && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	p.add(Run{atA, atB, head})
	a, b, atA, atB = a[head:len(a)-tail], b[head:len(b)-tail], atA+head, atB+head
	switch {
	case len(a) == 0 || len(b) == 0 || ctx.Err() != nil:
	case len(a) == 1 || len(a)*(len(b)/stripeWidth+1) <= maxTable:
		p.traceBack(a, b, atA, atB)
	default:
		i := len(a) / 2
		j := p.crossing(a[:i], a[i:], b)
		p.solve(ctx, a[:i], b[:j], atA, atB)
		p.solve(ctx, a[i:], b[j:], atA+i, atB+j)
	}
	p.add(Run{atA + len(a), atB + len(b), tail})
}

// crossing returns the column at which a best path passes from the upper rows to the lower.
func (t *Table) crossing(upper, lower, b []Symbol) (column int) {
	t.fill(upper, b, false)
	forward := slices.Clone(t.last)
	lower, b = slices.Clone(lower), slices.Clone(b)
	slices.Reverse(lower)
	slices.Reverse(b)
	t.fill(lower, b, false)
	for j, gain, best := 0, 0, 0; j < len(b); j++ {
		back := len(b) - 1 - j
		if gain += forward[j/stripeWidth].grows(j) - t.last[back/stripeWidth].grows(back); gain > best {
			best, column = gain, j+1
		}
	}
	return column
}

func (p *path) traceBack(a, b []Symbol, atA, atB int) {
	p.fill(a, b, true)
	var backwards []Run
	for i, j := len(a)-1, len(b)-1; i >= 0 && j >= 0; {
		switch {
		case a[i] == b[j]:
			backwards, i, j = append(backwards, Run{atA + i, atB + j, 1}), i-1, j-1
		case p.kept[j/stripeWidth*len(a)+i].grows(j) == 0:
			j--
		default:
			i--
		}
	}
	for _, r := range slices.Backward(backwards) {
		p.add(r)
	}
}
