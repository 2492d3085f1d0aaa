package suffix

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	separator = 0
	blockBits = 6
)

// A layout puts the regions end to end in one text, the query first, each followed by a separator.
type layout struct {
	regions     Regions
	pieces      []piece
	pieceAt     []uint32 // for each block of the text, the piece that holds its first offset
	length      int
	queryLength int
}

type piece struct {
	packed.Span
	source Source
	end    int // in the text, after the separator
}

func (p piece) start() int { return p.end - 1 - p.Len() }

func textLength(pieces []piece) int {
	if len(pieces) == 0 {
		return 0
	}
	return pieces[len(pieces)-1].end - pieces[0].start()
}

func newLayout(regions Regions) *layout {
	l := &layout{regions: regions}
	l.pieces = make([]piece, 0, len(regions.Spans[Query])+len(regions.Spans[RefForward])+len(regions.Spans[RefReverse]))
	for source, spans := range regions.Spans {
		for _, span := range spans {
			l.length += span.Len() + 1
			for len(l.pieceAt)<<blockBits < l.length {
				l.pieceAt = append(l.pieceAt, uint32(len(l.pieces)))
			}
			l.pieces = append(l.pieces, piece{span, Source(source), l.length})
		}
		if Source(source) == Query {
			l.queryLength = l.length
		}
	}
	return l
}

// pieceOf returns the index of the piece that holds an offset of the text.
func (l *layout) pieceOf(offset int) int {
	i := int(l.pieceAt[offset>>blockBits])
	for l.pieces[i].end <= offset {
		i++
	}
	return i
}

// locate returns the source and the anchor of the suffix at an offset of the text.
func (l *layout) locate(offset int) (Source, uint32) {
	p := &l.pieces[l.pieceOf(offset)]
	remaining := uint32(p.end - 1 - offset)
	if p.source == RefReverse {
		return p.source, p.Start + remaining
	}
	return p.source, p.End - remaining
}

// codes returns the strand that a piece is read from, and where it starts there.
func (l *layout) codes(p piece) (packed.Text, int) {
	switch p.source {
	case Query:
		return l.regions.Query.Forward, int(p.Start)
	case RefReverse:
		return l.regions.Ref.Reverse, l.regions.Ref.Size - int(p.End)
	default:
		return l.regions.Ref.Forward, int(p.Start)
	}
}

// writeText returns the text of some neighbouring pieces.
func writeText[S uint8 | uint16](ctx context.Context, threads int, l *layout, pieces []piece) ([]S, error) {
	const piecesPerTask = 1024
	text := mem.Make[S](textLength(pieces))
	return text, parallel.Ranges(ctx, threads, len(pieces), piecesPerTask, func(from, to int) {
		for _, p := range pieces[from:to] {
			codes, start := l.codes(p)
			symbols := text[p.start()-pieces[0].start():][:p.Len()]
			for i := range symbols {
				symbols[i] = S(codes.Code(start+i)) + 1
			}
		}
	})
}
