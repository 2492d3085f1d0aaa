package aligner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// MaxQuality is the mapping quality of an alignment that can lie nowhere else.
const MaxQuality = 60

// SureQuality is the mapping quality under which an alignment may be of another copy of a repeat: one chance in a hundred.
const SureQuality = 20

const (
	// qualityPerBit makes the quality a Phred score.
	qualityPerBit = 3
	// unsureQuality is the most for an alignment with more copies than are tried.
	unsureQuality = 10
	rivalsTried   = 4
)

// Rate sets each alignment's mapping quality: by how much its part of the query fits better there than at the
// next best place in the reference. A place that fits nearly as well shares words with it, so only those are aligned.
func Rate(ctx context.Context, ref, query *sequence.Genome, r Result, threads int) error {
	if len(r.Alignments) == 0 {
		return nil
	}
	j := newJob(ref, query, false, match.Options{Threads: threads})
	defer j.release()
	j.use(r.Scores.flat())
	c := newCensus(j.sides[onRef])
	pieces, first := make([]*piece, len(r.Alignments)), make([]int, len(r.Alignments)+1)
	for i := range pieces {
		pieces[i] = j.piece(&r.Alignments[i])
		c.sample(j.sides[onQuery], pieces[i])
		first[i+1] = len(c.probes)
	}
	if err := c.count(ctx, len(j.workers)); err != nil {
		return err
	}
	return j.each(ctx, len(pieces), piecesPerBatch, func(w *worker, i int) {
		r.Alignments[i].Quality = w.quality(ctx, pieces[i], c.probes[first[i]:first[i+1]])
	})
}

func (w *worker) quality(ctx context.Context, p *piece, probes []probe) int {
	quality := MaxQuality
	if !slices.ContainsFunc(probes, func(b probe) bool { return len(b.word.places) < mostPlaces }) {
		quality = unsureQuality
	}
	rivals := rivalsOf(p, probes)
	if len(rivals) == 0 {
		return quality
	}
	parts := w.parts(p)
	for _, r := range rivals {
		if quality > 0 {
			quality = min(quality, max(0, int(qualityPerBit*float64(w.lead(ctx, parts, r))/w.scores.PerBit())))
		}
	}
	return quality
}

// A rival is another place for an alignment's part of the query.
type rival struct {
	query  int // where a word lies that it shares
	ref    int // and where in the reference
	offset int // from the alignment's own place
	words  int
}

// rivalsOf returns the places that share the most words with a piece.
func rivalsOf(p *piece, probes []probe) (rivals []rival) {
	// Within the band, another diagonal is only a detour of the same alignment.
	const sameDiagonal = 64
	var hits []rival
	for _, b := range probes {
		for _, place := range b.word.places {
			if offset := place - b.at[onRef]; offset > sameDiagonal || offset < -sameDiagonal {
				hits = append(hits, rival{b.at[onQuery], place, offset, 1})
			}
		}
	}
	slices.SortStableFunc(hits, func(a, b rival) int { return cmp.Compare(a.offset, b.offset) })
	const residuesPerDrift = 50
	drift := sameDiagonal + p.span[onQuery].len()/residuesPerDrift
	for _, h := range hits {
		if last := len(rivals) - 1; last < 0 || h.offset-rivals[last].offset > drift {
			rivals = append(rivals, h)
		} else if h.query != rivals[last].query {
			rivals[last].words++
		}
	}
	// A long alignment has many words in some repeat, and its rival must share more than that one.
	const long = 2000
	rivals = slices.DeleteFunc(rivals, func(r rival) bool { return r.words == 1 && p.span[onQuery].len() > long })
	slices.SortStableFunc(rivals, func(a, b rival) int { return cmp.Compare(b.words, a.words) })
	return rivals[:min(len(rivals), rivalsTried)]
}

// A part of an alignment lies between gaps or holes that an extension would not cross.
type part struct {
	span  span
	cigar dp.Cigar
}

func (w *worker) parts(p *piece) (parts []part) {
	const longestCrossed = UnknownRun - 1
	at, first := p.span.past(head, lengths{}), 0
	for i, op := range p.cigar {
		if op.Kind != dp.Identical && op.Length > longestCrossed {
			parts = append(parts, part{at, p.cigar[first:i]})
			at, first = at.grown(tail, lengthsOf(op)).past(tail, lengths{}), i+1
		} else {
			at = at.grown(tail, lengthsOf(op))
		}
	}
	return append(parts, part{at, p.cigar[first:]})
}

// lead returns by how much an alignment's parts score higher than the same residues do at a rival's place.
// It goes outwards from the shared word, and gives up once the rival is out of the running.
func (w *worker) lead(ctx context.Context, parts []part, r rival) int {
	hopeless := int(10 * MaxQuality / qualityPerBit * w.scores.PerBit())
	at, _ := slices.BinarySearchFunc(parts[:len(parts)-1], r.query, func(p part, pos int) int { return cmp.Compare(p.span[onQuery][tail]-1, pos) })
	lead := w.exactScore(&w.model, parts[at].span, parts[at].cigar)
	records := [2]int32{w.sides[onRef].recordOf(r.ref), w.sides[onQuery].recordOf(r.query)}
	// follow aligns from a point to one end of a part, and returns the rival's offset there.
	follow := func(from span, e end, to span) int {
		record := w.sides[onRef].record(records[onRef], interval{r.ref})
		limit := lengths{e.sign() * (record[e] - from[onRef][e]), e.sign() * (to[onQuery][e] - from[onQuery][e])}
		if limit.shorter() > 0 && limit[onRef] <= record.len() {
			c, score, _ := w.extension(ctx, from, e, limit, 3*w.drop)
			from, lead = from.grown(e, spanOf(c)), lead-score
		}
		return from[onRef][e] - from[onQuery][e] - to[onRef][e] + to[onQuery][e]
	}
	var offsets [2]int
	for _, e := range bothEnds {
		offsets[e] = follow(span{{r.ref, r.ref}, {r.query, r.query}}, e, parts[at].span)
	}
	for _, e := range bothEnds {
		for i := at + e.sign(); i >= 0 && i < len(parts) && lead < hopeless; i += e.sign() {
			from := parts[i].span.past(e.other(), lengths{})
			from[onRef] = interval{from[onRef][head] + offsets[e], from[onRef][tail] + offsets[e]}
			lead += w.exactScore(&w.model, parts[i].span, parts[i].cigar)
			offsets[e] = follow(from, e, parts[i].span)
		}
	}
	return lead
}
