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

func newLayout(regions Regions) *layout {
	l := &layout{regions: regions}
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

// locate returns the source and the anchor of the suffix at an offset of the text.
func (l *layout) locate(offset int) (Source, uint32) {
	i := l.pieceAt[offset>>blockBits]
	for l.pieces[i].end <= offset {
		i++
	}
	p := &l.pieces[i]
	remaining := uint32(p.end - 1 - offset)
	if p.source == RefReverse {
		return p.source, p.Start + remaining
	}
	return p.source, p.End - remaining
}

func writeText[S uint8 | uint16](ctx context.Context, threads int, l *layout) ([]S, error) {
	const piecesPerTask = 1024
	text := mem.Make[S](l.length)
	return text, parallel.Ranges(ctx, threads, len(l.pieces), piecesPerTask, func(from, to int) {
		for _, p := range l.pieces[from:to] {
			codes, start := l.regions.Ref.Forward, int(p.Start)
			switch p.source {
			case Query:
				codes = l.regions.Query.Forward
			case RefReverse:
				codes, start = l.regions.Ref.Reverse, l.regions.Ref.Size-int(p.End)
			case RefForward:
			}
			symbols := text[p.end-1-p.Len() : p.end-1]
			for i := range symbols {
				symbols[i] = S(codes.Code(start+i)) + 1
			}
		}
	})
}
