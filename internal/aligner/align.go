// Package aligner turns exact matches into gapped alignments that pair each residue at most once.
//
// Tiles that lie close together on nearly one diagonal are chained, and the gaps
// between them closed, which gives pieces. The pieces then claim their residues,
// those of the best long-range chain first, and each is extended over what is
// still free. So a tile that paired two far-apart copies of a repeat loses to the
// alignment that runs through its place. Last, neighbours are joined across plain insertions and deletions.
package aligner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Range is the residues from Start up to End in a record, on the forward strand.
type Range struct{ Record, Start, End int }

// Len returns the number of residues.
func (r Range) Len() int { return r.End - r.Start }

// An Alignment pairs two ranges. As in PAF and SAM, its columns follow the
// reference, and the query is reverse-complemented if Reverse is set.
type Alignment struct {
	Ref, Query Range
	Reverse    bool
	Cigar      dp.Cigar
	Counts     dp.Counts
	Score      int
	// Quality is the mapping quality, from 0 to MaxQuality, once Rate has set it.
	Quality int
}

// Genomes tiles, aligns and rates two genomes.
func Genomes(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]Alignment, error) {
	tiles, err := gst.Tile(ctx, ref, query, opts)
	if err != nil {
		return nil, err
	}
	alignments, err := Tiles(ctx, ref, query, tiles, opts.Threads)
	if err != nil {
		return nil, err
	}
	return alignments, Rate(ctx, ref, alignments, opts.Threads)
}

// Tiles returns the alignments through a tiling, in query order. Exchanging the
// genomes gives the same ranges and the same counts of columns.
func Tiles(ctx context.Context, ref, query *sequence.Genome, tiles []match.Match, threads int) ([]Alignment, error) {
	if len(tiles) == 0 {
		return nil, nil
	}
	progress.Begin(ctx, "aligning", 0)
	// Like the tiling, work with the first genome as the query.
	mirrored := packed.Compare(packed.Of(ref), packed.Of(query)) < 0
	j := newJob(ref, query, mirrored, threads)
	pieces, err := j.pieces(ctx, j.anchors(tiles))
	if err != nil {
		return nil, err
	}
	claims := j.newClaims(true)
	if pieces, err = claims.settle(ctx, pieces); err != nil {
		return nil, err
	}
	return j.alignments(claims.joinNeighbours(pieces)), nil
}

// Copies aligns the query's residues within some ordered ranges, through the
// moves that cover them. They may pair with any part of the reference, used or not.
func Copies(ctx context.Context, ref, query *sequence.Genome, moves []match.Match, within []Range, threads int) ([]Alignment, error) {
	j := newJob(ref, query, false, threads)
	free := make([]packed.Span, len(within))
	for i, r := range within {
		start := j.query.Records[r.Record].Start
		free[i] = packed.Span{Start: start + uint32(r.Start), End: start + uint32(r.End)}
	}
	claims := j.newClaims(false)
	claims.query = packed.Outside(free, j.query.Size)
	anchors := slices.DeleteFunc(j.anchors(moves), func(s span) bool { return claims.query.NextAbsent(s.query, s.queryEnd) == s.queryEnd })
	pieces, err := j.pieces(ctx, anchors)
	if err != nil {
		return nil, err
	}
	if pieces, err = claims.settle(ctx, pieces); err != nil {
		return nil, err
	}
	return j.alignments(pieces), nil
}

// A job is a pair of genomes, perhaps mirrored from the caller's.
type job struct {
	ref, query *packed.Genome
	mirrored   bool
	threads    int
	scoring    *dp.Scoring
	minScore   int
}

// chanceAlignments is how many alignments two unrelated genomes are expected to get.
const chanceAlignments = 1e-3

func newJob(ref, query *sequence.Genome, mirrored bool, threads int) *job {
	j := &job{ref: packed.Of(ref), query: packed.Of(query), mirrored: mirrored, threads: parallel.Threads(threads), scoring: dp.For(ref.Alphabet())}
	if mirrored {
		j.ref, j.query = j.query, j.ref
	}
	j.minScore = j.scoring.Significant(float64(ref.Len())*float64(query.Len()), chanceAlignments)
	return j
}

// A span pairs two stretches of positions. Those of the reference count along its strand.
type span struct {
	ref, refEnd, query, queryEnd int
	refRecord, queryRecord       int32
	reverse                      bool
	score                        int
}

// A piece is a span with its columns, which follow the query.
type piece struct {
	span
	cigar dp.Cigar
}

// anchors returns matches as spans, in the job's query order.
func (j *job) anchors(matches []match.Match) []span {
	spans := mem.Make[span](len(matches))
	for i, m := range matches {
		if j.mirrored {
			m.RefRecord, m.RefStart, m.QueryRecord, m.QueryStart = m.QueryRecord, m.QueryStart, m.RefRecord, m.RefStart
		}
		r, q := int(j.ref.Records[m.RefRecord].Start)+m.RefStart, int(j.query.Records[m.QueryRecord].Start)+m.QueryStart
		if m.Reverse {
			r = j.ref.Size - r - m.Length
		}
		spans[i] = span{r, r + m.Length, q, q + m.Length, int32(m.RefRecord), int32(m.QueryRecord), m.Reverse, m.Length}
	}
	if j.mirrored {
		slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.query, b.query) })
	}
	return spans
}

// alignments returns pieces as the caller's pair has them.
func (j *job) alignments(pieces []piece) []Alignment {
	alignments := make([]Alignment, len(pieces))
	for i, p := range pieces {
		if p.reverse {
			p.ref, p.refEnd = j.ref.Size-p.refEnd, j.ref.Size-p.ref
		}
		r, q := int(j.ref.Records[p.refRecord].Start), int(j.query.Records[p.queryRecord].Start)
		a := Alignment{
			Ref: Range{int(p.refRecord), p.ref - r, p.refEnd - r}, Query: Range{int(p.queryRecord), p.query - q, p.queryEnd - q},
			Reverse: p.reverse, Cigar: p.cigar, Score: p.score,
		}
		if j.mirrored {
			a.Ref, a.Query = a.Query, a.Ref
			exchangeGaps(a.Cigar)
		} else if p.reverse {
			slices.Reverse(a.Cigar)
		}
		alignments[i] = a
	}
	slices.SortFunc(alignments, ByQuery)
	j.shiftGapsLeft(alignments)
	ref, query := j.ref, j.query
	if j.mirrored {
		ref, query = query, ref
	}
	for i := range alignments {
		alignments[i].Counts = count(ref, query, alignments[i])
	}
	return alignments
}

// ByQuery orders alignments by query record and start.
func ByQuery(a, b Alignment) int {
	return cmp.Or(a.Query.Record-b.Query.Record, a.Query.Start-b.Query.Start)
}

func exchangeGaps(c dp.Cigar) {
	for i, op := range c {
		if op.IsGap() {
			c[i].Kind = dp.Insertion + dp.Deletion - op.Kind
		}
	}
}
