package delta

import (
	"bytes"
	"context"
	"slices"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A block is a move from a source to a target. For bases, the source is followed by its reverse complement.
type block struct{ source, target, length int }

func withOtherStrand(bases []byte) []byte {
	both := slices.Concat(bases, bases)
	packed.ReverseComplement(both[len(bases):])
	return both
}

// cover returns Tichy's moves.
func cover(ctx context.Context, source, target []byte, bases bool, threads int) ([]block, error) {
	// A shorter move would cost more to write down than it saves.
	alphabet, minLength := sequence.Text, 10
	if bases {
		// In a large genome, most short moves are only repeats, and slow to find.
		const large = 10 << 20
		if alphabet, minLength = sequence.DNA, 22; len(source) > large {
			minLength = 48
		}
	}
	var genomes [2]*sequence.Genome
	err := parallel.For(ctx, threads, 2, func(_, side int) (err error) {
		genomes[side], err = sequence.New("", [2][]byte{source, target}[side], sequence.Options{Alphabet: alphabet})
		return err
	})
	if err != nil {
		return nil, err
	}
	moves, err := blockmove.Cover(ctx, genomes[0], genomes[1], match.Options{MinLength: minLength, Threads: threads})
	blocks := make([]block, len(moves))
	for i, m := range moves {
		if blocks[i] = (block{m.RefStart, m.QueryStart, m.Length}); m.Reverse {
			blocks[i].source = 2*len(source) - m.RefStart - m.Length
		}
	}
	return blocks, err
}

// coverLines is the cover of Tichy's bdiff: whole lines, found through an index of
// where each line occurs. The search starts at the last move's end and wraps round.
func coverLines(source, target []byte) (blocks []block) {
	// maxTries keeps files of few distinct lines from taking quadratic time.
	const maxTries = 256
	places, offset := map[string][]int{}, 0
	for line := range bytes.Lines(source) {
		places[string(line)], offset = append(places[string(line)], offset), offset+len(line)
	}
	for at, lastEnd := 0, 0; at < len(target); {
		line := firstLine(target[at:])
		starts, best := places[string(line)], block{}
		first, _ := slices.BinarySearch(starts, lastEnd)
		for i := range min(len(starts), maxTries) {
			start := starts[(first+i)%len(starts)]
			// Only one that also holds the line after the best so far can be longer.
			if end := start + best.length; end >= len(source) || !bytes.Equal(firstLine(source[end:]), firstLine(target[at+best.length:])) {
				continue
			}
			if n := commonLines(source[start:], target[at:]); n > best.length {
				best = block{start, at, n}
			}
		}
		if at += max(best.length, len(line)); best.length > 0 {
			blocks, lastEnd = append(blocks, best), best.source+best.length
		}
	}
	return blocks
}

func firstLine(text []byte) []byte {
	if end := bytes.IndexByte(text, '\n'); end >= 0 {
		return text[:end+1]
	}
	return text
}

func commonLines(a, b []byte) (n int) {
	for line := range bytes.Lines(a) {
		if !bytes.Equal(line, firstLine(b[n:])) {
			break
		}
		n += len(line)
	}
	return n
}
