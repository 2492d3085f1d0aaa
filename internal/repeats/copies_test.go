package repeats_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/sequence"
)

func near(a, b locus.Range) bool {
	const slack = 25
	return a.Record == b.Record && max(a.Start-b.Start, b.Start-a.Start, a.End-b.End, b.End-a.End) <= slack
}

func TestTheNearestOfSeveralCopiesIsFoundOnAnyThreads(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, length := range []int{60, 300, 5000} {
		for _, reverse := range []bool{false, true} {
			unit, spacer := naive.Random(random, "ACGT", length), func() string { return naive.Random(random, "ACGT", 100_000) }
			ref := naive.Genome(t, sequence.Options{}, spacer()+naive.Substitute(random, unit, 0.08)+spacer(), spacer()+unit+spacer())
			if reverse {
				unit = naive.ReverseComplement(unit)
			}
			from := naive.Genome(t, sequence.Options{}, unit+naive.Random(random, "ACGT", length))
			probes := []repeats.Probe{{Range: locus.Range{End: length}, Whole: length}, {Range: locus.Range{Start: length, End: 2 * length}, Whole: length}}
			search := repeats.Search{In: indexOf(t, ref, from, 1), From: from, Candidates: 3, Threads: 1}
			found, err := search.Find(t.Context(), probes)
			want := locus.Range{Record: 1, Start: 100_000, End: 100_000 + length}
			if err != nil || len(found[0]) != 1 || found[0][0].Source != want || found[0][0].Reverse != reverse || len(found[1]) > 0 {
				t.Errorf("%d residues, reverse %v: got %v, %v", length, reverse, found, err)
			}
			search.Threads = 3
			if again, _ := search.Find(t.Context(), probes); !reflect.DeepEqual(again, found) {
				t.Errorf("three threads give %v, and one %v", again, found)
			}
		}
	}
}

func TestOnlyOtherPlacesOfEnoughIdentityCount(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for substitutions, want := range map[float64]int{0: 1, 0.07: 1, 0.14: 0} {
		unit := naive.Random(random, "ACGT", 2000)
		ref := naive.Genome(t, sequence.Options{}, unit+naive.Random(random, "ACGT", 5000)+naive.Substitute(random, unit, substitutions))
		search := repeats.Search{In: indexOf(t, ref, ref, 1), From: ref, Elsewhere: true, Percent: 90, Candidates: 1}
		found, err := search.Find(t.Context(), []repeats.Probe{{Range: locus.Range{End: 2000}, Whole: 2000}})
		if err != nil || len(found[0]) != want || want == 1 && !near(found[0][0].Source, locus.Range{Start: 7000, End: 9000}) {
			t.Errorf("%v substitutions: got %v, %v", substitutions, found, err)
		}
	}
}

func TestAnExtensionCountsItsColumnsInEitherDirection(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 50 {
		text, tip := naive.Random(random, "ACGT", 1+random.IntN(20_000)), naive.Random(random, "ACGT", 40)
		changed, identical := naive.Substitute(random, text, 0.05*random.Float64()), 2*len(tip)
		for i := range text {
			if text[i] == changed[i] {
				identical++
			}
		}
		a := naive.Genome(t, sequence.Options{}, tip+"NNN"+text+tip+strings.Repeat("A", 200))
		b := naive.Genome(t, sequence.Options{}, naive.ReverseComplement(tip+"ACG"+changed+tip+strings.Repeat("C", 200)))
		got := repeats.NewExtender(dp.FixedScores(sequence.DNA), sequence.DNA).Extend(dp.FlankIn(packed.Of(a), 0, 0, false), dp.FlankIn(packed.Of(b), 0, b.Len(), true))
		if length := a.Len() - 200; got.Lengths != [2]int{length, length} || got.Counts.Identical < identical || got.Counts.Identical > identical+5 {
			t.Errorf("got %+v, want %d identical of %d", got, identical, length)
		}
	}
}
