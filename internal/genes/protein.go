package genes

import (
	"bytes"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	// A protein that lacks one part in dispensable still counts as whole.
	dispensable = 10
	// The last one part in replaceable may be other residues besides. Between relatives, a late frameshift that reads on often ends a protein.
	replaceable = 20
	// nearStart is how far upstream another start codon may lie. Downstream, what is dispensable sets the limit.
	nearStart = 90
)

// A block is bases of a coding sequence that face the query's one by one.
// Ref counts from the first whole codon, and query along the gene's strand.
type block struct{ ref, query, length int }

// A counterpart is where an exon lies in the query.
type counterpart struct {
	exon    int
	record  int
	reverse bool
	// blocks are in order. Across a circle's start, their positions run on beyond the record's ends.
	blocks []block
}

// A transcript is the query's own bases for exons that are still joined there, with a margin at either end.
type transcript struct {
	bases  []byte
	blocks []block
	// aligned are the ranges of its bases that face any of the reference.
	aligned []locus.Range
}

// An outcome is what the query's own bases make of an isoform.
type outcome int

const (
	truncated outcome = iota // the protein lacks over a tenth of the reference's
	altered
	sameProtein
	sameBases
)

// ownProtein reads a gene's longest isoform in the query. It trusts the alignment for where the gene lies, and not for its frame.
func (j *judge) ownProtein(gene *Gene) (best outcome) {
	f := &gene.Isoforms[0]
	r := j.read(gene.Record, f)
	var joined []counterpart
	flush := func() {
		if len(joined) > 0 {
			best = max(best, r.outcomeOf(j.splice(gene, joined, 0)))
		}
		// An alignment knows nothing of exons, and may put just inside one a gap that belongs in the intron.
		if len(joined) > 1 {
			best = max(best, r.outcomeOf(j.splice(gene, joined, nearEdge)))
		}
		joined = nil
	}
	offset := -f.Phase
	for i, exon := range f.Exons {
		if c, ok := j.counterpartOf(gene, i, offset); ok {
			if len(joined) > 0 && j.areParted(gene, joined[len(joined)-1], c) {
				flush()
			}
			joined = append(joined, c)
		}
		offset += exon.Len()
	}
	flush()
	return best
}

func (j *judge) wholeRecord(record int) locus.Range {
	return locus.Range{Record: record, End: j.query.RecordLen(record)}
}

// counterpartOf takes the run that holds most of an exon, and those that go on from it in the query.
func (j *judge) counterpartOf(gene *Gene, i, offset int) (best counterpart, ok bool) {
	exon := gene.Isoforms[0].Exons[i]
	ref, most := gene.rangeOf(exon), 0
	var pieces []counterpart
	for _, run := range j.calls.RunsIn(ref) {
		c, paired := counterpart{exon: i, record: run.Query.Record, reverse: run.Reverse != exon.Reverse}, 0
		run.Paired(ref.Start, ref.End, func(start, end int) {
			from, _ := ref.Offsets(locus.Range{Start: start, End: end}, exon.Reverse)
			at, _ := j.wholeRecord(c.record).Offsets(run.Lift(start, end), c.reverse)
			c.blocks, paired = append(c.blocks, block{offset + from, at, end - start}), paired+end-start
		})
		if paired > most {
			best, most = c, paired
		}
		if paired > 0 {
			pieces = append(pieces, c)
		}
	}
	main := best
	for _, c := range pieces {
		if c.record != main.record || c.reverse != main.reverse || c.blocks[0] == main.blocks[0] {
			continue
		}
		drift := c.blocks[0].query - c.blocks[0].ref - (main.blocks[0].query - main.blocks[0].ref)
		if turn := j.turn(c.record, drift); max(drift+turn, -drift-turn) <= exon.Len() {
			for _, b := range c.blocks {
				best.blocks = append(best.blocks, block{b.ref, b.query + turn, b.length})
			}
		}
	}
	slices.SortFunc(best.blocks, func(a, b block) int { return a.query - b.query })
	return best, most > 0
}

// turn returns what makes a distance in a query record the short way round, if the record is a circle.
func (j *judge) turn(record, distance int) int {
	switch length := j.query.RecordLen(record); {
	case j.circles[record] && 2*distance > length:
		return -length
	case j.circles[record] && 2*distance < -length:
		return length
	}
	return 0
}

// areParted reports whether a junction in an intron has taken the exon after it elsewhere.
func (j *judge) areParted(gene *Gene, a, b counterpart) bool {
	gap := b.blocks[0].query - a.blocks[0].query
	return j.breaksIntron(gene, b.exon) && (a.record != b.record || a.reverse != b.reverse || gap+j.turn(a.record, gap) < 0)
}

// splice joins the query's exons. Reach is for spliceSite.
func (j *judge) splice(gene *Gene, exons []counterpart, reach int) (t transcript) {
	f := &gene.Isoforms[0]
	offset, next := -f.Phase, 0
	for i, c := range exons {
		for ; next < c.exon; next++ {
			offset += f.Exons[next].Len()
		}
		first, last := c.blocks[0], c.blocks[len(c.blocks)-1]
		from, to := first.query-first.ref-nearStart, last.query-last.ref+f.Len()-f.Phase
		if i > 0 {
			from = j.spliceSite(gene, c, offset, reach, false)
		}
		if i < len(exons)-1 {
			to = j.spliceSite(gene, c, offset+f.Exons[c.exon].Len(), reach, true)
		}
		if !j.circles[c.record] {
			from, to = max(0, from), min(to, j.query.RecordLen(c.record))
		}
		for _, b := range c.blocks {
			if start, end := max(b.query, from), min(b.query+b.length, to); start < end {
				t.blocks = append(t.blocks, block{b.ref + start - b.query, len(t.bases) + start - from, end - start})
			}
		}
		j.eachPart(c, from, to, func(part locus.Range) {
			for _, a := range locus.Overlapping(j.aligned(), part, itself) {
				start, end := part.Offsets(a, c.reverse)
				t.aligned = append(t.aligned, locus.Range{Start: len(t.bases) + max(0, start), End: len(t.bases) + min(part.Len(), end)})
			}
			t.bases = j.appendQuery(t.bases, part, c.reverse)
		})
	}
	t.bases, t.aligned = append(t.bases, "AA"[:f.Tail]...), locus.Union(t.aligned)
	return t
}

// spliceSite returns where an exon starts or ends in the query, given that offset in the reference.
// A gap within reach of the edge lies outside if the intron's two outer bases are then found where they belong.
func (j *judge) spliceSite(gene *Gene, c counterpart, edge, reach int, atEnd bool) int {
	f, blocks, side := &gene.Isoforms[0], slices.Clone(c.blocks), c.exon
	site, outside := blocks[0].query, -spliceSiteLen
	if atEnd {
		slices.Reverse(blocks)
		site, outside, side = blocks[0].query+blocks[0].length, 0, c.exon+1
	}
	intron, ok := f.intronBefore(side)
	if !ok {
		return site
	}
	want := spliceSiteOf(intron, atEnd).appendBases(nil, j.ref, gene.Record)
	for _, b := range blocks {
		if max(b.ref-edge, edge-b.ref-b.length) >= reach {
			break
		}
		var got []byte
		at := b.query + edge - b.ref
		j.eachPart(c, at+outside, at+outside+spliceSiteLen, func(part locus.Range) { got = j.appendQuery(got, part, c.reverse) })
		if bytes.Equal(got, want) {
			site = at
		}
	}
	return site
}

// eachPart visits the ranges between two positions along a counterpart's strand: round a circle, or as far as the record goes.
func (j *judge) eachPart(c counterpart, from, to int, visit func(locus.Range)) {
	whole := j.wholeRecord(c.record)
	if !j.circles[c.record] {
		from, to = max(0, from), min(to, whole.End)
	}
	for from < to {
		start := (from%whole.End + whole.End) % whole.End
		part := whole.Slice(start, min(whole.End, start+to-from), c.reverse)
		visit(part)
		from += part.Len()
	}
}

func (j *judge) appendQuery(dst []byte, r locus.Range, reverse bool) []byte {
	return Exon{Start: r.Start, End: r.End, Reverse: reverse}.appendBases(dst, j.query, r.Record)
}

func itself(r *locus.Range) locus.Range { return *r }

// alignedOf returns the ranges of the query that face the reference.
func alignedOf(runs []calling.Run) (aligned []locus.Range) {
	for i := range runs {
		r := &runs[i]
		r.Paired(r.Ref.Start, r.Ref.End, func(start, end int) { aligned = append(aligned, r.Lift(start, end)) })
	}
	return locus.Union(aligned)
}

// circlesOf returns which of the query's records are circles: by their file, or because a run goes on across their start.
func circlesOf(query *packed.Genome, runs []calling.Run) []bool {
	circles := make([]bool, len(query.Records))
	for i, r := range query.Records {
		circles[i] = r.Circular
	}
	for _, r := range runs {
		circles[r.Query.Record] = circles[r.Query.Record] || r.Left == calling.Origin || r.Right == calling.Origin
	}
	return circles
}

// outcomeOf translates from the gene's own start, and failing that from each start codon near it.
func (r *reading) outcomeOf(t transcript) outcome {
	if len(t.blocks) == 0 {
		return truncated
	}
	own := t.blocks[0].query - t.blocks[0].ref
	if own >= 0 && own+len(r.bases) <= len(t.bases) {
		switch is := t.bases[own-min(own, r.Phase) : own+len(r.bases)]; {
		case bytes.HasSuffix(is, r.bases):
			return sameBases
		case own >= r.Phase && r.Recoded == nil && bytes.Equal(r.AppendProtein(nil, is), r.protein):
			return sameProtein
		}
	}
	whole := 3 * len(bytes.TrimSuffix(r.protein, []byte{Stop}))
	suffices := func(start int) bool { return dispensable*(whole-r.kept(t, start, whole)) <= whole }
	own = max(own, (own%3+3)%3)
	// A gene may have no start codon to lose: it is cut from a polyprotein, or is partial, or RNA editing makes one.
	if own < len(t.bases) && (!r.HasStart(r.bases) || r.HasStart(t.bases[own:])) && suffices(own) {
		return altered
	}
	latest := 0
	for _, b := range t.blocks {
		if latest = b.query + max(0, 2*whole/dispensable-b.ref); latest < b.query+b.length {
			break
		}
	}
	for start := max(0, own-nearStart); start <= min(len(t.bases)-3, latest); start++ {
		if r.isUsualStart(t.bases[start:start+3]) && suffices(start) {
			return altered
		}
	}
	return truncated
}

// isUsualStart leaves out the rare ones, of which any sequence has one near by.
func (r *reading) isUsualStart(codon []byte) bool {
	switch string(codon) {
	case "ATG":
		return true
	case "GTG", "TTG":
		return !r.OnlyATG && r.Code.Number != Standard && r.Code.Starts(codon)
	}
	return bytes.HasPrefix(r.bases, codon)
}

// kept returns how many of the reference's bases, up to whole, the protein from a start still has.
// They reach from the first to the last codon that is read in its own frame: what lies between is no frameshift, as the frame is open.
// Beyond these, other codons stand in for the reference's: all where an end has diverged too far to align, and before the stop as many more as are replaceable.
func (r *reading) kept(t transcript, start, whole int) int {
	end := start
	for end+3 <= len(t.bases) && (r.Code.Residue(t.bases[end:]) != Stop || r.isReadThrough(t, end)) {
		end += 3
	}
	var first, last block
	for _, b := range t.blocks {
		from, to := max(start-b.query, -b.ref, 0), min(end+3-b.query, whole+3-b.ref, b.length) // with the stop
		if from, to = from+(3-(b.ref+from)%3)%3, to-(b.ref+to)%3; from >= to || (b.query-start-b.ref)%3 != 0 {
			continue
		}
		if last = (block{b.ref + to, b.query + to, 1}); first.length == 0 {
			first = block{b.ref + from, b.query + from, 1}
		}
	}
	if first.length == 0 {
		return 0
	}
	over := max(0, last.ref-whole, last.query-end)
	last.ref, last.query = last.ref-over, last.query-over
	// A gap in a repeat may lie further out than the alignment has it.
	alike := func(ref, query int) bool { return r.Code.Residue(r.bases[ref:]) == r.Code.Residue(t.bases[query:]) }
	for first.ref > 0 && first.query > start && alike(first.ref-3, first.query-3) {
		first.ref, first.query = first.ref-3, first.query-3
	}
	for last.ref < whole && last.query < end && alike(last.ref, last.query) {
		last.ref, last.query = last.ref+3, last.query+3
	}
	head, tail := t.diverged(0, first.ref, start, first.query), t.diverged(last.ref, whole, last.query, end)
	return head + min(last.ref-first.ref, last.query-first.query) + min(whole-last.ref, end-last.query, tail+whole/replaceable)
}

// diverged returns how many bases of a range of the reference's gene and one of the transcript stand for each other unaligned.
func (t transcript) diverged(refFrom, refTo, from, to int) int {
	inRef := refTo - refFrom
	for _, b := range t.blocks {
		inRef -= max(0, min(refTo, b.ref+b.length)-max(refFrom, b.ref))
	}
	return min(inRef, to-from-locus.Covered(t.aligned, locus.Range{Start: from, End: to}))
}

// isReadThrough reports whether a stop codon faces one that does not end the reference's protein.
func (r *reading) isReadThrough(t transcript, at int) bool {
	return slices.ContainsFunc(t.blocks, func(b block) bool {
		ref := b.ref + at - b.query
		return b.query <= at && at < b.query+b.length && ref >= 0 && ref%3 == 0 && ref/3 < len(r.protein)-1 && r.Code.Residue(r.bases[ref:]) == Stop
	})
}
