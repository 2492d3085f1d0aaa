package aligner

import (
	"context"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// An anchor is an exact match in the job's positions. Unique is how many of its residues lie in no repeat.
type anchor struct {
	ref                   int
	query, length, unique uint32
	records               [2]int32
	waiting               bool
}

func (a *anchor) span() span {
	return span{{a.ref, a.ref + int(a.length)}, {int(a.query), int(a.query + a.length)}}
}

// gapTo returns the residues between two anchors, which are negative if they overlap, and whether the second can follow the first.
func (a *anchor) gapTo(next *anchor) (lengths, bool) {
	gap := lengths{next.ref - a.ref - int(a.length), int(next.query) - int(a.query) - int(a.length)}
	return gap, -gap.shorter() < int(min(a.length, next.length)) && a.records == next.records && a.ref^next.ref >= 0
}

// anchors settles the orientation, and returns its frames with the first anchors. Those are the
// unique ones of the map of repeats or, where its seeds cannot tell all k-mers apart, the tiles.
func (o *orientation) anchors(ctx context.Context, ref *Reference, opts match.Options) (frames [2]*packed.Frame, found []repeats.Anchor, err error) {
	threads, genomes := parallel.Threads(opts.Threads), searched{ref.Genome, o.framings[onQuery].Stored}
	if !repeats.HasAnchors(ref.Genome) {
		if frames, err = o.frames(ctx, threads); err == nil {
			opts.Workspace = &ref.tiling
			found, err = tiles(ctx, frames[o.callers(onRef)].Genome, frames[o.callers(onQuery)].Genome, opts)
		}
		return frames, found, err
	}
	index, err := ref.IndexFor(ctx, genomes[onQuery], threads)
	if err == nil {
		found, err = index.Anchors(ctx, genomes[onQuery], threads)
	}
	if err != nil {
		return frames, nil, err
	}
	if ref.strandsAlike {
		o.follow(genomes, found)
	}
	if frames, err = o.frames(ctx, threads); err == nil {
		o.apply(genomes, frames, found)
	}
	return frames, found, err
}

func tiles(ctx context.Context, ref, query *packed.Genome, opts match.Options) ([]repeats.Anchor, error) {
	tiles, err := gst.Tile(ctx, packed.Wrap[sequence.Genome](ref), packed.Wrap[sequence.Genome](query), opts)
	found := make([]repeats.Anchor, len(tiles))
	for i, m := range tiles {
		found[i].Match = packed.Match{
			Ref: ref.Records[m.RefRecord].Start + uint32(m.RefStart), Query: query.Records[m.QueryRecord].Start + uint32(m.QueryStart),
			Length: uint32(m.Length), Reverse: m.Reverse,
		}
		found[i].Unique = found[i].Length
	}
	return found, err
}

// placed gives matches of the job's genomes their records and signs, and leaves out those on a strand that is not wanted.
func (j *job) placed(found []repeats.Anchor) []anchor {
	anchors, r, q := mem.Make[anchor](len(found))[:0], 0, 0
	for _, m := range found {
		if !j.allows(m.Reverse) {
			continue
		}
		r, q = j.sides[onRef].RecordAt(m.Ref, r), j.sides[onQuery].RecordAt(m.Query, q)
		a := anchor{int(m.Ref), m.Query, m.Length, m.Unique, [2]int32{int32(r), int32(q)}, false}
		if m.Reverse {
			a.ref = -int(m.RefEnd())
		}
		anchors = append(anchors, a)
	}
	return anchors
}

func (j *job) allows(reverse bool) bool {
	return j.strand == sequence.Both || reverse == (j.strand == sequence.Reverse)
}
