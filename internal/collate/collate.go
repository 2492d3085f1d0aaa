// Package collate lists the differences of two long collinear sequences while it streams them.
//
// It is the hybrid of the OPCOL collator: run through what is equal; at a
// difference, look ahead on both sides until they agree again; describe what
// lies between by its longest common subsequence; and resume.
package collate

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp/bitlcs"
)

type collator[T comparable] struct {
	unit[T]
	sink   Sink
	a, b   *stream[T]
	table  bitlcs.Table
	firsts []int32 // a hash table of positions in b, plus 1
	text   []byte
	// Of the current difference: whether it has symbols of each side, and has outgrown the window.
	begun [2]bool
	lost  bool
}

// record collates the streams to their ends.
func (c *collator[T]) record(ctx context.Context, exact bool) error {
	c.sink.Begin(c.a.name, c.b.name)
	if exact {
		x, y := c.number(c.a.held, c.b.held)
		runs, err := c.table.Runs(ctx, x, y)
		if err != nil {
			return err
		}
		c.describe(place{len(c.a.held), len(c.b.held)}, runs)
	}
	for cmp.Or(ctx.Err(), c.a.err, c.b.err, c.sink.Err()) == nil {
		c.a.peek(1)
		c.b.peek(1)
		switch a, b := c.a.held, c.b.held; {
		case len(a) == 0 && len(b) == 0:
			c.agreeOn(0)
			return cmp.Or(c.a.err, c.b.err, c.sink.Err())
		case len(a) == 0 || len(b) == 0:
			c.differ(place{len(a), len(b)})
		case a[0] == b[0]:
			c.agreeOn(c.commonPrefix(a, b))
		default:
			c.isolate(ctx)
		}
	}
	return cmp.Or(ctx.Err(), c.a.err, c.b.err, c.sink.Err())
}

func (c *collator[T]) isolate(ctx context.Context) {
	if p, ok := c.resumeNearby(); ok {
		c.refine(ctx, p)
		return
	}
	for p, ok := c.resumeFar(); ctx.Err() == nil; p, ok = c.resumeFar() {
		if ok && !c.lost {
			c.refine(ctx, p)
			return
		}
		if ok {
			c.differ(p)
			return
		}
		if !c.lost {
			c.sink.Lose(c.name, c.window)
		}
		c.lost = true
		c.differ(place{len(c.a.peek(c.window)), len(c.b.peek(c.window))})
	}
}

// maxRefined is the longest side of an isolated stretch whose LCS is taken.
const maxRefined = 4096

// refine describes and passes an isolated stretch.
func (c *collator[T]) refine(ctx context.Context, p place) {
	c.describe(p, c.common(ctx, c.a.held[:p.a], c.b.held[:p.b], place{}, nil))
}

// common appends the runs that two stretches share and that are more than chance.
func (c *collator[T]) common(ctx context.Context, a, b []T, at place, runs []bitlcs.Run) []bitlcs.Run {
	head, tail := c.commonPrefix(a, b), 0
	for head+tail < min(len(a), len(b)) && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	runs = append(runs, bitlcs.Run{A: at.a, B: at.b, Length: head})
	a, b, at = a[head:len(a)-tail], b[head:len(b)-tail], place{at.a + head, at.b + head}
	if shorter := min(len(a), len(b)); shorter > 0 && len(a)+len(b) > 2 && ctx.Err() == nil {
		// Within a long insertion, an LCS would scatter a shared stretch over chance matches. So split at a long run first.
		var longest bitlcs.Run
		c.eachSeed(a, b, func(i, j, length int) int {
			if length > longest.Length {
				longest = bitlcs.Run{A: i, B: j, Length: length}
			}
			return len(a)
		})
		switch i, j := longest.A, longest.B; {
		case longest.Length >= min(max(c.seed, shorter/16), 20*c.seed):
			runs = c.common(ctx, a[:i], b[:j], at, runs)
			runs = c.common(ctx, a[i:], b[j:], place{at.a + i, at.b + j}, runs)
		case max(len(a), len(b)) <= maxRefined:
			for _, r := range c.subsequence(ctx, a, b) {
				runs = append(runs, bitlcs.Run{A: at.a + r.A, B: at.b + r.B, Length: r.Length})
			}
		}
	}
	return append(runs, bitlcs.Run{A: at.a + len(a), B: at.b + len(b), Length: tail})
}

// subsequence returns the LCS of two short stretches or, if they are unlike, only its long runs.
func (c *collator[T]) subsequence(ctx context.Context, a, b []T) []bitlcs.Run {
	x, y := c.number(a, b)
	runs, _ := c.table.Runs(ctx, x, y) // the caller sees the context's error
	length := 0
	for _, r := range runs {
		length += r.Length
	}
	if inPlace, same := runsInPlace(x, y); len(a) == len(b) && 2*same >= len(a) && same+len(a)/8 >= length {
		return inPlace // substitutions say it more plainly than insertions and deletions
	}
	shortest := c.seed / 2
	if 100*length >= (c.percent-15)*max(len(a), len(b)) {
		shortest = c.seed / 8
	}
	return slices.DeleteFunc(runs, func(r bitlcs.Run) bool { return r.Length < shortest })
}

func runsInPlace(a, b []bitlcs.Symbol) (runs []bitlcs.Run, same int) {
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			runs, same = append(runs, bitlcs.Run{A: i, B: i, Length: 1}), same+1
		}
	}
	return runs, same
}

// describe passes a stretch, given the runs that its two sides share.
func (c *collator[T]) describe(end place, runs []bitlcs.Run) {
	var at place
	for _, r := range runs {
		if r.Length > 0 {
			c.differ(place{r.A - at.a, r.B - at.b})
			c.agreeOn(r.Length)
			at = place{r.A + r.Length, r.B + r.Length}
		}
	}
	c.differ(place{end.a - at.a, end.b - at.b})
}

func (c *collator[T]) agreeOn(n int) {
	c.sink.Agree(n)
	c.begun, c.lost = [2]bool{}, false
	c.a.pass(n)
	c.b.pass(n)
}

// differ adds symbols of each side to the current difference.
func (c *collator[T]) differ(p place) {
	for side, n := range [2]int{p.a, p.b} {
		s := [2]*stream[T]{c.a, c.b}[side]
		c.text = c.text[:0]
		for _, symbol := range s.held[:n] {
			if c.begun[side] {
				c.text = append(c.text, c.separator...)
			}
			c.text, c.begun[side] = c.appendText(c.text, symbol), true
		}
		c.sink.Differ(side, n, c.text)
		s.pass(n)
	}
}
