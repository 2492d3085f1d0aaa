package copies

import (
	"slices"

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

// A Reach says how far two rays are alike.
type Reach struct {
	Lengths [2]int
	Counts  dp.Counts
	Score   int
}

// A Ruler measures reaches. It serves one thread.
type Ruler struct {
	aligner dp.Aligner
	letters [2][]byte
}

// NewRuler returns a ruler for genomes of one alphabet.
func NewRuler(a sequence.Alphabet) *Ruler { return &Ruler{aligner: dp.Aligner{Scoring: dp.For(a)}} }

// Most reaches are short, so residues are unpacked in windows that grow.
const firstWindow, lastWindow = 128, 8192

// Reach aligns the starts of two rays. It stops before a gap that would take it more than drift off its first diagonal.
func (m *Ruler) Reach(a, b Ray, drift int) (r Reach) {
	for window := firstWindow; ; window = min(2*window, lastWindow) {
		cut := false
		for i, ray := range [2]Ray{a, b} {
			to := min(ray.Len(), r.Lengths[i]+window)
			m.letters[i], cut = ray.Append(m.letters[i][:0], r.Lengths[i], to), cut || to < ray.Len()
		}
		if len(m.letters[0]) == 0 || len(m.letters[1]) == 0 {
			return r
		}
		cigar, score, unfinished := m.aligner.Extension(m.letters[0], m.letters[1], m.aligner.Drop)
		r.Score += score
		for _, op := range cigar {
			inA, inB := op.Spans()
			if shift := r.Lengths[0] + inA - r.Lengths[1] - inB; max(shift, -shift) > drift {
				return r
			}
			r.Lengths[0], r.Lengths[1] = r.Lengths[0]+inA, r.Lengths[1]+inB
			r.Counts.AddOp(op)
		}
		if !cut || !unfinished || len(cigar) == 0 && window == lastWindow {
			return r
		}
	}
}
