package annotation

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// The columns of a GFF line.
const (
	seqidColumn, typeColumn, startColumn, endColumn = 0, 2, 3, 4
	strandColumn, phaseColumn, attributesColumn     = 6, 7, 8
	columns                                         = 9
)

// splitColumns also takes a line whose tabs have become spaces.
func splitColumns(line []byte) (fields [columns][]byte, ok bool) {
	separator := byte('\t')
	if bytes.IndexByte(line, separator) < 0 {
		separator = ' '
	}
	for i := range attributesColumn {
		if fields[i], line, ok = bytes.Cut(bytes.TrimLeft(line, " "), []byte{separator}); !ok && i < phaseColumn {
			return fields, false
		}
		fields[i] = bytes.Trim(fields[i], ` "`)
	}
	fields[attributesColumn] = line
	return fields, true
}

func isFeatureLine(line []byte) bool {
	fields, ok := splitColumns(line)
	return ok && len(fields[strandColumn]) == 1 && bytes.ContainsAny(fields[strandColumn], "+-.?") &&
		parsePosition(string(fields[startColumn])) > 0 && parsePosition(string(fields[endColumn])) > 0
}

// An id is unique only within its record, in files that were joined.
type featureID struct {
	on *namedSequence
	id string
}

// A row is a line of GFF3, GFF2 or GTF. It keeps its attributes as text, which is a third of their size.
type row struct {
	featureID
	kind   kind
	typ    string
	column string
	part
	parents []string
	// label tells the rows of different proteins under one parent apart.
	label string
}

func (r *row) attributes() attributes { return parseAttributes(r.column) }

type gffParser struct {
	*table
	sequenceOf map[string]*namedSequence
	// rows are those that become features.
	rows      []*row
	ancestors map[featureID]*row
	// exons, stops and selenocysteines are by their parent. A stop is also under the place where it starts.
	exons, stops, selenocysteines map[featureID][]genes.Exon
}

// readGFF reads features up to the sequences, if there are any.
func (t *table) readGFF(ctx context.Context, r *lineReader) {
	p := gffParser{
		table: t, sequenceOf: map[string]*namedSequence{}, ancestors: map[featureID]*row{},
		exons: map[featureID][]genes.Exon{}, stops: map[featureID][]genes.Exon{}, selenocysteines: map[featureID][]genes.Exon{},
	}
	for r.next() && !r.starts(">") && !r.starts("##FASTA") && ctx.Err() == nil {
		switch line := bytes.TrimSpace(r.line); {
		case r.starts("##sequence-region"):
			if words := bytes.Fields(line); len(words) >= 4 {
				p.sequence(words[1]).addExtent(parsePosition(string(words[2])), parsePosition(string(words[3])))
			}
		case len(line) > 1 && line[0] != '#' && !r.starts(`"#`):
			p.add(line)
		}
	}
	p.addFeatures()
}

func (p *gffParser) sequence(seqid []byte) *namedSequence {
	s := p.sequenceOf[string(seqid)]
	if s == nil {
		name := text(seqid)
		s = &namedSequence{names: []string{decode(name), name}, record: noRecord}
		p.sequenceOf[string(seqid)], p.sequences = s, append(p.sequences, s)
	}
	return s
}

func (p *gffParser) add(line []byte) {
	fields, ok := splitColumns(line)
	if !ok {
		p.skip(text(line), "which does not have the nine columns of GFF")
		return
	}
	r := &row{featureID: featureID{on: p.sequence(fields[seqidColumn])}, typ: text(fields[typeColumn]), column: text(fields[attributesColumn])}
	r.kind, r.column = kindOf(r.typ), strings.ReplaceAll(r.column, "\u00a0", " ") // as pasted from a web page
	a := r.attributes()
	r.locate(fields, &a)
	r.link(&a)
	r.on.circular = r.on.circular || strings.EqualFold(a.circular, "true")
	if r.kind != landmark {
		r.on.lastUsed = max(r.on.lastUsed, r.End)
	}
	switch r.kind {
	case exon:
		r.addTo(p.exons)
	case stopCodon:
		r.parents = append(r.parents, placeOfStop(r.Exon, true))
		r.addTo(p.stops)
	case selenocysteine:
		r.addTo(p.selenocysteines)
	case landmark:
		if r.typ != "region" {
			r.on.sourceEnd = r.End
		} else if a.key == "" || a.key == "Src" { // NCBI has other regions too
			r.on.addExtent(r.Start+1, r.End)
		}
	case other:
	default:
		p.rows, r.on.hasGenes = append(p.rows, r), true
	}
	if r.id != "" && r.kind <= landmark && p.ancestors[r.featureID] == nil {
		p.ancestors[r.featureID] = r
	}
}

func (r *row) addTo(children map[featureID][]genes.Exon) {
	for _, parent := range r.parents {
		if key := (featureID{r.on, parent}); r.End > r.Start {
			children[key] = append(children[key], r.Exon)
		}
	}
}

// locate leaves the range empty if the line gives none.
func (r *row) locate(fields [columns][]byte, a *attributes) {
	start, end, strand := parsePosition(string(fields[startColumn])), parsePosition(string(fields[endColumn])), string(fields[strandColumn])
	if r.unstranded = strand == "." || strand == "?"; start > 0 && end > 0 && (strand == "+" || strand == "-" || r.unstranded) {
		r.Exon = genes.Exon{Start: start - 1, End: end, Reverse: strand == "-"}
	}
	r.phase = slices.Index([]string{"0", "1", "2"}, string(fields[phaseColumn]))
	if string(fields[phaseColumn]) == "." {
		r.phase, r.unphased = max(0, parsePosition(a.codonStart)-1)%3, a.codonStart == ""
	}
	// NCBI marks a partial end by a range, and Prodigal by a digit for each end.
	r.headless, r.tailless = a.startRange != "" || a.partial == "10" || a.partial == "11", a.endRange != "" || a.partial == "01" || a.partial == "11"
	if r.Reverse {
		r.headless, r.tailless = r.tailless, r.headless
	}
	r.number = parsePosition(a.part)
}

// link gives a row of any dialect the id and the parents of GFF3.
func (r *row) link(a *attributes) {
	r.id, r.label = a.id, a.proteinID+"\t"+a.gene
	switch isPart := r.kind > landmark; {
	case a.isGTF() && r.kind == gene:
		r.id = a.geneID
	case a.isGTF() && (r.kind == rna || r.typ == "transcript" || r.typ == "mRNA"):
		if r.id, r.parents = a.transcript(), []string{a.geneID}; isRNA(a.biotype) && r.typ == "transcript" {
			r.kind, r.typ = rna, a.biotype
		}
	case a.parents != "" && !a.isGTF():
		for parent := range strings.SplitSeq(a.parents, ",") {
			if parent = decode(strings.TrimSpace(parent)); parent != "" {
				r.parents = append(r.parents, parent)
			}
		}
	case a.group != "" && isPart:
		r.parents = []string{a.transcript()}
	case !isPart && !a.isGTF():
		r.id = cmp.Or(a.id, a.group)
	}
}
