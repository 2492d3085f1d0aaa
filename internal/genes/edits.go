package genes

import (
	"bytes"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An edit replaces the bases from one offset up to another, first of a record and then of a coding sequence.
type edit struct {
	from, to int
	bases    []byte
	// It stands for the variants from first to last, which are nearly always the same.
	first, last int
}

func (e edit) growth() int { return len(e.bases) - (e.to - e.from) }

// findEdits fills edits with those of an isoform, in order.
func (j *judge) findEdits(record int, f *Isoform) {
	j.edits, j.inserted = j.edits[:0], j.inserted[:0]
	offset := 0
	for i, exon := range f.Exons {
		first := len(j.edits)
		j.touching(record, exon, func(i int, v *calling.Variant) { j.edits = append(j.edits, j.editOf(i, v, exon)) })
		var stops *Code
		if i == len(f.Exons)-1 {
			stops = f.Code
		}
		edits := j.rereadEdges(record, exon, stops, j.edits[first:])
		j.edits = j.edits[:first+copy(j.edits[first:], edits)]
		edits = j.edits[first:]
		for k := range edits {
			if e := &edits[k]; exon.Reverse {
				e.from, e.to = offset+exon.End-e.to, offset+exon.End-e.from
				packed.ReverseComplement(e.bases)
			} else {
				e.from, e.to = offset+e.from-exon.Start, offset+e.to-exon.Start
			}
		}
		if offset += exon.End - exon.Start; exon.Reverse {
			slices.Reverse(edits)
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

// editOf returns the part of a variant that lies in an exon.
func (j *judge) editOf(i int, v *calling.Variant, exon Exon) edit {
	record, start, end, at := int(v.Record), int(v.Start), int(v.End), len(j.inserted)
	switch shift := exon.Start + 3 - start; {
	case v.Kind == calling.Substitution:
		j.inserted = append(j.inserted, v.Base)
	case v.Kind == calling.Insertion:
		j.inserted = append(j.inserted, v.Inserted...)
	case start < exon.Start && end+shift < exon.End &&
		bytes.Equal(j.ref.AppendResidues(nil, record, start, start+shift), j.ref.AppendResidues(nil, record, end, end+shift)):
		// In a repeat, VCF's place is only the leftmost. This one spares the exon's first codon.
		start, end = start+shift, end+shift
	}
	return edit{max(start, exon.Start), min(end, exon.End), j.inserted[at:], i, i}
}

// nearEdge is how far from an exon's edge a gap may be one that belongs outside.
const nearEdge = 90

// rereadEdges replaces the edits from a gap to an exon's edge by the query's own bases, if these do
// without a gap. An alignment knows nothing of genes, and often puts just inside one a gap that could lie outside.
// Stops is the code if this is the last exon, and else nil.
func (j *judge) rereadEdges(record int, exon Exon, stops *Code, edits []edit) []edit {
	onLeft, onRight := stops, stops
	if exon.Reverse {
		onRight = nil
	} else {
		onLeft = nil
	}
	for i, e := range edits {
		if e.growth() == 0 || exon.End-e.from > nearEdge || e.from != int(j.calls.Variants[e.first].Start) {
			continue
		}
		if bases := j.reread(record, e, e.from, exon.End, true, onRight); bases != nil {
			edits = append(edits[:i], edit{e.from, exon.End, bases, e.first, edits[len(edits)-1].last})
			break
		}
	}
	for i, e := range slices.Backward(edits) {
		if e.growth() == 0 || e.to-exon.Start > nearEdge || e.to != int(j.calls.Variants[e.first].End) {
			continue
		}
		if bases := j.reread(record, e, exon.Start, e.to, false, onLeft); bases != nil {
			edits[i] = edit{exon.Start, e.to, bases, edits[0].first, e.last}
			return edits[i:]
		}
	}
	return edits
}

// reread returns the bases that would face a range of the reference if a gap at one end of it were not there.
// It returns nil unless they are much alike, and keep the last codon a stop or else the outermost bases as they are.
func (j *judge) reread(record int, gap edit, start, end int, rightwards bool, stops *Code) []byte {
	v, n := &j.calls.Variants[gap.first], end-start
	at := int(v.QueryStart)
	if rightwards == v.Reverse {
		at += len(gap.bases) - n
	}
	if at < 0 || at+n > j.query.RecordLen(int(v.QueryRecord)) {
		return nil
	}
	was, is := j.ref.AppendResidues(nil, record, start, end), j.query.AppendResidues(nil, int(v.QueryRecord), at, at+n)
	if v.Reverse {
		packed.ReverseComplement(is)
	}
	bases := slices.Clone(is)
	if !rightwards {
		packed.ReverseComplement(was)
		packed.ReverseComplement(is)
	}
	differences, outermost := 0, max(0, n-3)
	for i := range n {
		if was[i] != is[i] {
			differences++
		}
	}
	if stops != nil && n <= 3 || 3*differences <= n && (bytes.Equal(was[outermost:], is[outermost:]) || stops != nil && stops.Ends(is[outermost:])) {
		return bases
	}
	return nil
}
