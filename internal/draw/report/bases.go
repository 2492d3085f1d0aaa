package report

import (
	"maps"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// What a page holds of the bases.
const (
	// flank lies on either side of a breakpoint or a gene.
	flank = 60
	// The variants share variantFlanks, within the bounds of each one's flank.
	variantFlanks, shortestFlank, longestFlank = 500_000, 30, 150
	// A reference of up to smallGenome is held whole: a virus, an organelle, a plasmid.
	smallGenome = 400_000
)

// baseData is what the scripts need to show both genomes base by base. The page holds the query's
// own bases only where they face none; elsewhere they are the reference's, but for the substitutions.
type baseData struct {
	Flank    int             `json:"flank"`
	Chunk    int             `json:"chunk"`
	Excerpts [2]excerptLists `json:"excerpts"`
	Blocks   page.List       `json:"blocks"`
	// Unlisted has the substitutions that the table of variants lacks.
	Unlisted  page.List     `json:"unlisted"`
	Junctions page.List     `json:"junctions"`
	Isoforms  [2]page.List  `json:"isoforms"`
	Codes     []geneticCode `json:"codes"`
}

// A geneticCode has a letter for each codon, in the order AAA, AAC, AAG.
type geneticCode struct {
	Residues string `json:"residues"`
	Starts   string `json:"starts"`
	Ends     string `json:"ends"`
}

// A baseEncoder fills some room with the bases that the page's rows lead to, the most wanted first.
type baseEncoder struct {
	*encoder
	ref, query *excerpt
	numbers    page.Numbers
	// room counts bytes, and perChunk is about how many a chunk of the reference takes with its differences.
	room, perChunk int
}

func (b *baseEncoder) hasRoom() bool {
	return b.ref.count*b.perChunk+b.query.count*chunkBytes+b.numbers.Len() < b.room
}

// packBases returns the page's attachments. It reports whether they fit the room with the bases of each listed variant.
func (e *encoder) packBases(room int) (attachments map[string][]byte, fits bool, err error) {
	d, aligned := e.Differences, 1
	for i := range d.Runs {
		aligned += d.Runs[i].Ref.Len()
	}
	const variantBytes = 2
	perChunk := chunkBytes + variantBytes*chunkBases*(len(d.Variants)-len(e.listed))/aligned
	// The room is filled by an estimate, which leaves the blocks out.
	for planned := room * 9 / 10; ; planned = planned * 3 / 4 {
		b := baseEncoder{encoder: e, ref: newExcerpt(d.Ref), query: newExcerpt(d.Query), numbers: page.Numbers{Irregular: true}, room: planned, perChunk: perChunk}
		fits = b.holdVariants()
		data, bases := b.encode()
		lists, err := page.Pack(data, &b.numbers)
		if err != nil || !fits || len(lists)+len(bases) <= room {
			return map[string][]byte{"base-lists": lists, "base-codes": bases}, fits, err
		}
	}
}

func (b *baseEncoder) encode() (data baseData, bases []byte) {
	data.Flank, data.Chunk = flank, chunkBases
	data.Junctions = b.numbers.List(b.addJunctions)
	b.holdGenes()
	if ref := b.tracks.Tracks[0]; ref.Len() <= smallGenome && b.hasRoom() {
		for _, r := range ref.Whole() {
			b.ref.add(r, 0)
		}
	}
	data.Blocks = b.numbers.List(b.addBlocks)
	data.Unlisted = b.numbers.List(b.addUnlisted)
	var codes []*genes.Code
	data.Isoforms[0] = b.numbers.List(func() { codes = b.addIsoforms(b.tracks.Tracks[0].Genes[:b.coding], b.ref, codes) })
	data.Isoforms[1] = b.numbers.List(func() { codes = b.addIsoforms(b.tracks.Tracks[1].Genes, b.query, codes) })
	for _, c := range codes {
		data.Codes = append(data.Codes, spellCode(c))
	}
	bases = make([]byte, 0, (b.ref.count+b.query.count)*chunkBytes)
	for i, x := range [2]*excerpt{b.ref, b.query} {
		data.Excerpts[i], bases = x.encode(&b.numbers, bases)
	}
	return data, bases
}

func refRange(v *calling.Variant) locus.Range {
	return locus.Range{Record: int(v.Record), Start: int(v.Start), End: int(v.End)}
}

// holdVariants reports whether there was room for all that are listed.
func (b *baseEncoder) holdVariants() bool {
	around := min(max(variantFlanks/max(1, len(b.listed)), shortestFlank), longestFlank)
	for rest := b.listed; len(rest) > 0 && b.hasRoom(); {
		r := refRange(&b.Differences.Variants[rest[0]])
		if rest = rest[1:]; r.Len() >= dp.LongGap {
			b.ref.addEnds(r, flank)
			continue
		}
		// Neighbours are added as one.
		for ; len(rest) > 0; rest = rest[1:] {
			next := refRange(&b.Differences.Variants[rest[0]])
			if next.Record != r.Record || next.Start > r.End+2*around || next.Len() >= dp.LongGap {
				break
			}
			r = locus.Hull(r, next)
		}
		b.ref.add(r, around)
	}
	return b.hasRoom()
}

func (e *encoder) pairOf(refRecord int) int { return refRecord * bit(e.PerRecord) }

// addJunctions adds those of the events, the longest first, and of the structural variants.
func (b *baseEncoder) addJunctions() {
	minGap, longestFirst := dp.LongGap, make([]int, len(b.listedEvents))
	for i, e := range b.listedEvents {
		minGap, longestFirst[i] = min(minGap, eventLength(e)), i
	}
	slices.SortStableFunc(longestFirst, func(i, j int) int { return eventLength(b.listedEvents[j]) - eventLength(b.listedEvents[i]) })
	all := findJunctions(b.Differences.Runs, minGap, b.pairOf)
	for _, row := range longestFirst[:min(len(longestFirst), maxBreakpoints)] {
		// Nothing in the query marks the loss of a whole record.
		if e := b.listedEvents[row]; e.Type != synteny.Deletion || e.Ref.Len() < b.Differences.Ref.RecordLen(e.Ref.Record) {
			b.addJunctionsOf(row, all.around(b.pairOf(e.Ref.Record), e.Query))
		}
	}
	for row, i := range b.listed {
		if v := &b.Differences.Variants[i]; isStructural(v) {
			b.addJunctionsOf(-1-row, all.around(b.pairOf(int(v.Record)), b.inQuery(v)))
		}
	}
}

// inQuery returns the range whose ends are a structural variant's breakpoints.
func (b *baseEncoder) inQuery(v *calling.Variant) locus.Range {
	query, events := v.Query(), b.Events[0]
	if v.Kind == calling.Breakend {
		return query.Slice(0, 0, !v.Second)
	} else if v.Kind != calling.Inversion {
		return query
	}
	// Only its event has an inversion's length in the query. Events are in query order.
	i, _ := slices.BinarySearchFunc(events, query, func(e synteny.Event, query locus.Range) int { return locus.ByStart(e.Query, query) })
	for ; i < len(events) && locus.ByStart(events[i].Query, query) == 0; i++ {
		if events[i].Ref == refRange(v) {
			return events[i].Query
		}
	}
	return query
}

// addJunctionsOf adds those of a row of the events or, counting down from -1, of the variants.
func (b *baseEncoder) addJunctionsOf(row int, found []*junction) {
	if !b.hasRoom() {
		return
	}
	for _, j := range found {
		b.query.addEnds(j.between, flank)
		b.numbers.Add(row, j.between.Record, j.between.Start, j.between.Len())
		for _, s := range j.sides {
			if b.numbers.Add(s.base.Record, s.base.Start, bit(s.reverse)); s.base.Record != plot.None {
				b.ref.add(s.base, flank)
			}
		}
	}
}

func exonRange(g *genes.Gene, e genes.Exon) locus.Range {
	return locus.Range{Record: g.Record, Start: e.Start, End: e.End}
}

// holdGenes starts with the bases of the codons that an intron parts, and ends with the genes that did not change.
func (b *baseEncoder) holdGenes() {
	hold := func(g *genes.Gene, add func(locus.Range, int), flank int) {
		for i := 0; i < b.isoformsOf(g) && b.hasRoom(); i++ {
			for _, e := range g.Isoforms[i].Exons {
				add(exonRange(g, e), flank)
			}
		}
	}
	holdAll := func(statuses ...genes.Status) {
		for _, status := range statuses {
			for _, f := range b.Fates {
				if f.Status == status {
					hold(f.Gene, b.ref.add, shortestFlank)
				}
			}
		}
	}
	for _, f := range b.Fates {
		if f.Status != genes.Identical && len(f.Isoforms[0].Exons) > 1 {
			hold(f.Gene, b.ref.addEnds, 2)
		}
	}
	holdAll(genes.Disrupted)
	for _, g := range b.Gained {
		hold(g.Gene, b.query.add, 0)
	}
	holdAll(genes.Changed, genes.Unknown, genes.Missing)
	for rnas, i := b.tracks.Tracks[0].Genes, b.coding; i < len(rnas); i++ {
		hold(&rnas[i], b.ref.add, shortestFlank)
	}
	holdAll(genes.Unaffected, genes.Identical)
}

// isoformsOf returns how many of a gene's the page has.
func (e *encoder) isoformsOf(g *genes.Gene) int {
	if e.thinning > 1 {
		return 1
	}
	return len(g.Isoforms)
}

// addBlocks adds those that the page holds bases of, and holds what is inserted between them.
func (b *baseEncoder) addBlocks() {
	for i := range b.Differences.Runs {
		r := &b.Differences.Runs[i]
		before, follows := block{}, false
		for next := range blocks(r, false) {
			switch {
			case !b.ref.touches(next.ref):
				follows = false
				continue
			case follows:
				_, from := r.Query.Offsets(before.query, r.Reverse)
				to, _ := r.Query.Offsets(next.query, r.Reverse)
				if b.numbers.Add(next.ref.Len(), next.ref.Start-before.ref.End, to-from); to > from {
					b.query.addEnds(r.Query.Slice(from, to, r.Reverse), min(flank, (to-from)/2+1))
				}
			default:
				b.numbers.Add(next.ref.Len(), -1-bit(r.Reverse), next.ref.Record, next.ref.Start, next.query.Record, next.query.Start)
			}
			before, follows = next, true
			b.holdFacingUnknown(next, r.Reverse)
		}
	}
}

// holdFacingUnknown holds the query's bases that face an ambiguous one, as no substitution gives them.
func (b *baseEncoder) holdFacingUnknown(k block, reverse bool) {
	start, end := b.ref.genome.Positions(k.ref)
	for _, unknown := range b.ref.genome.Unknown.Overlapping(start, end) {
		if from, to := max(start, int(unknown.Start))-start, min(end, int(unknown.End))-start; b.ref.touches(k.ref.Slice(from, to, false)) {
			b.query.add(k.query.Slice(from, to, reverse), 0)
		}
	}
}

// addUnlisted adds the substitutions in the excerpt that the table lacks.
func (b *baseEncoder) addUnlisted() {
	coder, listed, variants := variantCoder{numbers: &b.numbers}, b.listed, b.Differences.Variants
	if len(listed) == len(variants) {
		return
	}
	records := b.ref.genome.Records
	for i := range variants {
		if len(listed) > 0 && int(listed[0]) == i {
			listed = listed[1:]
		} else if v := &variants[i]; v.Kind == calling.Substitution && b.ref.chunks.Has(int(records[v.Record].Start+v.Start)/chunkBases) {
			coder.add(v, 0)
		}
	}
}

// addIsoforms adds those of the genes that the page holds bases of, and appends their codes.
func (b *baseEncoder) addIsoforms(all []genes.Gene, held *excerpt, codes []*genes.Code) []*genes.Code {
	before, end := 0, 0
	for number := range all {
		g := &all[number]
		for _, f := range g.Isoforms[:b.isoformsOf(g)] {
			if !slices.ContainsFunc(f.Exons, func(e genes.Exon) bool { return held.touches(exonRange(g, e)) }) {
				continue
			}
			if !slices.Contains(codes, f.Code) {
				codes = append(codes, f.Code)
			}
			b.numbers.Add(number-before, slices.Index(codes, f.Code), f.Phase, bit(f.Headless)+2*bit(f.OnlyATG), len(f.Exons), len(f.Recoded))
			for _, e := range f.Exons {
				b.numbers.Add(e.Start-end, e.End-e.Start, bit(e.Reverse))
				end = e.End
			}
			for _, codon := range slices.Sorted(maps.Keys(f.Recoded)) {
				b.numbers.Add(codon, int(f.Recoded[codon]))
			}
			before = number
		}
	}
	return codes
}

func spellCode(c *genes.Code) geneticCode {
	var residues, starts, ends [64]byte
	for i := range residues {
		codon := []byte{"ACGT"[i>>4], "ACGT"[i>>2&3], "ACGT"[i&3]}
		residues[i], starts[i], ends[i] = c.Residue(codon), "-M"[bit(c.Starts(codon))], "-*"[bit(c.Ends(codon))]
	}
	return geneticCode{string(residues[:]), string(starts[:]), string(ends[:])}
}
