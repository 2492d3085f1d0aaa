package seqio

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An entry is what the annotation of a GenBank or EMBL record says of its sequence.
type entry struct {
	name, accession, version, submittedAs, description string

	length int // or 0
	// fused is set while name still ends in the length, as when a long name leaves no room between them.
	fused    bool
	circular bool
}

// startsEntry knows a LOCUS or ID line by its columns or, where a script wrote it, by the unit of its length.
func startsEntry(line []byte) bool {
	if bytes.HasPrefix(line, []byte("LOCUS  ")) || bytes.HasPrefix(line, []byte("ID   ")) {
		return true
	}
	words := firstLineWords(string(line))
	return len(words) > 0 && (words[0] == "LOCUS" || words[0] == "ID") && unitIndex(words) > 0
}

func firstLineWords(line string) []string {
	return strings.FieldsFunc(line, func(c rune) bool { return c == ';' || isBlank(c) })
}

const digits = "0123456789"

func isNumber(word string) bool { return word != "" && strings.Trim(word, digits) == "" }

// unitIndex finds the "bp" or "aa" that follows the length, or returns 0.
func unitIndex(words []string) int {
	for i := len(words) - 1; i > 1; i-- {
		unit, before := strings.ToLower(strings.TrimSuffix(words[i], ".")), words[i-1]
		if (unit == "bp" || unit == "aa") && isNumber(before[len(before)-1:]) {
			return i
		}
	}
	return 0
}

// newEntry reads a LOCUS or ID line.
func newEntry(line string) entry {
	var e entry
	words := firstLineWords(line)
	if len(words) < 2 {
		return e
	}
	e.name = words[1]
	if i := slices.Index(words, "SV"); i > 1 && i+1 < len(words) && isNumber(words[i+1]) {
		e.version = e.name + "." + words[i+1]
	}
	unit := unitIndex(words)
	if e.fused = unit == 2; unit > 2 {
		e.length, _ = strconv.Atoi(words[unit-1]) // if it is no number, the length goes unchecked
	}
	// GenBank gives the topology after the length, where the words of a name cannot be; EMBL gives it before.
	described := words[2:]
	if words[0] == "LOCUS" && unit > 0 {
		described = words[unit:]
	}
	e.circular = slices.ContainsFunc(described, func(word string) bool { return strings.EqualFold(word, "circular") })
	return e
}

// note takes what a later line of the annotation adds.
func (e *entry) note(key string, value []byte) {
	word := func(text []byte) string {
		if words := firstLineWords(string(text)); len(words) > 0 {
			return words[0]
		}
		return ""
	}
	switch key {
	case "VERSION", "SV":
		e.version = word(value)
	case "ACCESSION", "AC":
		if name, submitted := bytes.CutPrefix(value, []byte("*")); submitted {
			e.submittedAs = strings.TrimPrefix(word(name), "_")
		} else if e.accession == "" {
			e.accession = word(value)
		}
	case "DEFINITION", "DE":
		if e.description == "" {
			e.description = string(value)
		}
	}
}

// wholeSource is the feature that spans an entry from its first residue.
var wholeSource = regexp.MustCompile(`^\s+source\s+<?1\.\.>?(\d+)\s*$`)

// noteFeature takes a fused length from the source feature.
func (e *entry) noteFeature(line []byte) {
	if end := wholeSource.FindSubmatch(line); end != nil {
		e.separate(string(end[1]))
	}
}

// separate takes a length off the end of the name, if it is there.
func (e *entry) separate(length string) {
	if name, ok := strings.CutSuffix(e.name, length); ok {
		e.name, e.fused = name, false
		e.length, _ = strconv.Atoi(length) // too large a number is as good as none
	}
}

// archiveVersion has the form of a versioned accession of the INSDC, RefSeq or UniProt.
var archiveVersion = regexp.MustCompile(`^([A-Z]{2}_|[A-Z])[A-Z0-9]*[0-9]\.[0-9]+$`)

// placeholders are what programs write for a name or an accession that an entry lacks.
var placeholders = []string{"", ".", "unknown", "<unknown", "XXX"}

// locusWidth is where writers that keep to GenBank's columns cut a name off.
const locusWidth = 16

// id returns what the FASTA and GFF files that go with the entry call it. Those of the
// archives use the versioned accession. Other writers use the name, and make up a version.
func (e *entry) id() string {
	if archiveVersion.MatchString(e.version) || len(e.name) == locusWidth && strings.HasPrefix(e.version, e.name) && !strings.HasPrefix(e.version, e.name+".") {
		return e.version
	}
	for _, id := range []string{e.name, e.submittedAs, e.accession} {
		if !slices.Contains(placeholders, id) {
			return id
		}
	}
	return ""
}
