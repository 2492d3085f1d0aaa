package annotation

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// A flatFeature is a feature of a GenBank or EMBL entry.
type flatFeature struct {
	key        string
	kind       kind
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
	"codon_start", "transl_table", "transl_except", "pseudo", "pseudogene", "trans_splicing",
}

func (q qualifier) text() string {
	value := strings.TrimSuffix(strings.TrimPrefix(text(q.value), `"`), `"`)
	return strings.TrimSpace(strings.ReplaceAll(value, `""`, `"`))
}

func (f *flatFeature) get(key string) (value string) {
	for i := 0; i < len(f.qualifiers) && value == ""; i++ {
		if f.qualifiers[i].key == key {
			value = f.qualifiers[i].text()
		}
	}
	return value
}

func (f *flatFeature) has(key string) bool {
	return slices.ContainsFunc(f.qualifiers, func(q qualifier) bool { return q.key == key })
}

func (f *flatFeature) isPseudo() bool { return f.has("pseudo") || f.has("pseudogene") }

// A featureTable collects the features of one entry, line by line.
type featureTable struct {
	features []flatFeature
	// wanted is whether the current feature is the last of features.
	wanted bool
	// value is where the current location or qualifier goes, or nil.
	value    *[]byte
	inQuotes bool
}

// A feature's key stands at column 6, and its location and qualifiers at column 22.
const deepestKey = 10

func (t *featureTable) add(line []byte) {
	// Most lines go on with a translation or a note.
	if t.value == nil && len(line) > deepestKey && string(line[:deepestKey+1]) == "           " && bytes.IndexByte(line, '"') < 0 && (t.inQuotes || !t.wanted) {
		return
	}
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
	key := string(words[0])
	kind := kindOf(key)
	t.value, t.inQuotes = nil, false
	if t.wanted = kind == coding || kind == gene || kind == rna || kind == peptide; t.wanted {
		t.features = append(t.features, flatFeature{key: key, kind: kind, location: bytes.Join(words[1:], nil)})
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
			t.addEntry(s, features.features)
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
	s := &namedSequence{names: []string{words[1]}, record: noRecord, hasGenes: true, formatCode: genes.Standard}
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

func (t *table) addEntry(s *namedSequence, features []flatFeature) {
	geneOfTag, ofRNA := map[string]flatFeature{}, map[string]bool{}
	t.features = slices.Grow(t.features, len(features)/2) // most have a gene beside them
	for _, f := range features {
		if tag := f.get("locus_tag"); f.kind == gene && tag != "" {
			geneOfTag[tag] = f
		}
		if f.kind == rna {
			ofRNA[string(f.location)] = true
		}
	}
	hasCoding := slices.ContainsFunc(features, func(f flatFeature) bool { return f.kind == coding })
	for _, f := range features {
		if f.kind == gene && (hasCoding || ofRNA[string(f.location)]) {
			continue
		}
		if above := geneOfTag[f.get("locus_tag")]; !f.isPseudo() && !above.isPseudo() {
			t.addFlatFeature(s, &f, above.get("gene"))
		}
	}
}

func (t *table) addFlatFeature(s *namedSequence, from *flatFeature, geneName string) {
	f := feature{
		on: s, kind: from.kind, typ: from.key, name: cmp.Or(from.get("gene"), geneName), locusTag: from.get("locus_tag"), product: from.get("product"),
		ownName: cmp.Or(from.get("standard_name"), from.get("label")), otherNames: [2]string{from.get("protein_id")},
		code: from.get("transl_table"), inTrans: from.has("trans_splicing"),
	}
	if f.id = cmp.Or(f.ownName, f.otherNames[0]); f.locusTag != "" {
		f.gene = f.locusTag + "\t" + f.name
	}
	switch f.kind {
	case peptide:
		f.name = cmp.Or(f.product, f.ownName, f.name)
	case rna:
		f.id = cmp.Or(f.id, f.product)
	default:
	}
	for _, q := range from.qualifiers {
		if q.key == "transl_except" {
			f.addException(q.text())
		}
	}
	location := strings.ReplaceAll(string(from.location), " ", "")
	var ok bool
	if f.parts, ok = parseLocation(location); !ok {
		t.skip(cmp.Or(f.title(), location), "whose location is not a range of its own record")
		return
	}
	f.parts[0].phase = slices.Index([]string{"1", "2", "3"}, cmp.Or(from.get("codon_start"), "1"))
	t.features = append(t.features, f)
}
