package naive

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Planted event has the columns of rearrangements.tsv, with records by number.
type Planted struct {
	Type                              string
	RefRecord, RefStart, RefEnd       int
	QueryRecord, QueryStart, QueryEnd int
}

// Near reports whether a call has the event's type and records, and all its ends within 20 residues.
func (p Planted) Near(call Planted) bool {
	near := func(a, b int) bool { return max(a, b)-min(a, b) <= 20 }
	return p.Type == call.Type && p.RefRecord == call.RefRecord && p.QueryRecord == call.QueryRecord &&
		near(p.RefStart, call.RefStart) && near(p.RefEnd, call.RefEnd) && near(p.QueryStart, call.QueryStart) && near(p.QueryEnd, call.QueryEnd)
}

// A site is a place in the reference where residues go missing, are put in, or both.
type site struct {
	record, start, end int
	put                string
	event              *Planted // whose query range is what is put here
}

// Plant returns a genome of two or more records with 1% of substitutions and
// events of each type, from 200 residues up to largest, and the list of them.
func Plant(random *rand.Rand, ref []string, eachType, largest int) (query []string, events []*Planted) {
	var sites []site
	choose := func(record, length int) site {
		for {
			const apart = 1000
			start := apart + random.IntN(len(ref[record])-length-2*apart)
			if !slices.ContainsFunc(sites, func(s site) bool { return s.record == record && s.start < start+length+apart && start < s.end+apart }) {
				return site{record: record, start: start, end: start + length}
			}
		}
	}
	for i := range eachType {
		length := int(float64(largest) * math.Pow(200/float64(largest), float64(i)/float64(eachType-1)))
		for _, kind := range []string{"inversion", "transposition", "translocation", "duplication", "insertion", "deletion"} {
			from := choose(random.IntN(len(ref)), length)
			block := ref[from.record][from.start:from.end]
			e := &Planted{Type: kind, RefRecord: from.record, RefStart: from.start, RefEnd: from.end}
			events, sites = append(events, e), append(sites, from)
			here := &sites[len(sites)-1]
			switch kind {
			case "inversion":
				here.put, here.event = ReverseComplement(block), e
			case "insertion":
				here.end, e.RefEnd, here.put, here.event = here.start, here.start, Random(random, "ACGT", length), e
			case "deletion":
				here.event = e
			default:
				if kind == "duplication" {
					here.put = block
				}
				sites = append(sites, destination(choose, kind, from, len(ref), block, e))
			}
		}
	}
	return rebuild(random, ref, sites), events
}

// destination picks where a block goes. Within its record that is far enough for the block to be the shorter of what changes places.
func destination(choose func(record, length int) site, kind string, from site, records int, block string, e *Planted) site {
	record := from.record
	if kind == "translocation" {
		record = (record + 1) % records
	}
	to := choose(record, 0)
	for kind == "transposition" && max(to.start-from.end, from.start-to.start) < 3*len(block) {
		to = choose(record, 0)
	}
	to.put, to.event = block, e
	return to
}

func rebuild(random *rand.Rand, ref []string, sites []site) (query []string) {
	slices.SortFunc(sites, func(a, b site) int { return a.start - b.start })
	for record, residues := range ref {
		var b strings.Builder
		copied := 0
		for _, s := range sites {
			if s.record != record {
				continue
			}
			b.WriteString(residues[copied:s.start])
			if s.event != nil {
				s.event.QueryRecord, s.event.QueryStart, s.event.QueryEnd = record, b.Len(), b.Len()+len(s.put)
			}
			b.WriteString(s.put)
			copied = s.end
		}
		query = append(query, Substitute(random, b.String()+residues[copied:], 0.01))
	}
	return query
}
