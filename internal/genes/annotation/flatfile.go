package annotation

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A feature is a gene or a CDS of a GenBank or EMBL entry.
type feature struct {
	isCoding   bool
	location   []byte
	qualifiers []qualifier
}

// A qualifier's value is as the file has it, with its quotes.
type qualifier struct {
	key   string
	value []byte
}

var wantedQualifiers = []string{
	"gene", "locus_tag", "product", "protein_id", "standard_name", "label",
	"codon_start", "transl_table", "transl_except", "pseudo", "pseudogene",
}

func (f *feature) all(key string) (values []string) {
	for _, q := range f.qualifiers {
		if q.key == key {
			value := strings.TrimSuffix(strings.TrimPrefix(text(q.value), `"`), `"`)
			values = append(values, strings.TrimSpace(strings.ReplaceAll(value, `""`, `"`)))
		}
	}
	return values
}

func (f *feature) get(key string) string { return cmp.Or(f.all(key)...) }

func (f *feature) isPseudo() bool { return f.all("pseudo") != nil || f.all("pseudogene") != nil }

// A featureTable collects the features of one entry, line by line.
type featureTable struct {
	features []feature
	// wanted is whether the current feature is the last of features.
	wanted bool
	// value is where the current location or qualifier goes, or nil.
	value    *[]byte
	inQuotes bool
}

// A feature's key stands at column 6, and its location and qualifiers at column 22.
const deepestKey = 10

func (t *featureTable) add(line []byte) {
	content := bytes.TrimLeft(line, " \t")
	indent := line[:len(line)-len(content)]
	if content = bytes.TrimSpace(content); len(content) == 0 {
		return
	}
	switch {
	case len(indent) <= deepestKey && bytes.Count(indent, []byte{'\t'}) < 2 && content[0] != '/':
		t.begin(bytes.Fields(content))
		return
	case !t.wanted:
		return
	case content[0] == '/' && (!t.inQuotes || bytes.Contains(content, []byte(`="`))): // a quote may have been left open
		key, value, _ := bytes.Cut(content[1:], []byte{'='})
		t.value, t.inQuotes = nil, false
		if i := slices.IndexFunc(wantedQualifiers, func(k string) bool { return k == string(key) }); i >= 0 {
			f := &t.features[len(t.features)-1]
			f.qualifiers = append(f.qualifiers, qualifier{wantedQualifiers[i], bytes.Clone(value)})
			t.value = &f.qualifiers[len(f.qualifiers)-1].value
		}
	case t.value != nil:
		// A long chemical name is broken after a hyphen, where it has no space.
		if !bytes.HasSuffix(*t.value, []byte{'-'}) {
			*t.value = append(*t.value, ' ')
		}
		*t.value = append(*t.value, content...)
	}
	t.inQuotes = t.inQuotes != (bytes.Count(content, []byte{'"'})%2 == 1)
}

func (t *featureTable) begin(words [][]byte) {
	isCoding := string(words[0]) == "CDS"
	t.value, t.inQuotes = nil, false
	if t.wanted = isCoding || string(words[0]) == "gene"; t.wanted {
		t.features = append(t.features, feature{isCoding: isCoding, location: bytes.Join(words[1:], nil)})
		t.value = &t.features[len(t.features)-1].location
	}
}

// readEntry reads a GenBank or EMBL entry, from its first line up to its residues.
func (t *table) readEntry(r *lineReader) error {
	s := parseFirstLine(text(r.line))
	var features featureTable
	for inFeatures := false; r.next() && !r.startsEntry(); {
		switch {
		case r.starts("ORIGIN") || r.starts("SQ") || r.starts("//"):
			t.sequences, t.entries = append(t.sequences, s), t.entries+1
			t.addFeatures(s, features.features)
			return nil
		case r.starts("FT"):
			features.add(r.line[len("FT"):])
		case len(r.line) > 0 && r.line[0] > ' ':
			inFeatures = r.starts("FEATURES")
			s.addName(strings.Fields(text(r.line)))
		case inFeatures:
			features.add(r.line)
		}
	}
	return fmt.Errorf("entry %.60q has no end; the file is cut off", s.names[0])
}

// parseFirstLine reads a LOCUS or ID line.
func parseFirstLine(line string) *namedSequence {
	words := append(strings.Fields(strings.ReplaceAll(line, ";", " ")), "")
	s := &namedSequence{names: []string{words[1]}, record: noRecord}
	for i := 2; i < len(words); i++ {
		switch word := strings.ToLower(words[i]); {
		case word == "circular":
			s.circular = true
		case word == "sv":
			s.names = slices.Insert(s.names, 0, words[1]+"."+words[i+1])
		case (word == "bp" || word == "bp.") && i > 2:
			s.length, _ = strconv.Atoi(words[i-1]) // a length that is no number is not checked
		}
	}
	return s
}

// addName takes the accession from a line that holds one.
func (s *namedSequence) addName(words []string) {
	switch {
	case len(words) < 2:
	case len(words) > 2 && words[0] == "AC" && words[1] == "*": // a submission to ENA
		s.names = slices.Insert(s.names, 0, strings.TrimPrefix(words[2], "_"))
	case words[0] == "VERSION" || words[0] == "SV":
		s.names = slices.Insert(s.names, 0, words[1])
	case words[0] == "ACCESSION" || words[0] == "AC":
		s.names = append(s.names, strings.TrimSuffix(words[1], ";"))
	}
}

func (t *table) addFeatures(s *namedSequence, features []feature) {
	geneOfTag := map[string]feature{}
	for _, f := range features {
		if tag := f.get("locus_tag"); !f.isCoding && tag != "" {
			geneOfTag[tag] = f
		}
	}
	for _, f := range features {
		tag := f.get("locus_tag")
		gene := geneOfTag[tag]
		if !f.isCoding || f.isPseudo() || gene.isPseudo() {
			continue
		}
		c := coding{
			on: s, locusTag: tag, product: f.get("product"), code: f.get("transl_table"), exceptions: f.all("transl_except"),
			name: cmp.Or(f.get("gene"), gene.get("gene")),
			id:   cmp.Or(f.get("standard_name"), f.get("label"), f.get("protein_id")),
		}
		c.gene = cmp.Or(tag, c.name)
		location := strings.ReplaceAll(string(f.location), " ", "")
		var ok bool
		if c.parts, ok = parseLocation(location); ok {
			c.parts[0].phase = slices.Index([]string{"1", "2", "3"}, cmp.Or(f.get("codon_start"), "1"))
			t.codings = append(t.codings, c)
		} else {
			t.skip(cmp.Or(c.title(), location), "whose location is not a range of its own record")
		}
	}
}
