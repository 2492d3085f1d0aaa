package calling_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// input returns what a comparison gives calling.
func input(t *testing.T, ref, query []string, opts synteny.Options) calling.Input {
	t.Helper()
	in := calling.Input{Ref: naive.Genome(t, sequence.Options{}, ref...), Query: naive.Genome(t, sequence.Options{}, query...)}
	c, err := comparison.New(in.Ref, in.Query, comparison.Options{Events: opts})
	if err != nil {
		t.Fatal(err)
	}
	var errs [2]error
	in.Alignments, errs[0] = c.Alignments(t.Context())
	in.Account, errs[1] = c.Account(t.Context())
	if err := errors.Join(errs[:]...); err != nil {
		t.Fatal(err)
	}
	return in
}

func variants(t *testing.T, in calling.Input) []calling.Variant {
	t.Helper()
	calls, err := calling.Find(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return calls.Variants
}

func rotated(s string, by int) string {
	by = (by%len(s) + len(s)) % len(s)
	return s[by:] + s[:by]
}

func TestAGapAtOrNearAnOriginIsAVariant(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 400 {
		ref, n, at := naive.Random(random, "ACGT", 600), 1+random.IntN(12), random.IntN(17)-8
		query := rotated(ref, at)
		if random.IntN(2) == 0 {
			query = query[n:]
		} else {
			query = naive.Random(random, "ACGT", n) + query
		}
		// The two origins lie together or apart, and the gap at either.
		query = rotated(query, []int{-at, random.IntN(25) - 8, 300}[random.IntN(3)])
		ref = rotated(ref, []int{0, 0, 150}[random.IntN(3)])
		stored := query
		if random.IntN(2) == 0 {
			stored = naive.ReverseComplement(query)
		}
		found := variants(t, input(t, []string{ref}, []string{stored}, synteny.Options{RefCircular: true, QueryCircular: true}))
		rebuilt, done := "", 0
		for _, v := range found {
			if rebuilt, done = rebuilt+ref[done:v.Start], int(v.End); v.Kind == calling.Insertion {
				rebuilt += string(v.Inserted)
			}
			if v.Kind == calling.Substitution || v.Filter() != calling.Pass {
				t.Errorf("%s to %s: got %+v", ref, stored, v)
			}
		}
		// Only a deletion across the reference's origin takes two records.
		isOne := len(found) == 1 || len(found) == 2 && found[0].Start == 0 && found[0].Kind == calling.Deletion && found[1].Kind == calling.Deletion
		if rebuilt += ref[done:]; !isOne || len(rebuilt) != len(query) || !strings.Contains(query+query, rebuilt) {
			t.Errorf("%s to %s: got %+v", ref, stored, found)
		}
	}
}

func TestVariantsNearAnEndOrARunOfNAreAtAnEdge(t *testing.T) {
	text := naive.Random(rand.New(rand.NewPCG(2, 0)), "ACGT", 2000)
	changed := func(at int) string {
		return text[:at] + map[byte]string{'A': "C", 'C': "A", 'G': "T", 'T': "G"}[text[at]] + text[at+1:]
	}
	hidden := func(s string, start, end int) string { return s[:start] + strings.Repeat("N", end-start) + s[end:] }
	for _, c := range []struct {
		name, a, b string
		circles    bool
		want       calling.Filter
	}{
		{"the 20th base", text, changed(19), false, calling.AtEdge},
		{"the 21st base", text, changed(20), false, calling.Pass},
		{"the 20th base of one", text, changed(519)[500:], false, calling.AtEdge},
		{"the 20th from the end", text, changed(1480)[:1500], false, calling.AtEdge},
		{"the 21st from the end", text, changed(1479)[:1500], false, calling.Pass},
		{"a circle's origin", text, changed(5), true, calling.Pass},
		{"the 20th before a run", text, hidden(changed(980), 1000, 1010), false, calling.AtEdge},
		{"the 21st after a run", text, hidden(changed(1030), 1000, 1010), false, calling.Pass},
		{"a few N", text, hidden(changed(990), 1000, 1003), false, calling.Pass},
		{"a run across the origin", text, hidden(changed(12), 1950, 2000), true, calling.AtEdge},
	} {
		for _, pair := range [][2]string{{c.a, c.b}, {c.b, c.a}, {c.a, naive.ReverseComplement(c.b)}} {
			found := variants(t, input(t, pair[:1], pair[1:], synteny.Options{RefCircular: c.circles, QueryCircular: c.circles}))
			if len(found) != 1 || found[0].Filter() != c.want {
				t.Errorf("%s: got %+v, want one that is %s", c.name, found, c.want)
			}
		}
	}
}

// turnedOver returns the same input with the records of both genomes in the opposite order, and the query on its other strand.
func turnedOver(t *testing.T, in calling.Input, ref, query []string) calling.Input {
	t.Helper()
	ref, query = slices.Clone(ref), slices.Clone(query)
	slices.Reverse(ref)
	slices.Reverse(query)
	for i := range query {
		query[i] = naive.ReverseComplement(query[i])
	}
	inRef := func(r locus.Range) locus.Range { r.Record = len(ref) - 1 - r.Record; return r }
	inQuery := func(r locus.Range) locus.Range {
		record := len(query) - 1 - r.Record
		return locus.Range{Record: record, End: len(query[record])}.Slice(r.Start, r.End, true)
	}
	out := calling.Input{Ref: naive.Genome(t, sequence.Options{}, ref...), Query: naive.Genome(t, sequence.Options{}, query...)}
	out.Alignments = mirrored(in.Alignments, func(a *aligner.Alignment) { a.Ref, a.Query, a.Reverse = inRef(a.Ref), inQuery(a.Query), !a.Reverse })
	out.Account = synteny.Result{
		Events:         mirrored(in.Account.Events, func(e *synteny.Event) { e.Ref, e.Query, e.Reverse = inRef(e.Ref), inQuery(e.Query), !e.Reverse }),
		Strays:         mirrored(in.Account.Strays, func(r *locus.Range) { *r = inQuery(*r) }),
		RefUnaligned:   mirrored(in.Account.RefUnaligned, func(s *synteny.Stretch) { s.Range = inRef(s.Range) }),
		QueryUnaligned: mirrored(in.Account.QueryUnaligned, func(s *synteny.Stretch) { s.Range = inQuery(s.Range) }),
		RefCircles:     mirrored(in.Account.RefCircles, func(record *int) { *record = len(ref) - 1 - *record }),
		QueryCircles:   mirrored(in.Account.QueryCircles, func(record *int) { *record = len(query) - 1 - *record }),
		Junctions: mirrored(in.Account.Junctions, func(j *synteny.Junction) {
			j.QueryRecord, j.Before, j.After = len(query)-1-j.QueryRecord, j.After, j.Before
			for _, b := range []*synteny.Breakend{&j.Before, &j.After} {
				b.RefRecord, b.Query, b.Reverse = len(ref)-1-b.RefRecord, len(query[j.QueryRecord])-1-b.Query, !b.Reverse
			}
		}),
	}
	slices.SortFunc(out.Account.Events, synteny.ByQuery)
	slices.SortFunc(out.Account.RefUnaligned, func(a, b synteny.Stretch) int { return locus.ByStart(a.Range, b.Range) })
	return out
}

func mirrored[T any](items []T, change func(*T)) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	for i := range items {
		change(&items[i])
	}
	return items
}

func TestStrandsAndTheOrderOfRecordsChangeNoVariant(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		ref := []string{naive.Random(random, "AACGT", 9000), naive.Random(random, "AACGT", 6000)}
		text := naive.Substitute(random, ref[0]+ref[1], 0.01)
		for range 25 {
			start, n := random.IntN(len(text)-700), 1+random.IntN([]int{8, 700}[random.IntN(2)])
			piece := []string{text[start : start+n], naive.ReverseComplement(text[start : start+n]), naive.Random(random, "ACGT", n), ""}[random.IntN(4)]
			text = text[:start] + text[start+n*random.IntN(2):]
			at := []int{start, random.IntN(len(text))}[random.IntN(2)]
			text = text[:at] + piece + text[at:]
		}
		query := []string{text[:3000], text[3000:7000], text[7000:]}
		describe := func(in calling.Input, record func(int) int) (lines []string) {
			for _, v := range variants(t, in) {
				line := fmt.Sprint(record(int(v.Record)), v.Kind, v.Start, v.End, v.Base, v.Filter())
				if v.Detail != nil {
					line += fmt.Sprint(" ", string(v.Inserted), v.Mate.Position, v.Mate.JoinsRight)
					for _, s := range v.Sources {
						line += fmt.Sprint(" ", record(s.Record), s.Start, s.End)
					}
				}
				lines = append(lines, line)
			}
			return slices.Sorted(slices.Values(lines))
		}
		in := input(t, ref, query, synteny.Options{RefCircular: seed%2 == 0, QueryCircular: seed%4 == 0})
		one, other := describe(in, func(r int) int { return r }), describe(turnedOver(t, in, ref, query), func(r int) int { return 1 - r })
		if !slices.Equal(one, other) {
			lost := slices.DeleteFunc(slices.Clone(one), func(s string) bool { return slices.Contains(other, s) })
			t.Errorf("seed %d: %q became %q", seed, lost, slices.DeleteFunc(other, func(s string) bool { return slices.Contains(one, s) }))
		}
	}
}
