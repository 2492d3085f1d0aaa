// Package annotation reads genes from GFF3, GFF2, GTF, GenBank and EMBL files.
//
// Each format's parser gives features as the file states them. These are then
// placed on the genome's records, where the sequence settles what the file left
// open, and gathered into genes.
package annotation

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// An Annotation is what a file says of a genome. Pseudogenes are left out.
type Annotation struct {
	// Genes are the protein-coding ones, in the genome's order.
	Genes []genes.Gene
	// Features are the RNA genes and the mature peptides.
	Features []genes.Feature
	Warnings []string
}

// A table is a file's content, before it is set against a genome.
type table struct {
	sequences []*namedSequence
	entries   int // the sequences that are GenBank or EMBL entries
	features  []feature

	unusable tally
	warnings []string
}

// A tally counts the cases of one warning.
type tally struct {
	count int
	first string
}

func (t *tally) add(what string) {
	if t.count++; t.count == 1 {
		t.first = what
	}
}

func (t *table) skip(what, why string) { t.unusable.add(fmt.Sprintf("%.60q, %s", what, why)) }

func (t *table) warn(format string, args ...any) {
	t.warnings = append(t.warnings, fmt.Sprintf(format, args...))
}

// A guess is a rule by which the sequence settles what a file leaves open.
type guess int

const (
	geneAsCoding guess = iota
	strandOfFrame
	phaseOfFrame
	joinedByName
	polyadenylated
)

var guessWords = [...]string{
	geneAsCoding:   "it has no CDS, so each gene that is a reading frame is taken for one",
	strandOfFrame:  "where it gives no strand, that of the open reading frame is taken",
	phaseOfFrame:   "where it gives no phase, that of the open reading frame is taken",
	joinedByName:   "rows that have one name and no id are taken for exons where they make one reading frame",
	polyadenylated: "a CDS that ends one or two bases short of a stop codon is taken to be completed by polyadenylation",
}

func (s Source) read(ctx context.Context, text io.Reader, g *sequence.Genome) (*Annotation, error) {
	t, err := parse(ctx, text)
	if err != nil {
		return nil, err
	}
	p := placer{table: t, genome: g, source: s}
	if err := p.findRecords(); err != nil {
		return nil, err
	}
	a := new(Annotation)
	codings := p.placeFeatures(a)
	if err := p.checkFit(codings); err != nil {
		return nil, err
	}
	if t.unusable.count > 0 {
		t.warn("left out %s that cannot be used (the first is %s)", human.Count(t.unusable.count, "feature"), t.unusable.first)
	}
	settleStarts(codings)
	a.Genes = gather(codings)
	for _, warning := range t.warnings {
		a.Warnings = append(a.Warnings, textio.Name(cmp.Or(s.Path, s.GenomePath))+": "+warning)
	}
	return a, nil
}

// placeFeatures fills the annotation's Features, and returns the coding sequences.
func (p *placer) placeFeatures(a *Annotation) (codings []placed) {
	hasCoding := slices.ContainsFunc(p.features, func(f feature) bool { return f.kind == coding })
	codings = make([]placed, 0, len(p.features))
	for _, f := range p.features {
		f.on.code = cmp.Or(f.on.code, f.code)
	}
	for i := range p.features {
		switch f := &p.features[i]; {
		case f.kind == coding || f.kind == gene && !hasCoding:
			codings = p.placeAll(codings, f)
		case f.kind == rna || f.kind == peptide:
			for _, one := range p.placeAll(nil, f) {
				a.Features = append(a.Features, genes.Feature{Gene: one.Gene, Type: map[kind]string{rna: f.typ, peptide: genes.Peptide}[f.kind]})
			}
		}
	}
	var guesses [len(guessWords)]tally
	for _, c := range codings {
		for _, g := range c.guesses {
			guesses[g].add(c.Name)
		}
	}
	for g, cases := range guesses {
		if cases.count > 0 {
			p.warn("%s (%s; the first is %.60q)", guessWords[g], human.Count(cases.count, "gene"), cases.first)
		}
	}
	return codings
}

// A lineReader gives the lines of a file, and can take one back.
type lineReader struct {
	lines *textio.Lines
	line  []byte
	again bool
	err   error
}

func (r *lineReader) next() bool {
	if !r.again && r.err == nil {
		r.line, r.err = r.lines.Line()
		r.line = bytes.TrimPrefix(r.line, []byte("\ufeff"))
	}
	r.again = false
	return r.err == nil
}

func (r *lineReader) starts(prefix string) bool {
	return len(r.line) >= len(prefix) && string(r.line[:len(prefix)]) == prefix
}

func (r *lineReader) startsEntry() bool {
	return r.starts("LOCUS ") || r.starts("LOCUS\t") || r.starts("ID   ")
}

func parse(ctx context.Context, text io.Reader) (*table, error) {
	t, r := &table{}, &lineReader{lines: textio.NewLines(text)}
	known := false
	for r.next() {
		var err error
		switch {
		case r.startsEntry():
			known, err = true, t.readEntry(r)
		case r.starts("##gff-version") || r.starts("##sequence-region") || isFeatureLine(r.line):
			known, r.again = true, true
			t.readGFF(ctx, r)
		default:
			continue
		}
		if r.err != nil && !errors.Is(r.err, io.EOF) {
			break
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	switch {
	case !errors.Is(r.err, io.EOF):
		return nil, r.err
	case !known:
		return nil, errors.New("there are no features in it; an annotation is GFF3, GTF, GenBank or EMBL")
	}
	return t, nil
}

// text returns a value as UTF-8.
func text(value []byte) string {
	s, _ := textio.String(bytes.TrimSpace(value))
	return s
}
