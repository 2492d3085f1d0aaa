package calling

import (
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A strand reads a genome in one direction, by positions on its packed axis. Every ambiguous base is N, as in VCF.
type strand struct {
	*packed.Genome
	reverse bool
}

func forwardStrand(g *sequence.Genome) strand { return strand{Genome: packed.Of(g)} }

func (s strand) origin(record int) int { return int(s.Records[record].Start) }

// positions returns where a range lies on this strand.
func (s strand) positions(r locus.Range) (start, end int) {
	return s.mirror(s.origin(r.Record)+r.Start, s.origin(r.Record)+r.End)
}

func (s strand) mirror(start, end int) (int, int) {
	if s.reverse {
		return s.Size - end, s.Size - start
	}
	return start, end
}

// plain reports whether the codes that the searches read are the bases themselves.
func (s strand) plain() bool { return s.Scheme.Groups == nil }

func (s strand) at(position int) byte {
	if forward, _ := s.mirror(position, position+1); s.plain() && !s.Blocked.Has(forward) {
		return packed.Bases[s.Strand(s.reverse).Code(position)]
	}
	var room [8]byte
	return s.appendBases(room[:0], position, position+1)[0]
}

func (s strand) appendBases(b []byte, start, end int) []byte {
	at := len(b)
	start, end = s.mirror(start, end)
	b = s.AppendLetters(b, start, end)
	for _, run := range s.Unknown.Overlapping(start, end) {
		for position := max(start, int(run.Start)); position < min(end, int(run.End)); position++ {
			b[at+position-start] = 'N'
		}
	}
	if s.reverse {
		packed.ReverseComplement(b[at:])
	}
	return b
}
