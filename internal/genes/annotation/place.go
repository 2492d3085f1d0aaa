package annotation

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A placer sets features against a genome.
type placer struct {
	*table
	genome *sequence.Genome
	source Source
	// bases and protein are scratch.
	bases, protein []byte
}

// A placed feature is a gene of one isoform.
type placed struct {
	genes.Gene
	from *feature
	frame
	// codeIsStated is set if the file or the user chose its code for just this gene or record.
	codeIsStated bool
	guesses      []guess
}

// A frame is what translation shows of a coding sequence.
type frame struct{ starts, startsWithATG, stops, stopInside bool }

func (f frame) isWhole() bool { return f.starts && f.stops && !f.stopInside }

// merit is the greater, the more it looks like a gene. It is 0 if the frame is not open.
func (f frame) merit() (n int) {
	for _, holds := range []bool{true, f.starts, f.stops} {
		if holds && !f.stopInside {
			n++
		}
	}
	return n
}

// placeAll appends a feature, or its parts if the sequence shows them to be proteins of their own.
func (p *placer) placeAll(all []placed, f *feature) []placed {
	joined, err := p.place(f)
	if f.apart != nil && (err != nil || joined.stopInside || f.namesakes && !joined.isWhole()) {
		var each []placed
		features := f.apart()
		for i := range features {
			if f.namesakes {
				all = p.placeAll(all, &features[i])
			} else if one, err := p.place(&features[i]); err == nil && !one.stopInside && (one.starts || one.stops) {
				each = append(each, one)
			}
		}
		if f.namesakes || len(each) == len(features) {
			return append(all, each...)
		}
	}
	if err != nil {
		p.skip(cmp.Or(f.title(), fmt.Sprint(f.typ, " at ", f.parts[0].Start+1)), err.Error())
		return all
	}
	if f.apart != nil && f.namesakes {
		joined.guesses = append(joined.guesses, joinedByName)
	}
	return append(all, joined)
}

// place settles what the file leaves open. An error is worded to follow the feature's name.
func (p *placer) place(f *feature) (placed, error) {
	first := f.parts[0]
	best, err := p.placeAs(f, f.parts, first.phase)
	var others []placed
	try := func(parts []part, phase int, why guess) {
		if one, err := p.placeAs(f, parts, phase); err == nil {
			one.guesses = append(one.guesses, why)
			others = append(others, one)
		}
	}
	switch {
	case err != nil:
		return best, err
	case first.unstranded:
		try(f.parts, first.phase, strandOfFrame)
		try(complement(f.parts), f.parts[len(f.parts)-1].phase, strandOfFrame)
		var ok bool
		if best, ok = mostLikeAGene(others); !ok {
			return best, errors.New("whose strand neither the file nor a reading frame gives")
		}
	case first.unphased && f.kind == coding && best.stopInside && !best.starts: // Liftoff drops the phases
		try(f.parts, 1, phaseOfFrame)
		try(f.parts, 2, phaseOfFrame)
		if one, ok := mostLikeAGene(others); ok {
			best = one
		}
	}
	if f.kind == gene {
		form := &best.Isoforms[0]
		if best.guesses = append(best.guesses, geneAsCoding); best.stopInside || (form.Len()+form.Tail-form.Phase)%3 != 0 {
			return best, errors.New("which has no CDS and is no reading frame")
		}
	}
	return best, nil
}

// mostLikeAGene fails in a tie, and if no frame is open.
func mostLikeAGene(choices []placed) (placed, bool) {
	slices.SortFunc(choices, func(a, b placed) int { return b.merit() - a.merit() })
	if len(choices) == 0 || choices[0].merit() == 0 || len(choices) > 1 && choices[0].merit() == choices[1].merit() {
		return placed{}, false
	}
	return choices[0], true
}

var errOutside = errors.New("which does not lie within its record")

func (p *placer) placeAs(f *feature, parts []part, phase int) (placed, error) {
	record := f.on.record
	if record == noRecord {
		return placed{}, fmt.Errorf("whose record %.60q is not in the %s", f.on.names[0], p.source.role())
	}
	length, circular := p.genome.RecordLen(record), f.on.circular || packed.Of(p.genome).Records[record].Circular
	if f.unordered {
		if opened := openAtOrigin(parts, length, circular); opened != nil {
			parts, phase = opened, opened[0].phase
		}
	}
	one := placed{from: f, Gene: genes.Gene{LocusTag: f.locusTag, Product: f.product, Record: record}}
	form, wraps := genes.Isoform{Phase: phase, Headless: parts[0].headless || f.kind == peptide}, false
	for _, part := range parts {
		exons := wrap(part.Exon, length)
		if exons == nil {
			return one, errOutside
		}
		form.Exons, wraps = append(form.Exons, exons...), wraps || part.End > length || part.End <= part.Start
	}
	if f.kind != rna {
		if err := p.translate(&one, &form, parts[len(parts)-1].tailless); err != nil {
			return one, err
		}
	}
	// A whole gene across a record's end shows that to be a circle.
	if wraps && !circular && !one.isWhole() {
		return one, errOutside
	}
	one.Isoforms = []genes.Isoform{form}
	one.Locate(length, f.inTrans || circular)
	one.Name = cmp.Or(f.title(), fmt.Sprintf("%s:%d-%d", p.genome.ID(record), one.Start+1, one.End))
	return one, nil
}

// translate gives a coding sequence its code, its exceptions and its tail, and reads its frame.
func (p *placer) translate(one *placed, form *genes.Isoform, tailless bool) error {
	f := one.from
	switch form.Code, one.codeIsStated = p.codeOf(f); {
	case form.Code == nil:
		return fmt.Errorf("whose genetic code %.20q is not one of NCBI's", f.code)
	case form.Phase < 0:
		return errors.New("whose reading frame is not one of the three")
	case form.Len() < form.Phase+3:
		return errors.New("which has no whole codon")
	}
	recode(form, f.exceptions, p.genome.RecordLen(one.Record))
	p.bases = form.AppendBases(p.bases[:0], p.genome, one.Record)
	if over := (len(p.bases) - form.Phase) % 3; over > 0 && !tailless && !form.Code.Ends(p.bases[len(p.bases)-over-3:]) {
		if tail := "AA"[over-1:]; form.Code.Ends([]byte(string(p.bases[len(p.bases)-over:]) + tail)) {
			p.bases, form.Tail = append(p.bases, tail...), len(tail)
		}
	}
	p.protein = form.AppendProtein(p.protein[:0], p.bases)
	last := len(p.protein) - 1
	one.frame = frame{
		starts: form.HasStart(p.bases), startsWithATG: bytes.HasPrefix(p.bases, []byte("ATG")),
		stops: p.protein[last] == genes.Stop, stopInside: bytes.IndexByte(p.protein[:last], genes.Stop) >= 0,
	}
	if form.Tail > 0 && !slices.ContainsFunc(f.exceptions, func(e exception) bool { return e.residue == genes.Stop }) {
		one.guesses = append(one.guesses, polyadenylated)
	}
	return nil
}

// codeOf returns the file's code, else the user's, else the format's.
func (p *placer) codeOf(f *feature) (code *genes.Code, stated bool) {
	number := f.code
	if f.kind != coding {
		number = cmp.Or(number, f.on.code)
	}
	if number != "" {
		return genes.CodeOf(parsePosition(number)), true
	}
	if number, ok := p.source.Codes.ByRecord[p.genome.ID(f.on.record)]; ok {
		return genes.CodeOf(number), true
	}
	return genes.CodeOf(cmp.Or(p.source.Codes.Default, f.on.formatCode, genes.Bacterial)), false
}

func recode(form *genes.Isoform, exceptions []exception, length int) {
	for _, e := range exceptions {
		first := e.Start
		if e.Reverse {
			first = e.End - 1
		}
		offset, within := form.Offset(first % length)
		if !within || offset < form.Phase || offset+3 > form.Len() || (offset-form.Phase)%3 != 0 {
			continue
		}
		if form.Recoded == nil {
			form.Recoded = map[int]byte{}
		}
		form.Recoded[(offset-form.Phase)/3] = e.residue
	}
}

// openAtOrigin reorders sorted parts that reach both ends of a circle, so that they run across its origin. It returns nil for others.
func openAtOrigin(parts []part, length int, circular bool) []part {
	first, last := parts[0], parts[len(parts)-1]
	if min(first.Start, last.Start) > 0 || max(first.End, last.End) != length {
		return nil
	}
	widest, after := 0, 0
	for i := 1; i < len(parts); i++ {
		if gap, _ := parts[i-1].GapBefore(parts[i].Exon); gap > widest {
			widest, after = gap, i
		}
	}
	// No intron takes nine tenths of a record, whatever the file fails to say.
	if !circular && 10*widest <= 9*length {
		return nil
	}
	return slices.Concat(parts[after:], parts[:after])
}

// wrap cuts a range at the origin of a circle. It returns nil if the range does not fit on it.
func wrap(e genes.Exon, length int) []genes.Exon {
	if e.End <= e.Start {
		e.End += length
	}
	if e.Start >= length {
		e.Start, e.End = e.Start-length, e.End-length
	}
	switch {
	case e.Start >= length || e.End <= e.Start || e.Len() > length:
		return nil
	case e.End <= length:
		return []genes.Exon{e}
	case e.Reverse:
		return []genes.Exon{{End: e.End - length, Reverse: true}, {Start: e.Start, End: length, Reverse: true}}
	}
	return []genes.Exon{{Start: e.Start, End: length}, {End: e.End - length}}
}
