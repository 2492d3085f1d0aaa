package comparison

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/synteny"
)

// The frames are the two genomes as the stages up to the events have them: stored by content, so that no result depends on how their files are.
// The reference keeps its strands, since gaps shift left along them.
type frames struct {
	ref   *aligner.Reference
	query *packed.Frame
}

// framing returns what the aligner needs. It makes frames of its own.
func (c *Comparison) framing() (*aligner.Reference, *packed.Framing) {
	if c.reference == nil {
		c.reference, c.queryFraming = seed.Kept[aligner.Reference](c.opts.Workspace), packed.NewFraming(packed.Of(c.Query), c.strandsAlike)
		c.reference.Use(packed.Of(c.Ref), c.strandsAlike)
	}
	return c.reference, c.queryFraming
}

func (c *Comparison) frames() *frames {
	if c.framed == nil {
		ref, query := c.framing()
		c.framed = &frames{ref, query.Canonical()}
	}
	return c.framed
}

// A mapping takes a range from one way of storing a genome to another, and says whether it is turned.
type mapping func(locus.Range) (locus.Range, bool)

func mapAlignments(alignments []aligner.Alignment, ref, query mapping) []aligner.Alignment {
	mapped := slices.Clone(alignments)
	for i := range mapped {
		a := &mapped[i]
		mapPair(&a.Ref, &a.Query, &a.Reverse, ref, query)
	}
	slices.SortFunc(mapped, aligner.ByQuery)
	return mapped
}

func mapPair(inRef, inQuery *locus.Range, reverse *bool, ref, query mapping) {
	var turned bool
	*inRef, _ = ref(*inRef)
	*inQuery, turned = query(*inQuery)
	*reverse = *reverse != turned
}

func (f *frames) storedAlignments(alignments []aligner.Alignment) []aligner.Alignment {
	return mapAlignments(alignments, f.ref.ToStored, f.query.ToStored)
}

// storedAccount changes an account of the frames into that of the stored genomes.
func (f *frames) storedAccount(r *synteny.Result) {
	for i := range r.Events {
		e := &r.Events[i]
		mapPair(&e.Ref, &e.Query, &e.Reverse, f.ref.ToStored, f.query.ToStored)
	}
	slices.SortStableFunc(r.Events, synteny.ByQuery)
	for i := range r.Junctions {
		f.storedJunction(&r.Junctions[i])
	}
	slices.SortFunc(r.Junctions, func(a, b synteny.Junction) int {
		return cmp.Or(a.QueryRecord-b.QueryRecord, a.Before.Query-b.Before.Query)
	})
	for i := range r.Strays {
		r.Strays[i], _ = f.query.ToStored(r.Strays[i])
	}
	slices.SortFunc(r.Strays, locus.ByStart)
	storedSide(f.ref.Frame, r.RefUnaligned, r.RefCircles)
	storedSide(f.query, r.QueryUnaligned, r.QueryCircles)
}

func storedSide(f *packed.Frame, unaligned []synteny.Stretch, circles []int) {
	for i := range unaligned {
		unaligned[i].Range, _ = f.ToStored(unaligned[i].Range)
	}
	slices.SortFunc(unaligned, func(a, b synteny.Stretch) int { return locus.ByStart(a.Range, b.Range) })
	for i, record := range circles {
		stored, _ := f.ToStored(locus.Range{Record: record})
		circles[i] = stored.Record
	}
	slices.Sort(circles)
}

func (f *frames) storedJunction(j *synteny.Junction) {
	for _, b := range []*synteny.Breakend{&j.Before, &j.After} {
		ref, query := locus.Range{Record: b.RefRecord}, locus.Range{Record: j.QueryRecord, Start: b.Query, End: b.Query + 1}
		mapPair(&ref, &query, &b.Reverse, f.ref.ToStored, f.query.ToStored)
		b.RefRecord, b.Query = ref.Record, query.Start
	}
	stored, turned := f.query.ToStored(locus.Range{Record: j.QueryRecord})
	if j.QueryRecord = stored.Record; turned {
		j.Before, j.After = j.After, j.Before
	}
}
