package repeats

import (
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Ray is the residues on one side of a place in a record, read away from it. Downwards, nucleotides are complemented.
type Ray struct {
	Genome      *sequence.Genome
	Record, Pos int
	Up          bool
	// Limit is the most residues to read. The record's end is a limit too.
	Limit int
}

// Len returns the number of residues.
func (r Ray) Len() int {
	if r.Up {
		return min(r.Limit, r.Genome.RecordLen(r.Record)-r.Pos)
	}
	return min(r.Limit, r.Pos)
}

// Append appends the residues from one distance up to another.
func (r Ray) Append(dst []byte, from, to int) []byte {
	if r.Up {
		return r.Genome.AppendResidues(dst, r.Record, r.Pos+from, r.Pos+to)
	}
	n := len(dst)
	dst = r.Genome.AppendResidues(dst, r.Record, r.Pos-to, r.Pos-from)
	if packed.Of(r.Genome).Scheme.Nucleotide {
		packed.ReverseComplement(dst[n:])
	} else {
		slices.Reverse(dst[n:])
	}
	return dst
}

func (r Ray) appendCodes(dst []byte, from, to int) []byte {
	g := packed.Of(r.Genome)
	pos := int(g.Records[r.Record].Start) + r.Pos
	if r.Up {
		return g.AppendCodes(dst, pos+from, pos+to, false, false)
	}
	return g.AppendCodes(dst, pos-to, pos-from, true, g.Scheme.Nucleotide)
}

// text returns where a ray's nucleotides lie from a distance on, and how many follow up to its end or an unknown one.
func (r Ray) text(from int) (text packed.Text, pos, room int) {
	g := packed.Of(r.Genome)
	pos, room = int(g.Records[r.Record].Start)+r.Pos, r.Len()-from
	if r.Up {
		if unknown := g.Unknown.Overlapping(pos+from, pos+from+room); len(unknown) > 0 {
			room = max(0, int(unknown[0].Start)-pos-from)
		}
		return g.Forward, pos + from, room
	}
	if unknown := g.Unknown.Overlapping(pos-from-room, pos-from); len(unknown) > 0 {
		room = max(0, pos-from-int(unknown[len(unknown)-1].End))
	}
	return g.Reverse, g.Size - pos + from, room
}

// A Reach says how far two rays are alike.
type Reach struct {
	Lengths [2]int
	Counts  dp.Counts
	Score   int
}

// A Ruler measures reaches. It serves one thread.
type Ruler struct {
	scores  aligner.Scores
	aligner dp.Aligner
	codes   [2][]byte
}

// NewRuler returns a ruler for genomes of one alphabet.
func NewRuler(a sequence.Alphabet) *Ruler {
	scores := aligner.FixedScores(a)
	scoring := scores.Scoring(a)
	return &Ruler{scores: scores, aligner: dp.Aligner{Scoring: &scoring}}
}

// Most reaches are short, so residues are unpacked in windows that grow.
const firstWindow, lastWindow = 128, dp.Longest

// slide takes a reach on over identical residues and lone substitutions, which need no matrix. It returns how far.
func (m *Ruler) slide(a, b Ray, r *Reach) (n int) {
	const lone = 10 // identical residues after a substitution
	scheme := packed.Of(a.Genome).Scheme
	if !scheme.Nucleotide || scheme.Groups != nil {
		return 0
	}
	textA, i, roomA := a.text(r.Lengths[0])
	textB, j, roomB := b.text(r.Lengths[1])
	limit, substitutions := min(roomA, roomB), 0
	for n = textA.CommonPrefix(i, textB, j, limit); n < limit; substitutions++ {
		run := textA.CommonPrefix(i+n+1, textB, j+n+1, limit-n-1)
		if run < lone {
			break
		}
		r.Score, n = r.Score+m.aligner.Pair(textA.Code(i+n), textB.Code(j+n)), n+1+run
	}
	r.Score += (n - substitutions) * m.aligner.Pair(0, 0)
	r.Lengths[0], r.Lengths[1] = r.Lengths[0]+n, r.Lengths[1]+n
	r.Counts.Add(dp.Counts{Identical: n - substitutions, Different: substitutions})
	return n
}

// Reach aligns the starts of two rays. It stops before a gap that would take it more than drift off its first diagonal.
func (m *Ruler) Reach(a, b Ray, drift int) (r Reach) {
	for window := firstWindow; ; window = min(2*window, lastWindow) {
		if m.slide(a, b, &r) >= firstWindow {
			window = firstWindow
		}
		cut := false
		for i, ray := range [2]Ray{a, b} {
			to := min(ray.Len(), r.Lengths[i]+window)
			m.codes[i], cut = ray.appendCodes(m.codes[i][:0], r.Lengths[i], to), cut || to < ray.Len()
		}
		if len(m.codes[0]) == 0 || len(m.codes[1]) == 0 {
			return r
		}
		cigar, _, unfinished := m.aligner.Extension(m.codes[0], m.codes[1], m.aligner.GapCost(dp.LongGap-1))
		if !m.follow(cigar, drift, &r) || !cut || !unfinished || len(cigar) == 0 && window == lastWindow {
			return r
		}
	}
}

// follow takes a reach on over an extension of the codes, and reports whether all of that stays within drift.
// If not, the reach ends where it scored best: chance columns can lead up to a gap that only pays beyond.
func (m *Ruler) follow(cigar dp.Cigar, drift int, r *Reach) bool {
	a, b, best := m.codes[0], m.codes[1], *r
	for _, op := range cigar {
		inA, inB := op.Spans()
		r.Lengths[0], r.Lengths[1] = r.Lengths[0]+inA, r.Lengths[1]+inB
		if shift := r.Lengths[0] - r.Lengths[1]; max(shift, -shift) > drift {
			*r = best
			return false
		}
		if r.Counts.AddOp(op); op.IsGap() {
			r.Score -= m.aligner.GapCost(int(op.Length))
		} else {
			r.Score += m.aligner.Sum(a[:inA], b[:inB])
		}
		if a, b = a[inA:], b[inB:]; r.Score > best.Score {
			best = *r
		}
	}
	return true
}
