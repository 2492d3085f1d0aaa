package synteny_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func find(t *testing.T, refRecords, queryRecords []string) (calls []naive.Planted) {
	t.Helper()
	ref, query := naive.Genome(t, sequence.Options{}, refRecords...), naive.Genome(t, sequence.Options{}, queryRecords...)
	alignments, _ := aligner.Genomes(t.Context(), ref, query, match.Options{})
	found, err := synteny.Find(t.Context(), synteny.Input{Ref: ref, Query: query, Alignments: alignments, Options: synteny.Options{MinSize: 50}})
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range found.Events {
		calls = append(calls, naive.Planted{
			Type: string(e.Type), RefRecord: e.Ref.Record, RefStart: e.Ref.Start, RefEnd: e.Ref.End,
			QueryRecord: e.Query.Record, QueryStart: e.Query.Start, QueryEnd: e.Query.End,
		})
	}
	return calls
}

// Each letter is a block of its own length, in lower case if reversed. Spaces part records.
func TestArrangements(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	blocks := map[rune]string{'N': strings.Repeat("N", 300)}
	for i, letter := range "ABCDEFSX" {
		blocks[letter] = naive.Random(random, "ACGT", []int{5000, 1000, 3000, 6000, 400, 8000, 120, 700}[i])
		blocks[letter+'a'-'A'] = naive.ReverseComplement(blocks[letter])
	}
	spell := func(layout string) (records []string) {
		for word := range strings.FieldsSeq(layout) {
			record := ""
			for _, letter := range word {
				record += blocks[letter]
			}
			records = append(records, record)
		}
		return records
	}
	for _, c := range []struct{ ref, query, want string }{
		{"ABCD", "ABCD", ""},
		{"ABCD", "dcba", ""},
		{"ABCD", "CDAB", ""},
		{"ABCD", "badc", ""},
		{"ABCD", "d A X c", ""},
		{"D b A", "ABCD", ""},
		{"AB CD", "A BC D", ""},
		{"ABCD", "ANCD", ""},
		{"ANCD", "ABCD", ""},
		{"ABCD", "AbCD", "inversion 0 5000 6000 0 5000 6000"},
		{"AFED", "AEfD", "transposition 0 5000 13000 0 5400 13400"},
		{"ASD", "AsD", "inversion 0 5000 5120 0 5000 5120"},
		{"ABCD", "dcBa", "inversion 0 5000 6000 0 9000 10000"},
		{"ABCD", "CDAb", "inversion 0 5000 6000 0 14000 15000"},
		{"ABCD", "ACBD", "transposition 0 5000 6000 0 8000 9000"},
		{"ABCD", "ACbD", "transposition 0 5000 6000 0 8000 9000"},
		{"ABCD", "CB", "transposition 0 5000 6000 0 3000 4000"},
		{"ABC DF", "AC DBF", "translocation 0 5000 6000 1 6000 7000"},
		{"ABCD", "ABCBD", "duplication 0 5000 6000 0 9000 10000"},
		{"ABCD", "ABBCD", "duplication 0 5000 6000 0 6000 7000"},
		{"DCBA", "DCBBA", "duplication 0 9000 10000 0 10000 11000"},
		{"ABCD", "ABCDb", ""},
		{"ABCD", "ABXCD", "insertion 0 6000 6000 0 6000 6700"},
		{"ABCD", "ACD", "deletion 0 5000 6000 0 5000 5000"},
		{"ABCD", "dca", "deletion 0 5000 6000 0 9000 9000"},
		{"ABECDF", "AcbDF", "inversion 0 5000 9400 0 5000 9000,deletion 0 6000 6400 0 8000 8000"},
	} {
		calls := find(t, spell(c.ref), spell(c.query))
		var want []naive.Planted
		for text := range strings.SplitSeq(c.want, ",") {
			var p naive.Planted
			if n, _ := fmt.Sscan(text, &p.Type, &p.RefRecord, &p.RefStart, &p.RefEnd, &p.QueryRecord, &p.QueryStart, &p.QueryEnd); n > 0 {
				want = append(want, p)
			}
		}
		if !slices.EqualFunc(want, calls, naive.Planted.Near) {
			t.Errorf("%s to %s: got %v, want %v", c.ref, c.query, calls, want)
		}
	}
}

func TestPlantedEventsAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	ref := []string{naive.Random(random, "ACGT", 400_000), naive.Random(random, "ACGT", 300_000)}
	query, events := naive.Plant(random, ref, 5, 10_000)
	calls := find(t, ref, query)
	for _, e := range events {
		if !slices.ContainsFunc(calls, e.Near) {
			t.Errorf("missed %v", *e)
		}
	}
	if len(calls) != len(events) || t.Failed() {
		t.Errorf("%d calls for %d events: %v", len(calls), len(events), calls)
	}
}
