package aligner

import (
	"iter"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An axis is one genome of the pair.
type axis = int

const (
	onRef axis = iota
	onQuery
)

// An end is where something starts or stops, along its own strand.
type end int

const (
	head end = iota
	tail
)

var bothEnds = [...]end{head, tail}

func (e end) other() end { return tail - e }

// sign is the direction that leads out through the end.
func (e end) sign() int { return 2*int(e) - 1 }

// An interval is the signed positions from its head up to its tail.
type interval [2]int

func spanned(s packed.Span) interval { return interval{int(s.Start), int(s.End)} }

func (i interval) len() int         { return i[tail] - i[head] }
func (i interval) reverse() bool    { return i[head] < 0 }
func (i interval) turned() interval { return interval{-i[tail], -i[head]} }

// forward returns the same residues on the forward strand.
func (i interval) forward() interval { return i.along(i) }

// along turns an interval if another lies on the reverse strand.
func (i interval) along(other interval) interval {
	if other.reverse() {
		return i.turned()
	}
	return i
}

// facing returns the interval's own name for one of its ends on the forward strand, and the other way round.
func (i interval) facing(e end) end {
	if i.reverse() {
		return e.other()
	}
	return e
}

// Lengths are a number of residues on each axis.
type lengths [2]int

func (n lengths) shorter() int { return min(n[onRef], n[onQuery]) }
func (n lengths) longer() int  { return max(n[onRef], n[onQuery]) }
func (n lengths) shift() int   { return n.longer() - n.shorter() }

func (n lengths) within(limit lengths) lengths {
	return lengths{min(n[onRef], limit[onRef]), min(n[onQuery], limit[onQuery])}
}

func square(n int) lengths { return lengths{n, n} }

func lengthsOf(op dp.Op) lengths {
	refs, queries := op.Spans()
	return lengths{refs, queries}
}

func spanOf(c dp.Cigar) lengths {
	refs, queries := c.Spans()
	return lengths{refs, queries}
}

// A span pairs an interval of each genome. The query's lies on the forward strand.
type span [2]interval

func (s span) lengths() lengths { return lengths{s[onRef].len(), s[onQuery].len()} }

// past returns so many residues beyond one end.
func (s span) past(e end, n lengths) span {
	for x := range s {
		s[x][e.other()] = s[x][e]
	}
	return s.grown(e, n)
}

// grown returns the span with one end moved outwards.
func (s span) grown(e end, n lengths) span {
	for x := range s {
		s[x][e] += e.sign() * n[x]
	}
	return s
}

// upTo returns what lies between the span and a later one.
func (s span) upTo(next span) span {
	return span{{s[onRef][tail], next[onRef][head]}, {s[onQuery][tail], next[onQuery][head]}}
}

// walk yields each operation of a span's columns with the positions at which it starts.
func (s span) walk(c dp.Cigar) iter.Seq2[lengths, dp.Op] {
	return func(yield func(lengths, dp.Op) bool) {
		for step := range c.Steps() {
			if !yield(lengths{s[onRef][head] + step.Ref, s[onQuery][head] + step.Query}, step.Op) {
				return
			}
		}
	}
}
