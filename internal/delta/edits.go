package delta

import (
	"encoding/binary"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// edits build a target from a source. Like values lie together, so that they compress well.
type edits struct {
	steps         []byte // literals to take, then a copy: its jump in the source, and its number of substitutions
	runs          []byte // the lengths between a copy's substitutions
	substitutions []byte // each XOR the source's value
	literals      []byte // as bases, four in a byte
}

const streamsOfEdits = 4

func (e *edits) streams() [][]byte { return [][]byte{e.steps, e.runs, e.substitutions, e.literals} }

// widen lets each move go on along its diagonal, in both directions, through
// substitutions, which cost far less than a new move. It drops the moves that this makes needless.
func widen(source, target []byte, moves []block, bases bool) (copies []block) {
	// What a substitution and a far jump cost, in the literals that as many bits would hold.
	substitution, farJump := 2, 4
	if bases {
		substitution, farJump = 4, 16
	}
	reach := func(s, t, step, limit int) (length int) {
		for n, score, best := 1, 0, 0; n <= limit && score > best-10*substitution; n, s, t = n+1, s+step, t+step {
			if source[s] != target[t] {
				score -= substitution - 1
			} else if score++; score > best {
				best, length = score, n
			}
		}
		return length
	}
	built := 0
	for _, m := range moves {
		skip := max(0, built-m.target)
		if m.length <= skip {
			continue
		}
		before := reach(m.source-1, m.target-1, -1, min(m.source, m.target-built))
		s, t := m.source+m.length, m.target+m.length
		after := reach(s, t, 1, min(len(source)-s, len(target)-t))
		if m = (block{m.source + skip - before, m.target + skip - before, m.length - skip + before + after}); m.length > farJump {
			copies, built = append(copies, m), m.target+m.length
		}
	}
	return copies
}

func newEdits(source, target []byte, copies []block, bases bool) *edits {
	e := new(edits)
	var literals []byte
	built, diagonal := 0, 0
	for _, c := range append(copies, block{target: len(target)}) {
		if c.length == 0 {
			c.source = c.target + diagonal
		}
		literals = append(literals, target[built:c.target]...)
		from, to, run, substitutions := source[min(max(c.source, 0), len(source)):][:c.length], target[c.target:][:c.length], 0, len(e.substitutions)
		for i, b := range to {
			if b == from[i] {
				continue
			}
			if b ^= from[i]; bases {
				b = packed.BaseCode(b)
			}
			e.runs, e.substitutions, run = appendNumbers(e.runs, uint64(i-run)), append(e.substitutions, b), i+1
		}
		e.runs = appendNumbers(e.runs, uint64(c.length-run))
		e.steps = binary.AppendVarint(appendNumbers(e.steps, uint64(c.target-built)), int64(c.source-c.target-diagonal))
		e.steps = appendNumbers(e.steps, uint64(len(e.substitutions)-substitutions))
		built, diagonal = c.target+c.length, c.source-c.target
	}
	if e.literals = literals; bases {
		e.literals = make([]byte, (len(literals)+3)/4)
		for i, base := range literals {
			e.literals[i/4] |= packed.BaseCode(base) << (i % 4 * 2)
		}
	}
	return e
}
