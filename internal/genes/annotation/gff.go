package annotation

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strconv"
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
	}
	fields[attributesColumn] = line
	return fields, true
}

func isFeatureLine(line []byte) bool {
	fields, ok := splitColumns(line)
	return ok && len(fields[strandColumn]) == 1 && bytes.ContainsAny(fields[strandColumn], "+-.?") &&
		parsePosition(string(fields[startColumn])) > 0 && parsePosition(string(fields[endColumn])) > 0
}

// attributes are a line's last column.
type attributes string

// values yields the comma-separated values of a key, decoded.
func (a attributes) values(key string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for value := range strings.SplitSeq(a.raw(key), ",") {
			if value != "" && !yield(decode(value)) {
				return
			}
		}
	}
}

func (a attributes) raw(key string) string {
	for rest := string(a); ; {
		at := strings.Index(rest, key)
		if at < 0 {
			return ""
		}
		before := strings.TrimRight(string(a)[:len(a)-len(rest)+at], " ")
		if rest = rest[at+len(key):]; strings.HasPrefix(rest, "=") && (before == "" || strings.HasSuffix(before, ";")) {
			value, _, _ := strings.Cut(rest[1:], ";")
			return strings.TrimSpace(value)
		}
	}
}

func (a attributes) get(key string) string { return decode(a.raw(key)) }

// decode undoes percent-encoding. Unlike net/url, it leaves a bare % as it is.
func decode(value string) string {
	if !strings.Contains(value, "%") {
		return value
	}
	decoded := make([]byte, 0, len(value))
	for i := 0; i < len(value); i++ {
		c := value[i]
		if c == '%' && i+2 < len(value) {
			if n, err := strconv.ParseUint(value[i+1:i+3], 16, 8); err == nil {
				c, i = byte(n), i+2
			}
		}
		decoded = append(decoded, c)
	}
	return text(decoded)
}

// An id is unique only within its record, in files that were joined.
type featureID struct {
	on *namedSequence
	id string
}

// A gffLine is a CDS line, or one that may be its ancestor.
type gffLine struct {
	attributes
	isPseudo bool
	part
}

// A codingKey is shared by the lines of one coding sequence.
type codingKey struct {
	on                *namedSequence
	parent, id, label string
}

type gffParser struct {
	*table
	sequenceOf map[string]*namedSequence
	ancestors  map[featureID]gffLine
	keys       []codingKey
	linesOf    map[codingKey][]gffLine
}

// readGFF reads features up to the sequences, if there are any.
func (t *table) readGFF(ctx context.Context, r *lineReader) error {
	p := gffParser{table: t, sequenceOf: map[string]*namedSequence{}, ancestors: map[featureID]gffLine{}, linesOf: map[codingKey][]gffLine{}}
	for r.next() && !r.starts(">") && !r.starts("##FASTA") && ctx.Err() == nil {
		if line := bytes.TrimSpace(r.line); len(line) > 1 && line[0] != '#' {
			if err := p.add(line); err != nil {
				return err
			}
		}
	}
	for _, key := range p.keys {
		for _, lines := range splitIsoforms(p.linesOf[key]) {
			p.addCoding(key, lines)
		}
	}
	return nil
}

func (p *gffParser) add(line []byte) error {
	fields, ok := splitColumns(line)
	if !ok {
		p.skip(text(line), "which does not have the nine columns of GFF3")
		return nil
	}
	on := p.sequenceOf[string(fields[seqidColumn])]
	if on == nil {
		name := text(fields[seqidColumn])
		on = &namedSequence{names: []string{decode(name), name}, record: noRecord}
		p.sequenceOf[string(fields[seqidColumn])], p.sequences = on, append(p.sequences, on)
	}
	kind := string(bytes.TrimSpace(fields[typeColumn]))
	if kind == "exon" { // the most numerous, and no ancestors
		return nil
	}
	l := gffLine{attributes: attributes(text(fields[attributesColumn]))}
	l.isPseudo = strings.HasPrefix(kind, "pseudogen") || strings.EqualFold(l.raw("pseudo"), "true") || l.raw("pseudogene") != ""
	if kind != "CDS" && kind != "SO:0000316" {
		if on.circular = on.circular || strings.EqualFold(l.raw("Is_circular"), "true"); l.raw("ID") != "" {
			p.ancestors[featureID{on, l.get("ID")}] = l
		}
		return nil
	}
	if strings.Contains(string(l.attributes), `_id "`) && l.raw("ID") == "" && l.raw("Parent") == "" {
		return errors.New("this is GTF, not GFF3; take the GFF3 file of the same release, or convert it with gffread")
	}
	l.locate(fields)
	p.addCodingLine(on, l)
	return nil
}

// locate leaves the range empty if the line gives no stranded one.
func (l *gffLine) locate(fields [columns][]byte) {
	start, end, strand := parsePosition(string(fields[startColumn])), parsePosition(string(fields[endColumn])), text(fields[strandColumn])
	if start > 0 && end > 0 && (strand == "+" || strand == "-") {
		l.Exon = genes.Exon{Start: start - 1, End: end, Reverse: strand == "-"}
	}
	l.phase = slices.Index([]string{"0", "1", "2"}, strings.Replace(text(fields[phaseColumn]), ".", "0", 1))
	// NCBI marks a partial end by a range, and Prodigal by a digit for each end.
	if partial := l.raw("partial"); l.Reverse {
		l.headless = l.raw("end_range") != "" || partial == "01" || partial == "11"
	} else {
		l.headless = l.raw("start_range") != "" || partial == "10" || partial == "11"
	}
}

func (p *gffParser) addCodingLine(on *namedSequence, l gffLine) {
	var keys []codingKey
	for parent := range l.values("Parent") {
		keys = append(keys, codingKey{on: on, parent: parent, label: l.raw("protein_id") + ";" + l.raw("gene")})
	}
	if keys == nil {
		// A line with neither parent nor id stands alone.
		keys = append(keys, codingKey{on: on, id: cmp.Or(l.raw("ID"), "\t"+strconv.Itoa(len(p.keys))), label: l.raw("locus_tag")})
	}
	for _, key := range keys {
		if p.linesOf[key] == nil {
			p.keys = append(p.keys, key)
		}
		if !slices.Contains(p.linesOf[key], l) {
			p.linesOf[key] = append(p.linesOf[key], l)
		}
	}
}

// longestSlip is more than a ribosome slips back. Lines that share more bases are different proteins.
const longestSlip = 30

// splitIsoforms tells the coding sequences of one parent apart by their ids, unless these only number the exons.
func splitIsoforms(lines []gffLine) [][]gffLine {
	if len(lines) == 1 {
		return [][]gffLine{lines}
	}
	sorted := slices.SortedFunc(slices.Values(lines), func(a, b gffLine) int { return a.Start - b.Start })
	overlap := false
	for i := 1; i < len(sorted); i++ {
		overlap = overlap || sorted[i-1].End-sorted[i].Start > longestSlip
	}
	if !overlap {
		return [][]gffLine{lines}
	}
	var isoforms [][]gffLine
	for _, l := range lines {
		if i := slices.IndexFunc(isoforms, func(other []gffLine) bool { return other[0].raw("ID") == l.raw("ID") }); i >= 0 {
			isoforms[i] = append(isoforms[i], l)
		} else {
			isoforms = append(isoforms, []gffLine{l})
		}
	}
	return isoforms
}

// lineage returns a CDS line and its ancestors, the gene last, and the id of the last.
func (p *gffParser) lineage(key codingKey, l gffLine) (lines []gffLine, id string) {
	const deepest = 8 // ends a loop of parents
	lines, id = []gffLine{l}, l.get("ID")
	for parent := key.parent; parent != "" && len(lines) < deepest; {
		ancestor, ok := p.ancestors[featureID{key.on, parent}]
		if id = parent; !ok {
			break
		}
		lines = append(lines, ancestor)
		parent, _, _ = strings.Cut(ancestor.raw("Parent"), ",")
		parent = decode(parent)
	}
	return lines, id
}

func (p *gffParser) addCoding(key codingKey, lines []gffLine) {
	family, id := p.lineage(key, lines[0])
	if slices.ContainsFunc(family, func(l gffLine) bool { return l.isPseudo }) {
		return
	}
	inherited := func(key string) (value string) {
		for i := 0; i < len(family) && value == ""; i++ {
			value = family[i].get(key)
		}
		return value
	}
	c := coding{
		on: key.on, gene: id, id: id, locusTag: inherited("locus_tag"), code: inherited("transl_table"),
		name: cmp.Or(inherited("gene"), inherited("gene_name")), product: cmp.Or(inherited("product"), inherited("description")),
	}
	// A CDS line's own Name is its protein's accession at NCBI, and its product in Bakta.
	if name := family[len(family)-1].get("Name"); c.name == "" && (len(family) > 1 || name != c.product && name != inherited("protein_id")) {
		c.name = name
	}
	for _, exception := range strings.SplitAfter(lines[0].get("transl_except"), "),(") {
		if exception != "" {
			c.exceptions = append(c.exceptions, "("+strings.TrimPrefix(strings.TrimSuffix(exception, ",("), "("))
		}
	}
	c.unordered = orderLines(lines)
	for _, l := range lines {
		if l.End == 0 {
			p.skip(c.title(), "which has no range or no strand")
			return
		}
		c.parts = append(c.parts, l.part)
	}
	p.codings = append(p.codings, c)
}

// orderLines puts lines in the order of translation, and reports whether it went by their positions.
func orderLines(lines []gffLine) bool {
	first := lines[0]
	switch {
	case len(lines) == 1:
	case first.raw("part") != "":
		slices.SortStableFunc(lines, func(a, b gffLine) int { return parsePosition(a.raw("part")) - parsePosition(b.raw("part")) })
	case strings.Contains(first.raw("exception"), "trans-splicing"), slices.ContainsFunc(lines, func(l gffLine) bool { return l.Reverse != first.Reverse }):
	default:
		if slices.SortStableFunc(lines, func(a, b gffLine) int { return a.Start - b.Start }); first.Reverse {
			slices.Reverse(lines)
		}
		return true
	}
	return false
}
