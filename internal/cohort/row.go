package cohort

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Row is a genome on the reference's columns: its patches, rising, and the reference's base everywhere else.
type Row []patch

// A patch gives a range of columns one letter.
type patch struct {
	Start, End uint32
	Letter     byte
}

func (r Row) with(start, end int, letter byte) Row {
	if last := len(r) - 1; last >= 0 && int(r[last].End) == start && r[last].Letter == letter {
		r[last].End = uint32(end)
	} else if start < end {
		r = append(r, patch{uint32(start), uint32(end), letter})
	}
	return r
}

// OwnRow returns the row of the reference itself.
func (r *Reference) OwnRow() (own Row) {
	for column, letter := range r.Letters {
		if letter == unknown {
			own = own.with(column, column+1, unknown)
		}
	}
	return own
}

// RowOf returns the row of a genome. It puts the alignments in the reference's order.
func (r *Reference) RowOf(g *sequence.Genome, alignments []aligner.Alignment) (patches Row) {
	slices.SortFunc(alignments, func(a, b aligner.Alignment) int { return cmp.Or(a.Ref.Record-b.Ref.Record, a.Ref.Start-b.Ref.Start) })
	var letters []byte
	reached := 0
	for i, a := range alignments {
		if a.Quality < aligner.SureQuality {
			continue
		}
		offset, between := r.Starts[a.Ref.Record], byte(unknown)
		if i > 0 && isDeletionBetween(g, alignments[i-1], a) {
			between = deleted
		}
		patches, reached = patches.with(reached, offset+a.Ref.Start, between), offset+a.Ref.End
		for s := range a.Steps() {
			switch {
			case s.Kind == dp.Deletion && aligner.IsUnknownGap(r.Genome, g, s):
				patches = patches.with(offset+s.Ref.Start, offset+s.Ref.End, unknown)
			case s.Kind == dp.Deletion:
				patches = patches.with(offset+s.Ref.Start, offset+s.Ref.End, deleted)
			case s.Kind == dp.Different:
				if letters = g.AppendResidues(letters[:0], s.Query.Record, s.Query.Start, s.Query.End); a.Reverse {
					packed.ReverseComplement(letters)
				}
				patches = patches.withLetters(offset+s.Ref.Start, letters)
			}
		}
	}
	return patches.with(reached, len(r.Letters), unknown)
}

// isDeletionBetween reports whether a genome runs straight from one alignment into the
// next in the reference. That is a deletion too long for one alignment to hold.
func isDeletionBetween(g *sequence.Genome, before, after aligner.Alignment) bool {
	const mostFiller = 10 // residues that the repair of a break may put in
	joint := locus.Range{Record: after.Query.Record, Start: before.Query.End, End: after.Query.Start}
	if after.Reverse {
		joint.Start, joint.End = after.Query.End, before.Query.Start
	}
	return before.Quality >= aligner.SureQuality && before.Ref.Record == after.Ref.Record && before.Query.Record == after.Query.Record && before.Reverse == after.Reverse &&
		0 <= joint.Len() && joint.Len() <= mostFiller && after.Ref.Start-before.Ref.End >= dp.LongGap && !aligner.AtUnknownRun(g, joint)
}

func (r Row) withLetters(start int, letters []byte) Row {
	for i, letter := range letters {
		if BaseBits[letter] == 0 {
			letter = unknown
		}
		r = r.with(start+i, start+i+1, letter)
	}
	return r
}

// EncodedPatch is the bytes of a patch in a spool.
const EncodedPatch = 9

func (r Row) AppendEncoded(b []byte) []byte {
	for _, p := range r {
		b = append(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(b, p.Start), p.End), p.Letter)
	}
	return b
}

func (r Row) AppendDecoded(b []byte) Row {
	for p := range slices.Chunk(b, EncodedPatch) {
		r = append(r, patch{binary.LittleEndian.Uint32(p), binary.LittleEndian.Uint32(p[4:]), p[8]})
	}
	return r
}
