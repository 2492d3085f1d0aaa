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

func (c *coding) title() string { return cmp.Or(c.name, c.locusTag, c.id) }

// genes places each coding sequence on its record, and gathers the isoforms.
func (t *table) genes(g *sequence.Genome, code *genes.Code) []genes.Gene {
	type geneKey struct {
		record     int
		gene, name string
	}
	var all []genes.Gene
	namesakes := map[geneKey][]int{}
	for i := range t.codings {
		c := &t.codings[i]
		gene, err := c.place(g, code)
		if err != nil {
			t.skip(cmp.Or(c.title(), fmt.Sprint("CDS at ", c.parts[0].Start+1)), err.Error())
			continue
		}
		// Copies of a gene share its name, but not its place.
		key := geneKey{gene.Record, c.gene, gene.Name}
		same := slices.IndexFunc(namesakes[key], func(j int) bool {
			return all[j].Reverse == gene.Reverse && all[j].Start < gene.End && gene.Start < all[j].End
		})
		if same < 0 {
			namesakes[key], all = append(namesakes[key], len(all)), append(all, gene)
		} else {
			addIsoform(&all[namesakes[key][same]], gene)
		}
	}
	slices.SortStableFunc(all, func(a, b genes.Gene) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) })
	return all
}

func addIsoform(gene *genes.Gene, other genes.Gene) {
	if other.Isoforms[0].Len() > gene.Isoforms[0].Len() {
		gene.Product = cmp.Or(other.Product, gene.Product)
	}
	gene.Start, gene.End = min(gene.Start, other.Start), max(gene.End, other.End)
	gene.Isoforms = append(gene.Isoforms, other.Isoforms...)
	slices.SortStableFunc(gene.Isoforms, func(a, b genes.Isoform) int { return b.Len() - a.Len() })
}

// place returns a gene of one isoform. An error is worded to follow the feature's name.
func (c *coding) place(g *sequence.Genome, code *genes.Code) (genes.Gene, error) {
	record := c.on.record
	if record == noRecord {
		return genes.Gene{}, fmt.Errorf("whose record %.60q is not in the reference", c.on.names[0])
	}
	length, circular := g.RecordLen(record), c.on.circular || packed.Of(g).Records[record].Circular
	if c.unordered {
		c.openAtOrigin(length, circular)
	}
	f := genes.Isoform{Phase: c.parts[0].phase, Headless: c.parts[0].headless, Code: code}
	if c.code != "" {
		f.Code = genes.CodeOf(parsePosition(c.code))
	}
	wraps := false
	for _, p := range c.parts {
		exons := wrap(p.Exon, length)
		if exons == nil {
			return genes.Gene{}, errOutside
		}
		f.Exons, wraps = append(f.Exons, exons...), wraps || p.End > length || p.End <= p.Start
	}
	switch {
	case f.Code == nil:
		return genes.Gene{}, fmt.Errorf("whose genetic code %.20q is not one of NCBI's", c.code)
	case f.Phase < 0:
		return genes.Gene{}, errors.New("whose reading frame is not one of the three")
	case f.Len() < f.Phase+3:
		return genes.Gene{}, errors.New("which has no whole codon")
	case wraps && !circular && !isWhole(&f, f.AppendBases(nil, g, record)):
		return genes.Gene{}, errOutside
	}
	c.recode(&f, length)
	gene := genes.Gene{LocusTag: c.locusTag, Product: c.product, Record: record, Reverse: f.Exons[0].Reverse, Isoforms: []genes.Isoform{f}}
	gene.Start, gene.End = bounds(f.Exons, length)
	gene.Name = cmp.Or(c.title(), fmt.Sprintf("%s:%d-%d", g.ID(record), gene.Start+1, gene.End))
	return gene, nil
}

var errOutside = errors.New("which does not lie within its record")

// isWhole reports whether bases run from a start to their first stop. Across a record's end, that shows it to be a circle.
func isWhole(f *genes.Isoform, bases []byte) bool {
	protein := f.AppendProtein(nil, bases)
	return protein[0] == 'M' && bytes.IndexByte(protein, genes.Stop) == len(protein)-1
}

// openAtOrigin reorders sorted parts that reach both ends of a circle, so that they run across its origin.
func (c *coding) openAtOrigin(length int, circular bool) {
	first, last := c.parts[0], c.parts[len(c.parts)-1]
	if min(first.Start, last.Start) > 0 || max(first.End, last.End) != length {
		return
	}
	widest, after := 0, 0
	for i := 1; i < len(c.parts); i++ {
		if gap := max(c.parts[i].Start-c.parts[i-1].End, c.parts[i-1].Start-c.parts[i].End); gap > widest {
			widest, after = gap, i
		}
	}
	// No intron takes nine tenths of a record, whatever the file fails to say.
	if circular || 10*widest > 9*length {
		c.parts = slices.Concat(c.parts[after:], c.parts[:after])
	}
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
	case e.Start >= length || e.End <= e.Start || e.End-e.Start > length:
		return nil
	case e.End <= length:
		return []genes.Exon{e}
	case e.Reverse:
		return []genes.Exon{{End: e.End - length, Reverse: true}, {Start: e.Start, End: length, Reverse: true}}
	}
	return []genes.Exon{{Start: e.Start, End: length}, {End: e.End - length}}
}

// bounds returns the range that holds the exons. It ends beyond the length if they step back once, across the origin.
func bounds(exons []genes.Exon, length int) (start, end int) {
	start, end = length, 0
	stepsBack, oneStrand := 0, true
	for i, e := range exons {
		start, end, oneStrand = min(start, e.Start), max(end, e.End), oneStrand && e.Reverse == exons[0].Reverse
		if i > 0 && (!e.Reverse && e.End <= exons[i-1].Start || e.Reverse && e.Start >= exons[i-1].End) {
			stepsBack++
		}
	}
	left, right := exons[0], exons[len(exons)-1]
	if left.Reverse {
		left, right = right, left
	}
	if oneStrand && stepsBack == 1 && right.End+length-left.Start <= end-start {
		return left.Start, right.End + length
	}
	return start, end
}

func (c *coding) recode(f *genes.Isoform, length int) {
	for _, exception := range c.exceptions {
		position, residue, ok := parseException(exception)
		offset, within := f.Offset(position % length)
		if !ok || !within || offset < f.Phase || offset+3 > f.Len() || (offset-f.Phase)%3 != 0 {
			continue
		}
		if f.Recoded == nil {
			f.Recoded = map[int]byte{}
		}
		f.Recoded[(offset-f.Phase)/3] = residue
	}
}

func (t *table) namesCode() bool {
	return slices.ContainsFunc(t.codings, func(c coding) bool { return c.code != "" })
}

const (
	// A wrong code or a shifted sequence breaks far more than one gene in brokenShare.
	brokenShare = 5
	// One bacterial gene in eight has another start than ATG. If under one in otherStartShare
	// of at least fewestSurveyed has, the genome is a eukaryote's or its virus's.
	otherStartShare, fewestSurveyed = 50, 10
)

// survey returns the number of genes with a stop codon inside. Unless the file names a code, it also settles which codons start a gene.
func survey(all []genes.Gene, g *sequence.Genome, namesCode bool) (broken int) {
	var bases, protein []byte
	otherStarts := 0
	for i := range all {
		f := &all[i].Isoforms[0]
		bases = f.AppendBases(bases[:0], g, all[i].Record)
		if protein = f.AppendProtein(protein[:0], bases); bytes.IndexByte(protein[:len(protein)-1], genes.Stop) >= 0 {
			broken++
		}
		if protein[0] == 'M' && string(bases[f.Phase:][:3]) != "ATG" {
			otherStarts++
		}
	}
	if !namesCode && len(all) >= fewestSurveyed && otherStarts*otherStartShare < len(all) {
		for _, gene := range all {
			for i := range gene.Isoforms {
				gene.Isoforms[i].OnlyATG = true
			}
		}
	}
	return broken
}
