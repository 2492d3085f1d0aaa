package genes

import (
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An edit is a variant as a coding sequence sees it: it replaces the bases from one offset up to another.
type edit struct {
	from, to int
	bases    []byte
	variant  int
}

func (e edit) growth() int { return len(e.bases) - (e.to - e.from) }

// oneBase holds each base and its complement, so that a substitution needs no memory of its own.
var oneBase = map[bool]*[256][]byte{false: baseTable("ACGT"), true: baseTable("TGCA")}

func baseTable(bases string) (table *[256][]byte) {
	table = new([256][]byte)
	for i, base := range []byte("ACGT") {
		table[base] = []byte{bases[i]}
	}
	return table
}

// findEdits fills edits with those of an isoform, in order. Harmless are the gaps that need not lie in it.
func (j *judge) findEdits(record int, f *Isoform) {
	j.edits, j.harmless = j.edits[:0], j.harmless[:0]
	offset := 0
	for _, exon := range f.Exons {
		first, bases := len(j.edits), oneBase[exon.Reverse]
		j.touching(record, exon, func(i int, v *calling.Variant) {
			start, end, inserted := int(v.Start), int(v.End), bases[v.Base]
			if v.Kind != calling.Substitution {
				var inside bool
				if start, end, inserted, inside = j.placeGap(v, exon); !inside {
					at := offset + exon.offset(max(int(v.Start), exon.Start))
					j.harmless = append(j.harmless, edit{from: at, to: at, variant: i})
					return
				}
			}
			e := edit{offset + start - exon.Start, offset + end - exon.Start, inserted, i}
			if exon.Reverse {
				e.from, e.to = offset+exon.End-end, offset+exon.End-start
			}
			j.edits = append(j.edits, e)
		})
		if offset += exon.End - exon.Start; exon.Reverse {
			slices.Reverse(j.edits[first:])
		}
	}
	// Variants of different runs may overlap, and then only the first can apply.
	end := 0
	for i := range j.edits {
		e := &j.edits[i]
		e.from, e.to = max(e.from, end), max(e.to, end)
		end = e.to
	}
}

// touching visits, in order, the substitutions, deletions and insertions in an exon.
func (j *judge) touching(record int, exon Exon, visit func(int, *calling.Variant)) {
	variants := j.calls.Variants
	first := sort.Search(len(variants), func(i int) bool {
		return int(variants[i].Record) > record || int(variants[i].Record) == record && j.reach[i] > uint32(exon.Start)
	})
	for i := first; i < len(variants) && int(variants[i].Record) == record && variants[i].Anchor() < exon.End; i++ {
		if v := &variants[i]; v.Kind <= calling.Insertion && int(v.Start) < exon.End && int(v.End) > exon.Start {
			visit(i, v)
		}
	}
}

// reaches returns, for each variant, the furthest end of those up to it in its record.
func reaches(variants []calling.Variant) []uint32 {
	reach := make([]uint32, len(variants))
	for i := range variants {
		if v := &variants[i]; v.Kind <= calling.Insertion {
			reach[i] = v.End
		}
		if i > 0 && variants[i-1].Record == variants[i].Record {
			reach[i] = max(reach[i], reach[i-1])
		}
	}
	return reach
}

// placeGap returns the part of a gap that lies in an exon. In a repeat a gap has
// several places, of which VCF's is the leftmost. It is taken to lie outside the
// exon if it can, and else within it rather than across its edge.
func (j *judge) placeGap(v *calling.Variant, exon Exon) (start, end int, inserted []byte, inside bool) {
	start, end = int(v.Start), int(v.End)
	if v.Kind == calling.Insertion {
		inserted = slices.Clone(v.Inserted)
	}
	switch room := j.slide(v, exon.End-start); {
	case start+room >= exon.End:
		return 0, 0, nil, false
	case start < exon.Start && start+room >= exon.Start:
		start, end = exon.Start, end+exon.Start-start
	}
	if exon.Reverse {
		packed.ReverseComplement(inserted)
	}
	return max(start, exon.Start), min(end, exon.End), inserted, true
}

// slide returns how many bases to the right a gap could lie as well, up to a limit.
func (j *judge) slide(v *calling.Variant, limit int) (n int) {
	const step = 32
	record, start, end := int(v.Record), int(v.Start), int(v.End)
	limit = min(limit, j.ref.RecordLen(record)-end)
	var leaving, entering [step + 4]byte
	for n < limit {
		size := min(step, limit-n)
		left, right := j.ref.AppendResidues(leaving[:0], record, start+n, start+n+size), j.ref.AppendResidues(entering[:0], record, end+n, end+n+size)
		for i := range size {
			if v.Kind == calling.Insertion {
				left[i] = v.Inserted[n%len(v.Inserted)]
			}
			if left[i] != right[i] {
				return n
			}
			n++
		}
	}
	return n
}
