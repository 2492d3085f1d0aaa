package collate

import "math/bits"

// A place is how many symbols of each side lie before the point where the two agree again.
type place struct{ a, b int }

const (
	nearby    = 40  // symbols that a small change skips
	lookAhead = 128 // a run this long settles which small change it was
)

// resumeNearby finds a small substitution, deletion or insertion, as most changes are, by trying each.
func (c *collator[T]) resumeNearby() (best place, ok bool) {
	a, b := c.a.peek(nearby+2*lookAhead), c.b.peek(nearby+2*lookAhead)
	longest := 0
	for size := 1; size <= nearby; size++ {
		for _, p := range [...]place{{size, size}, {size, 0}, {0, size}} {
			if p.a > len(a) || p.b > len(b) {
				continue
			}
			run := min(lookAhead, c.commonPrefix(a[p.a:], b[p.b:]))
			if run == lookAhead {
				return p, true
			}
			if run >= c.seed && run > longest {
				best, longest = p, run
			}
		}
	}
	return best, longest > 0 && c.agree(a[best.a:], b[best.b:], 0)
}

// resumeFar searches ever larger windows for equal seeds that the text after
// them bears out. If both sides end within the window, their ends are the place.
func (c *collator[T]) resumeFar() (p place, ok bool) {
	for window := 256; ; window = min(4*window, c.window) {
		a, b := c.a.peek(window+maxProof), c.b.peek(window+maxProof)
		c.eachSeed(a[:min(len(a), window+c.seed)], b[:min(len(b), window+c.seed)], func(i, j, _ int) (limit int) {
			if (!ok || i+j < p.a+p.b) && c.agree(a[i:], b[j:], i+j) {
				p, ok = place{i, j}, true
			}
			if ok {
				return p.a + p.b
			}
			return len(a)
		})
		switch {
		case ok:
			return p, true
		case c.a.endsWithin(window) && c.b.endsWithin(window):
			return place{len(c.a.peek(window)), len(c.b.peek(window))}, true
		case window == c.window:
			return p, false
		}
	}
}

// maxProof is twice as long as the longest common dispersed repeats, such as L1.
const maxProof = 12288

// agree is the rule for resuming. The more that would be skipped, the longer the
// stretch after it whose longest common subsequence must be nearly all of it.
func (c *collator[T]) agree(a, b []T, skipped int) bool {
	proof := min(maxProof, max(8*c.seed, 2*skipped))
	for n := min(proof, 4*c.seed); ; n = min(proof, 4*n) {
		x, y := a[:min(n, len(a))], b[:min(n, len(b))]
		if c.commonPrefix(x, y) < n && 100*c.table.Length(c.number(x, y)) < c.percent*max(len(x), len(y)) {
			return false
		}
		if n == proof {
			return true
		}
	}
}

// eachSeed visits runs of equal symbols that are at least a seed long, in the
// order of a, up to the position that visit returns. Of a seed that b has more than once it sees only the first.
func (c *collator[T]) eachSeed(a, b []T, visit func(i, j, length int) (limit int)) {
	if min(len(a), len(b)) < c.seed {
		return
	}
	size := bits.Len(uint(len(b) + len(b)/2))
	c.firsts = append(c.firsts[:0], make([]int32, 1<<size)...)
	// slot returns where the seed at the start of text is, or belongs.
	slot := func(hash uint64, text []T) *int32 {
		for k := hash * multiplier >> (64 - size); ; k = (k + 1) & (1<<size - 1) {
			if j := int(c.firsts[k]) - 1; j < 0 || b[j] == text[0] && c.commonPrefix(b[j:], text[:c.seed]) == c.seed {
				return &c.firsts[k]
			}
		}
	}
	c.roll(b, func(j int, hash uint64) bool {
		if first := slot(hash, b[j:]); *first == 0 {
			*first = int32(j + 1)
		}
		return true
	})
	limit, diagonal, end := len(a), 0, 0
	c.roll(a, func(i int, hash uint64) bool {
		if j := int(*slot(hash, a[i:])) - 1; j >= 0 && (i >= end || i-j != diagonal && c.seed > end-i) {
			length := c.commonPrefix(a[i:], b[j:])
			limit, diagonal, end = visit(i, j, length), i-j, i+length
		}
		return i < limit
	})
}

const multiplier = 0x9e3779b97f4a7c15

// roll visits the Karp-Rabin hash of each seed, until visit returns false.
func (c *collator[T]) roll(text []T, visit func(position int, hash uint64) bool) {
	hash, top := uint64(0), uint64(1)
	for _, symbol := range text[:c.seed-1] {
		hash, top = hash*multiplier+c.hash(symbol), top*multiplier
	}
	for i, symbol := range text[c.seed-1:] {
		if hash = hash*multiplier + c.hash(symbol); !visit(i, hash) {
			return
		}
		hash -= top * c.hash(text[i])
	}
}
