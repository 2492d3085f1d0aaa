package calling

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// anyAlignment draws two sequences full of repeats, and an alignment of them that need not be good. Some of its gaps lie between alignments.
func anyAlignment(t *rapid.T) (ref, query string, alignments []aligner.Alignment) {
	letters := rapid.SampledFrom([]string{"A", "AC", "AAAC"}).Draw(t, "letters")
	some := func(n int) string { return rapid.StringOfN(rapid.RuneFrom([]rune(letters)), n, n, -1).Draw(t, "bases") }
	ref, query = "G", "G"
	current := aligner.Alignment{Cigar: dp.Cigar{{Length: 1, Kind: dp.Identical}}}
	finish := func() {
		if current.Ref.End, current.Query.End = len(ref), len(query); len(current.Cigar) > 0 {
			alignments = append(alignments, current)
		}
	}
	for range rapid.IntRange(0, 12).Draw(t, "steps") {
		switch n := rapid.SampledFrom([]int{1, 2, 3, 5, 12, 60}).Draw(t, "length"); rapid.IntRange(0, 4).Draw(t, "step") {
		case 0:
			same := some(n)
			ref, query, current.Cigar = ref+same, query+same, current.Cigar.Add(dp.Identical, n)
		case 1:
			ref, query, current.Cigar = ref+some(n), query+some(n), current.Cigar.Add(dp.Different, n)
		case 2:
			ref, current.Cigar = ref+some(n), current.Cigar.Add(dp.Deletion, n)
		case 3:
			query, current.Cigar = query+some(n), current.Cigar.Add(dp.Insertion, n)
		default:
			finish()
			ref, query = ref+some(n-1), query+some(rapid.SampledFrom([]int{0, 2, 13, 55}).Draw(t, "inserted"))
			current = aligner.Alignment{Ref: locus.Range{Start: len(ref)}, Query: locus.Range{Start: len(query)}, Cigar: dp.Cigar{{Length: 1, Kind: dp.Different}}}
			ref, query = ref+some(1), query+some(1)
		}
	}
	ref, query, current.Cigar = ref+"T", query+"T", current.Cigar.Add(dp.Identical, 1)
	finish()
	return ref, query, alignments
}

func TestVariantsAreNormalisedAndRebuildTheQuery(t *testing.T) {
	naive.Check(t, 3000, func(t *rapid.T) {
		ref, query, alignments := anyAlignment(t)
		stored := query
		if rapid.Bool().Draw(t, "reverse") {
			stored = naive.ReverseComplement(query)
			slices.Reverse(alignments)
			for i := range alignments {
				a := &alignments[i]
				a.Reverse, a.Query.Start, a.Query.End = true, len(query)-a.Query.End, len(query)-a.Query.Start
			}
		}
		opts := sequence.Options{Groups: rapid.SampledFrom([]string{"", "ry"}).Draw(t, "groups")}
		in := Input{Ref: naive.Genome(t, opts, ref), Query: naive.Genome(t, opts, stored), Alignments: alignments}
		calls, err := Find(t.Context(), in)
		if err != nil || !slices.IsSortedFunc(calls.Variants, Compare) {
			t.Fatal(err, calls.Variants)
		}
		rebuilt, done := "", 0
		for _, v := range calls.Variants {
			was, is, _ := strings.Cut(string(v.AppendAlleles(nil, in.Ref)), "\t")
			if int(v.Start) < done || !strings.HasPrefix(ref[v.Anchor():], was) || was[len(was)-1] == is[len(is)-1] {
				t.Fatalf("%s to %s at %d overlaps, or is not normalised", was, is, v.Anchor())
			}
			if v.Kind != Substitution {
				is = is[1:]
			}
			there := stored[v.QueryStart:][:len(is)]
			if v.Reverse {
				there = naive.ReverseComplement(there)
			}
			if there != is {
				t.Fatalf("the query has %s at %d, not %s", there, v.QueryStart, is)
			}
			rebuilt, done = rebuilt+ref[done:v.Start]+is, int(v.End)
		}
		if rebuilt += ref[done:]; rebuilt != query {
			t.Fatalf("got %s, want %s", rebuilt, query)
		}
	})
}

func aligned(t *testing.T, ref, query int, cigar string) aligner.Alignment {
	t.Helper()
	c, err := dp.ParseCigar(cigar)
	if err != nil {
		t.Fatal(err)
	}
	refs, queries := c.Spans()
	return aligner.Alignment{Ref: locus.Range{Start: ref, End: ref + refs}, Query: locus.Range{Start: query, End: query + queries}, Cigar: c}
}

func TestCases(t *testing.T) {
	for _, c := range []struct {
		name, ref, query string
		alignments       []aligner.Alignment
		account          synteny.Result
		want             string
	}{
		{name: "ambiguous bases", ref: "GANCRGT", query: "GCATYNT", alignments: []aligner.Alignment{aligned(t, 0, 0, "1=5X1=")}, want: "2 A C,4 C T"},
		{name: "a gap of N", ref: "GACT", query: "GANNCT", alignments: []aligner.Alignment{aligned(t, 0, 0, "2=2I2=")}},
		{name: "an ambiguous base in a gap", ref: "GARGCT", query: "GACT", alignments: []aligner.Alignment{aligned(t, 0, 0, "2=2D2=")}, want: "2 ANG A"},
		{name: "at the record's start", ref: "AAACT", query: "AACT", alignments: []aligner.Alignment{aligned(t, 0, 0, "2=1D2=")}, want: "1 AA A"},
		{name: "further left than the contig", ref: "GCACACAT", query: "ACACAT", alignments: []aligner.Alignment{aligned(t, 4, 0, "3=2I1=")}, want: "1 G GCA"},
		{
			name: "a scaffold's run of N", ref: "GATTACAGGC", query: "GATNNNNNNNNNNGGC",
			alignments: []aligner.Alignment{aligned(t, 0, 0, "3="), aligned(t, 7, 13, "3=")},
		},
		{
			name: "gaps at a junction", ref: "GATTACAGGC", query: "GGCTTGAT",
			alignments: []aligner.Alignment{aligned(t, 7, 0, "3="), aligned(t, 0, 5, "3=")},
			account: synteny.Result{Events: []synteny.Event{
				{Type: synteny.Insertion, Ref: locus.Range{Start: 10, End: 10}, Query: locus.Range{Start: 3, End: 5}},
				{Type: synteny.Deletion, Ref: locus.Range{Start: 3, End: 7}, Query: locus.Range{Start: 8, End: 8}},
			}},
			want: "3 TTACA T,10 C CTT",
		},
		{
			name: "a replacement at a junction", ref: "GATTACAGGC", query: "GGCGATCCA",
			alignments: []aligner.Alignment{aligned(t, 7, 0, "3="), aligned(t, 0, 3, "3=")},
			account: synteny.Result{Events: []synteny.Event{
				{Type: synteny.Deletion, Ref: locus.Range{Start: 3, End: 7}, Query: locus.Range{Start: 6, End: 6}},
				{Type: synteny.Insertion, Ref: locus.Range{Start: 3, End: 3}, Query: locus.Range{Start: 6, End: 9}},
			}},
			want: "3 TTA T,5 A AC",
		},
	} {
		in := Input{Ref: naive.Genome(t, sequence.Options{}, c.ref), Query: naive.Genome(t, sequence.Options{}, c.query), Alignments: c.alignments, Account: c.account}
		calls, err := Find(t.Context(), in)
		var records []string
		for _, v := range calls.Variants {
			records = append(records, fmt.Sprint(v.Anchor()+1, " ", strings.Replace(string(v.AppendAlleles(nil, in.Ref)), "\t", " ", 1)))
		}
		if got := strings.Join(records, ","); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v, want %q", c.name, got, err, c.want)
		}
	}
}
