package annotation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/sequence"
)

// findRecords pairs the annotation's sequences with the genome's records, and fails if it can pair none.
func (t *table) findRecords(g *sequence.Genome) error {
	exact, loose := recordNames(g)
	var otherLength error
	for _, s := range t.sequences {
		if s.record = s.find(exact, loose); s.record != noRecord && s.length > 0 && s.length != g.RecordLen(s.record) {
			otherLength = fmt.Errorf("it describes another version of %.60q: one of %s, where the reference's has %s",
				g.ID(s.record), human.Count(s.length, "base"), human.Number(g.RecordLen(s.record)))
			s.record = noRecord
		}
	}
	switch {
	case len(t.sequences) == 0 || slices.ContainsFunc(t.sequences, func(s *namedSequence) bool { return s.record != noRecord }):
		return nil
	case otherLength != nil:
		return otherLength
	}
	return fmt.Errorf("none of its record names is the reference's: it has %.60q, and the reference has %.60q", t.sequences[0].names[0], g.ID(0))
}

// recordNames returns the records by their ids, and by the other spellings of these. One that two records share leads to noRecord.
func recordNames(g *sequence.Genome) (exact, loose map[string]int) {
	exact, loose = map[string]int{}, map[string]int{}
	for record := range g.Records() {
		id := g.ID(record)
		exact[id] = record
		// A long name runs into the length on a LOCUS line.
		spellings := []string{withoutVersion(id), id + strconv.Itoa(g.RecordLen(record))}
		if fields := strings.Split(strings.TrimSuffix(id, "|"), "|"); len(fields) > 1 { // ENA|U00096|U00096.3
			spellings = append(spellings, fields[len(fields)-1])
		}
		for _, name := range spellings {
			if other, taken := loose[name]; taken && other != record {
				loose[name] = noRecord
			} else {
				loose[name] = record
			}
		}
	}
	return exact, loose
}

func (s *namedSequence) find(exact, loose map[string]int) int {
	for _, records := range []map[string]int{exact, loose} {
		for _, name := range s.names {
			if record, ok := records[name]; ok {
				return record
			}
		}
	}
	if record, ok := exact[withoutVersion(s.names[0])]; ok {
		return record
	}
	return noRecord
}

// withoutVersion turns NC_000913.3 into NC_000913. It leaves contig.3, which is no accession.
func withoutVersion(name string) string {
	accession, version, _ := strings.Cut(name, ".")
	const fewestDigits = 5
	if digits := len(accession) - len(strings.TrimRight(accession, "0123456789")); digits >= fewestDigits && parsePosition(version) > 0 {
		return accession
	}
	return name
}
