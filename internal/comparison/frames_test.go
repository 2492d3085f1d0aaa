package comparison_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// withRepeats returns records that hold copies of a few families on both strands, microsatellites and runs of N.
func withRepeats(random *rand.Rand) (records []string) {
	families := []string{naive.Random(random, "ACGT", 900), naive.Random(random, "ACGT", 300)}
	for range 1 + random.IntN(3) {
		var record strings.Builder
		for range 2 + random.IntN(10) {
			copied := naive.Substitute(random, families[random.IntN(2)], 0.03*random.Float64())
			record.WriteString(naive.Random(random, "ACGT", 100+random.IntN(2000)))
			record.WriteString([...]string{copied, naive.ReverseComplement(copied), strings.Repeat(copied[:1+random.IntN(40)], 12), "NNNNNNNNNNNNR"}[random.IntN(4)])
		}
		records = append(records, record.String())
	}
	return records
}

// relative changes the records, moves, copies and turns some stretches, and cuts the whole into contigs.
func relative(random *rand.Rand, records []string) (contigs []string) {
	text := strings.Join(records, "")
	for range 30 {
		at := random.IntN(len(text) - 10)
		text = text[:at] + naive.Random(random, "ACGT", random.IntN(4)) + text[at+random.IntN(10):]
	}
	for range random.IntN(5) {
		from := random.IntN(len(text))
		part := text[from:min(len(text), from+random.IntN(len(text)/4))]
		text = text[:from] + text[from+len(part)*random.IntN(2):]
		to := random.IntN(len(text))
		text = text[:to] + [...]string{part, naive.ReverseComplement(part)}[random.IntN(2)] + text[to:]
	}
	for text = naive.Substitute(random, text, 0.04*random.Float64()); text != ""; {
		n := min(len(text), 200+random.IntN(20_000))
		contigs, text = append(contigs, text[:n]), text[n:]
	}
	return contigs
}

// findings describes a comparison in the reference's terms, whose records are known by their residues.
func findings(t *rapid.T, refs, queries []string) (lines []string) {
	ctx := context.Background()
	c := start(t, naive.Genome(t, sequence.Options{}, refs...), naive.Genome(t, sequence.Options{}, queries...), match.Options{}, comparison.Plan{})
	calls, err := c.Calls(ctx)
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range calls.Variants {
		alleles := ""
		if v.Kind <= calling.Insertion {
			alleles = string(v.AppendAlleles(nil, c.Ref))
		}
		lines = append(lines, fmt.Sprint(refs[v.Record][:20], v.Kind, v.Start, v.End, alleles, v.Filter()))
	}
	account, _ := c.Account(ctx)
	for _, e := range account.Events {
		lines = append(lines, fmt.Sprint(refs[e.Ref.Record][:20], e.Type, e.Ref.Start, e.Ref.End, e.Query.Len(), e.Homology))
	}
	likeness, _ := c.Likeness(ctx)
	slices.Sort(lines)
	return append(lines, fmt.Sprint(likeness))
}

func TestFindingsDoNotDependOnHowTheGenomesAreStored(t *testing.T) {
	naive.Check(t, 100, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		refs := withRepeats(random)
		queries := relative(random, refs)
		want := findings(t, refs, queries)
		for _, records := range [][]string{refs, queries} {
			random.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
		}
		for i := range queries {
			if i == 0 || random.IntN(2) == 0 {
				queries[i] = naive.ReverseComplement(queries[i])
			}
		}
		if got := findings(t, refs, queries); !slices.Equal(got, want) || len(want) < 2 {
			t.Fatalf("these are new: %q", slices.DeleteFunc(got, func(line string) bool { return slices.Contains(want, line) }))
		}
	})
}
