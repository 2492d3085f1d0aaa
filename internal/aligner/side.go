package aligner

import (
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// UnknownRun is the length from which ambiguous residues are a run of N, whose length is only a guess.
const UnknownRun = 10

// A side is a genome whose positions have a sign: p on the forward strand is -p-1 on the reverse strand.
// So positions rise along either strand.
type side struct {
	*packed.Genome
	nRuns packed.Spans
}

func newSide(g *packed.Genome) side {
	return side{g, slices.DeleteFunc(slices.Clone(g.Unknown), func(s packed.Span) bool { return s.Len() < UnknownRun })}
}

func (s *side) appendCodes(dst []byte, i interval, backwards bool) []byte {
	f := i.forward()
	return s.AppendCodes(dst, f[head], f[tail], backwards != i.reverse(), i.reverse())
}

func (s *side) code(pos int) byte {
	if pos >= 0 {
		return s.Code(pos)
	}
	if code := s.Code(-pos - 1); code != dp.Unknown {
		return code ^ 2
	}
	return dp.Unknown
}

// text returns the packed strand that has a position, and its place there.
func (s *side) text(pos int) (packed.Text, int) {
	if pos >= 0 {
		return s.Forward, pos
	}
	return s.Reverse, s.Size + pos
}

// word returns the packed residues from a position on.
func (s *side) word(pos int) uint64 {
	text, at := s.text(pos)
	return text.Word(at)
}

// flank returns so many residues beyond one end of an interval.
func (s *side) flank(i interval, e end, n int) dp.Flank {
	return dp.Flank{Genome: s.Genome, At: i.forward()[i.facing(e)], Down: i.facing(e) == head, Len: n}
}

// recordOf returns the record that holds a position, or else the next one, or the last.
func (s *side) recordOf(pos int) int32 {
	return int32(min(s.RecordAt(uint32(max(pos, -pos-1)), 0), len(s.Records)-1))
}

// record returns a record on the strand of an interval.
func (s *side) record(record int32, on interval) interval {
	return spanned(s.Records[record].Span).along(on)
}

// betweenNRuns returns the part of a record around an interval that no run of N interrupts.
func (s *side) betweenNRuns(record int32, i interval) interval {
	within, f := spanned(s.Records[record].Span), i.forward()
	after := sort.Search(len(s.nRuns), func(k int) bool { return int(s.nRuns[k].End) > f[tail] })
	if after < len(s.nRuns) {
		within[tail] = min(within[tail], max(f[tail], int(s.nRuns[after].Start)))
	}
	if before := sort.Search(len(s.nRuns), func(k int) bool { return int(s.nRuns[k].Start) >= f[head] }); before > 0 {
		within[head] = max(within[head], min(f[head], int(s.nRuns[before-1].End)))
	}
	return within.along(i)
}

func (s *side) hasNRun(i interval) bool {
	f := i.forward()
	return len(s.nRuns.Overlapping(f[head], f[tail])) > 0
}

func (j *job) hasNRun(s span) bool {
	return j.sides[onRef].hasNRun(s[onRef]) || j.sides[onQuery].hasNRun(s[onQuery])
}

func (j *job) hasUnknown(s span) bool {
	for x := range s {
		if f := s[x].forward(); j.sides[x].Unknown.Count(f[head], f[tail]) > 0 {
			return true
		}
	}
	return false
}

// toBounds returns the residues of each side from one end of a piece to a run of N or the end of the record.
func (j *job) toBounds(p *piece, e end) (n lengths) {
	for x, s := range j.sides {
		n[x] = e.sign() * (s.betweenNRuns(p.records[x], p.span[x])[e] - p.span[x][e])
	}
	return n
}
