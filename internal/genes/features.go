package genes

import (
	"context"
	"slices"
	"strconv"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

const (
	// upstreamLen takes in a bacterial promoter and its operators.
	upstreamLen = 150
	// spliceSiteLen is that of GT and AG.
	spliceSiteLen = 2
)

// Notes returns, for each variant, what it changes beyond the proteins of the genes:
// an RNA, a mature peptide, a splice site, or the bases before a start codon.
func Notes(ctx context.Context, ref, query *sequence.Genome, genes []Gene, features []Feature, calls *calling.Calls) ([][]calling.Note, error) {
	n := noter{judge: judge{ref: ref, query: query, calls: calls, reach: reaches(calls.Variants)}, notes: make([][]calling.Note, len(calls.Variants))}
	for i := range genes {
		for _, f := range genes[i].Isoforms {
			for _, e := range f.Exons {
				n.coding = append(n.coding, genes[i].rangeOf(e))
			}
		}
	}
	n.coding = locus.Union(n.coding)
	for i := 0; i < len(features) && ctx.Err() == nil; i++ {
		if f := &features[i]; f.Type == Peptide {
			for _, found := range n.appendFindings(nil, &f.Gene) {
				n.add(found.variant, calling.Note{Name: f.Name, Type: Peptide, Change: found.Change})
			}
		} else {
			n.noteRNA(f)
			n.noteSpliceSites(&f.Gene)
		}
	}
	for i := 0; i < len(genes) && ctx.Err() == nil; i++ {
		n.noteUpstream(&genes[i])
		n.noteSpliceSites(&genes[i])
	}
	return n.notes, ctx.Err()
}

type noter struct {
	judge
	coding []locus.Range
	notes  [][]calling.Note
}

// add keeps one note of a name and type, as a feature may be stated for several transcripts.
func (n *noter) add(variant int, note calling.Note) {
	if !slices.ContainsFunc(n.notes[variant], func(o calling.Note) bool { return o.Name == note.Name && o.Type == note.Type }) {
		n.notes[variant] = append(n.notes[variant], note)
	}
}

// note words each variant in a stretch that counts. Position numbers its bases, by their offsets along its strand.
func (n *noter) note(gene *Gene, typ string, stretch Exon, position func(offset int) string, counts func(*calling.Variant, locus.Range) bool) {
	var bases []byte
	n.touching(gene.Record, stretch, func(i int, v *calling.Variant) {
		part := locus.Range{Record: gene.Record, Start: max(int(v.Start), stretch.Start), End: min(int(v.End), stretch.End)}
		if counts != nil && !counts(v, part) {
			return
		}
		if bases == nil {
			bases = stretch.appendBases(nil, n.ref, gene.Record)
		}
		from, to := gene.rangeOf(stretch).Offsets(part, stretch.Reverse)
		change := describeBases(v, stretch.Reverse, from, to, func(offset int) string { return string(bases[offset]) + position(offset) })
		n.add(i, calling.Note{Name: gene.Name, Type: typ, Change: change})
	})
}

// describeBases words a change of bases as describe does one of residues.
func describeBases(v *calling.Variant, reverse bool, from, to int, base func(offset int) string) string {
	is := []byte{v.Base}
	if v.Kind == calling.Insertion {
		is = slices.Clone(v.Inserted)
	}
	if reverse {
		packed.ReverseComplement(is)
	}
	switch {
	case v.Kind == calling.Substitution:
		return base(from) + string(is)
	case v.Kind == calling.Deletion && to-from == 1:
		return base(from) + "del"
	case v.Kind == calling.Deletion:
		return base(from) + "_" + base(to-1) + "del"
	case len(is) > longestSpelled:
		is = []byte(strconv.Itoa(len(is)) + "nt")
	}
	return base(from-1) + "_" + base(from) + "ins" + string(is)
}

func (n *noter) noteRNA(f *Feature) {
	before := 0
	for _, exon := range f.Isoforms[0].Exons {
		n.note(&f.Gene, f.Type, exon, func(offset int) string { return strconv.Itoa(before + offset + 1) }, nil)
		before += exon.Len()
	}
}

func (n *noter) noteUpstream(gene *Gene) {
	f, length := &gene.Isoforms[0], n.ref.RecordLen(gene.Record)
	if n.bases = f.appendFirstCodon(n.bases[:0], n.ref, gene.Record); !f.HasStart(n.bases) {
		return
	}
	first := f.Exons[0]
	upstream := Exon{Start: first.Start - upstreamLen, End: first.Start}
	if first.Reverse {
		upstream = Exon{Start: first.End, End: first.End + upstreamLen, Reverse: true}
	}
	turns := []int{0}
	if packed.Of(n.ref).Records[gene.Record].Circular {
		turns = []int{0, length, -length}
	}
	for _, turn := range turns {
		whole := locus.Range{Start: upstream.Start + turn, End: upstream.End + turn}
		if part := (Exon{Start: max(0, whole.Start), End: min(length, whole.End), Reverse: first.Reverse}); part.Len() > 0 {
			from, _ := whole.Offsets(gene.rangeOf(part), first.Reverse)
			n.note(gene, "upstream", part, func(offset int) string { return strconv.Itoa(from + offset - upstreamLen) }, n.isNoncoding)
		}
	}
}

func (f *Isoform) appendFirstCodon(dst []byte, g *sequence.Genome, record int) []byte {
	for i := 0; i < len(f.Exons) && len(dst) < 3; i++ {
		e := f.Exons[i]
		part := locus.Range{Start: e.Start, End: e.End}.Slice(0, min(3, e.Len()), e.Reverse)
		dst = Exon{Start: part.Start, End: part.End, Reverse: e.Reverse}.appendBases(dst, g, record)
	}
	return dst
}

func (n *noter) isNoncoding(v *calling.Variant, part locus.Range) bool {
	if v.Kind == calling.Insertion {
		part.Start, part.End = part.Start-1, part.End+1
	}
	return locus.Covered(n.coding, part) < part.Len()
}

// spliceSiteOf returns the bases at the start of an intron, or at its end.
func spliceSiteOf(intron Exon, donor bool) Exon {
	if donor != intron.Reverse {
		intron.End = intron.Start + spliceSiteLen
	} else {
		intron.Start = intron.End - spliceSiteLen
	}
	return intron
}

func (n *noter) noteSpliceSites(gene *Gene) {
	for k := range gene.Isoforms {
		f, before := &gene.Isoforms[k], 0
		for i := 1; i < len(f.Exons); i++ {
			before += f.Exons[i-1].Len()
			intron, ok := f.intronBefore(i)
			if !ok {
				continue
			}
			donor, acceptor := spliceSiteOf(intron, true), spliceSiteOf(intron, false)
			n.note(gene, "splice", donor, func(offset int) string { return strconv.Itoa(before) + "+" + strconv.Itoa(offset+1) }, n.cannotAvoid(donor))
			n.note(gene, "splice", acceptor, func(offset int) string { return strconv.Itoa(before+1) + strconv.Itoa(offset-spliceSiteLen) }, n.cannotAvoid(acceptor))
		}
	}
}

// cannotAvoid returns whether a variant changes a site wherever it is put. In a repeat, VCF's place for a gap is only the leftmost.
func (n *noter) cannotAvoid(site Exon) func(*calling.Variant, locus.Range) bool {
	return func(v *calling.Variant, _ locus.Range) bool {
		record, start, end := int(v.Record), int(v.Start), int(v.End)
		shift := site.End - start
		switch {
		case v.Kind == calling.Insertion:
			return v.Inserted[0] != n.ref.AppendResidues(nil, record, start, start+1)[0]
		case v.Kind == calling.Deletion && end+shift <= n.ref.RecordLen(record):
			return !slices.Equal(n.ref.AppendResidues(nil, record, start, site.End), n.ref.AppendResidues(nil, record, end, end+shift))
		}
		return true
	}
}
