package cohort

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/calling"
)

// An Allele is a substitution or a short gap that some genomes have, and are trusted in.
type Allele struct {
	calling.Variant
	// Effects and Features have the notes in any of the genomes: they can depend on a variant near by.
	Effects, Features []calling.Note

	carriers []uint32 // rows
}

// An alleleKey is all of a variant but its place in the query.
type alleleKey struct {
	record, start, end uint32
	bases              string
}

func (a *Allele) key() alleleKey {
	key := alleleKey{record: a.Record, start: a.Start, end: a.End}
	switch a.Kind {
	case calling.Substitution:
		key.bases = string(a.Base)
	case calling.Insertion:
		key.bases = string(a.Inserted)
	default:
	}
	return key
}

// columnsOf returns those that a row must have to say whether it has a variant. For a gap they take in the base on either side.
func (r *Reference) columnsOf(v *calling.Variant) (start, end int) {
	start, end = int(v.Start), int(v.End)
	if v.Kind != calling.Substitution {
		start, end = max(0, start-1), min(end+1, r.Genome.RecordLen(int(v.Record)))
	}
	return r.Column(int(v.Record), start), r.Column(int(v.Record), end)
}

func (r *Reference) trustedAlleles(row Row, variants []calling.Variant, effects, features [][]calling.Note) (alleles []Allele) {
	for i := range variants {
		v := &variants[i]
		if v.Kind > calling.Insertion || v.IsLong() || v.Filter() != calling.Pass {
			continue
		}
		if start, end := r.columnsOf(v); r.untrusted.lacks(start, end) || row.lacks(start, start+1) || row.lacks(end-1, end) {
			continue
		}
		a := Allele{Variant: *v}
		if effects != nil {
			a.Effects = effects[i]
		}
		if features != nil {
			a.Features = features[i]
		}
		alleles = append(alleles, a)
	}
	return alleles
}

func (c *Cohort) addAlleles(s *Sample) {
	for i := range s.alleles {
		own := &s.alleles[i]
		a := c.alleles[own.key()]
		if a == nil {
			a = &Allele{Variant: own.Variant}
			c.alleles[own.key()] = a
		}
		a.carriers = append(a.carriers, uint32(s.Index))
		a.Effects, a.Features = mergeNotes(a.Effects, own.Effects), mergeNotes(a.Features, own.Features)
	}
}

// mergeNotes adds notes to sorted ones.
func mergeNotes(notes, more []calling.Note) []calling.Note {
	for _, n := range more {
		if i, found := slices.BinarySearchFunc(notes, n, func(a, b calling.Note) int {
			return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Type, b.Type), strings.Compare(a.Change, b.Change))
		}); !found {
			notes = slices.Insert(notes, i, n)
		}
	}
	return notes
}

// Substitution returns the allele with a base at a SNP, or nil if that is the reference's or there is no annotation.
func (r *Result) Substitution(s SNP, base byte) *Allele {
	record, position := r.Ref.Locate(int(s.Column))
	return r.alleles[alleleKey{uint32(record), uint32(position), uint32(position + 1), string(base)}]
}

// EachAllele gives the alleles in the order of VCF, with the rows that have each and those that are not trusted there.
// A carrier of a deletion is among both.
func (r *Result) EachAllele(ctx context.Context, use func(a *Allele, carriers, untrusted []uint32) error) error {
	rest := slices.Clone(r.lacking)
	var untrusted []uint32
	for _, a := range slices.SortedFunc(maps.Values(r.alleles), func(a, b *Allele) int {
		if order := calling.Compare(a.Variant, b.Variant); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(a.End, b.End), cmp.Compare(a.Start, b.Start), strings.Compare(a.key().bases, b.key().bases))
	}) {
		start, end := r.Ref.columnsOf(&a.Variant)
		untrusted = untrusted[:0]
		for row, lacking := range rest {
			for len(lacking) > 0 && int(lacking[0].end) <= start {
				lacking = lacking[1:]
				rest[row] = lacking
			}
			if len(lacking) > 0 && int(lacking[0].start) < end {
				untrusted = append(untrusted, uint32(row))
			}
		}
		if err := cmp.Or(use(a, a.carriers, untrusted), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
