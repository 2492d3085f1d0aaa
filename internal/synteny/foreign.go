package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

const (
	// A scrap is shorter than scrapLength, as most mobile elements are.
	scrapLength = 5000
	// scrapShare is the part of a record, one in so many, under which what aligns says little of the record as a whole.
	scrapShare = 10
)

// setAsideRecords makes strays of the blocks of each record that the other genome lacks but for scraps, as a plasmid that shares
// a few mobile elements with a chromosome: it would pass for a contig of that. So it does with a bare array that was aligned askew.
func (f *finder) setAsideRecords() {
	for _, s := range sides {
		f.foreign[s] = f.foreignRecords(s)
	}
	askew := f.arraysAskew()
	f.blocks = slices.DeleteFunc(f.blocks, func(b block) bool {
		ref, query := b.in[inRef].Record, b.in[inQuery].Record
		stray := f.foreign[inRef][ref] || f.foreign[inQuery][query] || askew[pairing{ref, query}]
		if stray {
			f.Strays = append(f.Strays, b.in[inQuery])
		}
		return stray
	})
}

// foreignRecords finds those of which little aligns, and most of that in several short
// runs of blocks, each within a record of the other genome that belongs with others.
func (f *finder) foreignRecords(s side) map[int]bool {
	var weights [2]map[int]int
	for _, in := range sides {
		weights[in] = map[int]int{}
		for _, b := range f.blocks {
			weights[in][b.in[in].Record] += b.weight()
		}
	}
	isSparse := func(record int) bool { return scrapShare*weights[s][record] < f.genomes[s].RecordLen(record) }
	if !slices.ContainsFunc(f.blocks, func(b block) bool { return isSparse(b.in[s].Record) }) {
		return nil
	}
	blocks := slices.SortedFunc(slices.Values(f.blocks), func(a, b block) int { return locus.ByStart(a.in[s.other()], b.in[s.other()]) })
	type scraps struct{ runs, weight int }
	found := map[int]scraps{}
	for len(blocks) > 0 {
		record, partner, run := blocks[0].in[s].Record, blocks[0].in[s.other()].Record, 0
		for ; len(blocks) > 0 && blocks[0].in[s].Record == record && blocks[0].in[s.other()].Record == partner; blocks = blocks[1:] {
			run += blocks[0].weight()
		}
		if isSparse(record) && run < scrapLength && scrapShare*run < weights[s.other()][partner] {
			found[record] = scraps{found[record].runs + 1, found[record].weight + run}
		}
	}
	foreign := map[int]bool{}
	for record, n := range found {
		foreign[record] = n.runs > 1 && 2*n.weight > weights[s][record]
	}
	return foreign
}
