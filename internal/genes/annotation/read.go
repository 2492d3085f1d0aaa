// Package annotation reads protein-coding genes from GFF3, GenBank and EMBL files.
//
// Each format's parser gives coding sequences as the file states them. These are
// then placed on the genome's records, checked, and gathered into genes.
package annotation

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// An Annotation is what a file says of a genome.
type Annotation struct {
	// Genes are in the genome's order. Pseudogenes are left out.
	Genes    []genes.Gene
	Warnings []string
}

// Read reads the annotation of g from a file. The code is for the genes whose own the file does not name.
func Read(ctx context.Context, path string, g *sequence.Genome, code *genes.Code) (*Annotation, error) {
	f, err := textio.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := textio.Text(f)
	if err != nil {
		return nil, textio.PathError(path, err)
	}
	t, err := parse(ctx, text)
	if err == nil {
		err = t.findRecords(g)
	}
	if err != nil {
		return nil, textio.PathError(path, err)
	}
	a := t.annotation(path, g, code)
	if len(a.Genes) == 0 {
		a.Warnings = append(a.Warnings, textio.Name(path)+": there are no protein-coding genes (CDS features) in it")
	}
	return a, nil
}

// Own reads the annotation that came in g's own file, as input.File keeps it. Nothing in it is an error, and there may be no genes.
func Own(ctx context.Context, path string, text []byte, g *sequence.Genome, code *genes.Code) *Annotation {
	t, err := parse(ctx, bytes.NewReader(text))
	switch {
	case len(text) == 0 || g.Alphabet() != sequence.DNA:
		return &Annotation{}
	case err == nil && t.entries == g.Records() && t.entries == len(t.sequences):
		// Their order is surer than their names, which may repeat.
		for i, s := range t.sequences {
			s.record = i
		}
	case err == nil:
		err = t.findRecords(g)
	}
	if err != nil {
		return &Annotation{Warnings: []string{fmt.Sprintf("%s: its genes are left out: %v", textio.Name(path), err)}}
	}
	return t.annotation(path, g, code)
}

// A table is a file's content, before it is set against a genome.
type table struct {
	sequences []*namedSequence
	entries   int // the sequences that are GenBank or EMBL entries
	codings   []coding

	unusable      int
	firstUnusable string
}

// A namedSequence is a record as the annotation knows it.
type namedSequence struct {
	names    []string // the best first
	length   int      // 0 if not stated
	circular bool
	record   int // in the genome, or noRecord
}

const noRecord = -1

// A coding is a CDS feature.
type coding struct {
	on *namedSequence
	// gene is shared by the isoforms of one gene, and may be empty.
	gene                        string
	name, locusTag, id, product string
	parts                       []part
	// unordered is set if the parts are sorted by position, for want of a stated order.
	unordered  bool
	code       string
	exceptions []string // as in /transl_except
}

// A part may reach beyond the end of a circle.
type part struct {
	genes.Exon
	// headless is set if its 5' end is marked as partial.
	headless bool
	// phase counts the bases before its first whole codon, or is negative if the file gives no valid one.
	phase int
}

func (t *table) skip(what, why string) {
	if t.unusable++; t.unusable == 1 {
		t.firstUnusable = fmt.Sprintf("%.60q, %s", what, why)
	}
}

func (t *table) annotation(path string, g *sequence.Genome, code *genes.Code) *Annotation {
	a := &Annotation{Genes: t.genes(g, code)}
	if t.unusable > 0 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("%s: left out %s that cannot be used (the first is %s)",
			textio.Name(path), human.Count(t.unusable, "feature"), t.firstUnusable))
	}
	if broken := survey(a.Genes, g, t.namesCode()); broken > 1 && broken*brokenShare > len(a.Genes) {
		a.Warnings = append(a.Warnings, fmt.Sprintf("%s: %s of %s have a stop codon inside; check that it describes the reference, which comes first, and --genetic-code",
			textio.Name(path), human.Number(broken), human.Count(len(a.Genes), "gene")))
	}
	return a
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
		case r.starts("##gff-version") || isFeatureLine(r.line):
			known, r.again = true, true
			err = t.readGFF(ctx, r)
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
		return nil, errors.New("there are no features in it; an annotation is GFF3, GenBank or EMBL")
	}
	return t, nil
}

// text returns a value as UTF-8.
func text(value []byte) string {
	s, _ := textio.String(bytes.TrimSpace(value))
	return s
}
