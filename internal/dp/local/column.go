package local

import "math"

const lanes = 32

// A vector has a byte for each band.
type vector = [lanes]int8

var floors = func() (v vector) {
	for lane := range v {
		v[lane] = floor
	}
	return v
}()

// A cell has the scores of all paths, and of those that go on into the next column by a deletion.
type cell struct{ best, deleted vector }

// A column is one residue of each lane's reference against a stretch of the query.
type column struct {
	// profile is the scores of letters against each code that the query uses.
	profile [Codes]vector //nolint:unused // by the assembly alone
	highest vector
	// cells start one row before query. They hold the column before, and are overwritten.
	cells   []cell
	query   []byte
	used    []byte
	letters *vector
	pairs   *[Codes][Codes]int8
	// The costs of a gap's first residue, and of each further one.
	first, further int8
	lanesInUse     int
}

func (c *column) start(s *Scores, query []byte, lanesInUse int) {
	c.lanesInUse = lanesInUse
	c.highest, c.pairs, c.first, c.further = floors, &s.Pairs, int8(s.Open+s.Extend), int8(s.Extend)
	var uses [Codes]bool
	for _, code := range query {
		uses[code%Codes] = true
	}
	c.used = c.used[:0]
	for code, used := range uses {
		if used {
			c.used = append(c.used, byte(code))
		}
	}
}

// makeRoom lowers the lanes that lack the headroom, and adds the amounts to lowered.
func (c *column) makeRoom(lowered *[lanes]int) {
	var by vector
	for lane, score := range c.highest {
		excess := max(0, int(score)-(math.MaxInt8-headroom))
		by[lane] = int8(excess)
		c.highest[lane] -= int8(excess)
		lowered[lane] += excess
	}
	if by != (vector{}) {
		lower(c.cells, &by)
	}
}

func lowerPlain(cells []cell, by *vector) {
	for i := range cells {
		c := &cells[i]
		for lane, n := range by {
			c.best[lane], c.deleted[lane] = int8(max(floor, int(c.best[lane])-int(n))), int8(max(floor, int(c.deleted[lane])-int(n)))
		}
	}
}

func (c *column) fillPlain() {
	cells, first, further := c.cells[1:][:len(c.query)], int(c.first), int(c.further)
	for lane, letter := range c.letters[:c.lanesInUse] {
		scores := &c.pairs[uint8(letter)%Codes] // the matrix is symmetric
		before, inserted, highest := int(c.cells[0].best[lane]), floor, int(c.highest[lane])
		for i, code := range c.query {
			deleted := int(cells[i].deleted[lane])
			best := max(before+int(scores[code%Codes]), deleted, inserted)
			before, highest = int(cells[i].best[lane]), max(highest, best)
			cells[i].best[lane], cells[i].deleted[lane] = int8(best), int8(max(floor, deleted-further, best-first))
			inserted = max(inserted-further, best-first)
		}
		c.highest[lane] = int8(highest)
	}
}
