package annotation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/sequence"
)

// A namedSequence is a record as the annotation knows it.
type namedSequence struct {
	names    []string // the best first
	circular bool
	hasGenes bool
	// length is that of a GenBank or EMBL entry, or 0.
	length int
	// ends are those of the GFF ranges that start at its first base, and so may state its length. reach is the furthest of any range.
	ends  []int
	reach int
	// sourceEnd is that of a source or a chromosome, which can bear a length out, but is not held against one.
	sourceEnd int
	// lastUsed is the end of its last feature.
	lastUsed int
	// code is the first genetic code that its genes name, and formatCode what the format means by none, or 0.
	code       string
	formatCode int

	record int // in the genome, or noRecord
	// partEnd is set if it is taken to describe only the bases up to there.
	partEnd int
}

const noRecord = -1

// addExtent takes the range of a ##sequence-region or of a region, from 1.
func (s *namedSequence) addExtent(start, end int) {
	if s.reach = max(s.reach, end); start == 1 && end > 0 {
		s.ends = append(s.ends, end)
	}
}

// findRecords pairs the annotation's sequences with the genome's records. It fails if it can pair none, or if a length differs.
func (p *placer) findRecords() error {
	g, described := p.genome, slices.DeleteFunc(slices.Clone(p.sequences), func(s *namedSequence) bool { return !s.hasGenes })
	if p.source.Path == "" && p.entries == g.Records() && p.entries == len(p.sequences) {
		// In the genome's own file, their order is surer than their names, which may repeat.
		for i, s := range p.sequences {
			s.record = i
		}
		return nil
	}
	exact, loose := recordNames(g)
	for _, s := range p.sequences {
		if s.record = s.find(exact, loose); s.record != noRecord {
			if err := p.checkLength(s); err != nil {
				return err
			}
		}
	}
	if len(described) == 0 || slices.ContainsFunc(described, func(s *namedSequence) bool { return s.record != noRecord }) {
		return nil
	}
	s := described[0]
	err := fmt.Errorf("none of its record names is the %s's: it has %.60q, and the %[1]s has %.60[3]q", p.source.role(), s.names[0], g.ID(0))
	if len(described) > 1 || g.Records() > 1 {
		return err
	}
	s.record = 0
	return p.acceptOtherName(s, err)
}

// acceptOtherName takes the only sequence for the only record, unless a length says otherwise.
func (p *placer) acceptOtherName(s *namedSequence, mismatch error) error {
	length, stated := p.genome.RecordLen(0), s.statedLength(p.genome.RecordLen(0))
	switch {
	case stated != length && stated != 0 && (s.length > 0 || stated != s.lastUsed || stated > length):
		return fmt.Errorf("%w; they have %s and %s bases", mismatch, human.Number(stated), human.Number(length))
	case stated != length && s.lastUsed > length && !s.circular:
		return fmt.Errorf("%w; its features reach base %s, beyond the %s of that", mismatch, human.Number(s.lastUsed), human.Number(length))
	}
	p.warn("its only record, %.60q, is taken for the %s's %.60q", s.names[0], p.source.role(), p.genome.ID(0))
	return nil
}

// statedLength returns the record's length if the file states that, and else the greatest that it states, or 0.
func (s *namedSequence) statedLength(length int) int {
	switch {
	case s.length > 0:
		return s.length
	case slices.Contains(s.ends, length) || s.sourceEnd == length:
		return length
	case s.reach > length:
		return s.reach
	}
	return slices.Max(append(s.ends, 0))
}

// checkLength tells another version of a record from a range that covers part of it on purpose.
// Versions differ by less than a tenth, and a tool that makes up the range ends it with the last feature.
func (p *placer) checkLength(s *namedSequence) error {
	length := p.genome.RecordLen(s.record)
	switch stated := s.statedLength(length); {
	case stated == length && s.reach > length:
		p.warn("it gives %.60q both %s and the %s's %s", s.names[0], human.Count(s.reach, "base"), p.source.role(), human.Number(length))
	case stated == length || stated == 0:
	case s.length == 0 && stated < length && (stated == s.lastUsed || 10*stated < 9*length):
		s.partEnd = stated
	default:
		return p.otherVersion(s, stated)
	}
	return nil
}

func (p *placer) otherVersion(s *namedSequence, stated int) error {
	return fmt.Errorf("it describes another version of %.60q: one of %s, where the %s's has %s",
		p.genome.ID(s.record), human.Count(stated, "base"), p.source.role(), human.Number(p.genome.RecordLen(s.record)))
}

// A wrong code or a shifted sequence breaks far more than one gene in brokenShare.
const brokenShare = 5

// checkFit looks for stop codons inside genes. Where these bear out a length that differs, that is an error.
func (p *placer) checkFit(codings []placed) error {
	broken, brokenOn, allOn := 0, map[*namedSequence]int{}, map[*namedSequence]int{}
	for _, c := range codings {
		if allOn[c.from.on]++; c.stopInside {
			broken++
			brokenOn[c.from.on]++
		}
	}
	for _, s := range p.sequences {
		if s.partEnd > 0 && brokenOn[s]*brokenShare > allOn[s] {
			return p.otherVersion(s, s.partEnd)
		}
	}
	if broken*brokenShare > len(codings) {
		p.warn("there is a stop codon inside %s of %s; check that it describes the %s, and --genetic-code",
			human.Number(broken), human.Count(len(codings), "coding sequence"), p.source.role())
	}
	return nil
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
