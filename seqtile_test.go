package seqtile_test

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/seqtile/seqtile"
	"github.com/seqtile/seqtile/align"
	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
	"github.com/seqtile/seqtile/variant"
)

const refPath, queryPath = "testdata/ref.gbk.gz", "testdata/isolate.fa"

func errorOf[T any](_ T, err error) error { return err }

// ofGenomes calls each exported function of the module that takes a context and two genomes.
func ofGenomes(ctx context.Context, ref, query *sequence.Genome) map[string]error {
	_, _, longest := match.Longest(ctx, ref, query, match.Options{}, 10)
	pairs := func(yield func(pipeline.Pair, error) bool) { yield(pipeline.Pair{Ref: ref, Query: query}, nil) }
	return map[string]error{
		"seqtile.Compare": errorOf(seqtile.Compare(ctx, ref, query, seqtile.Options{})),
		"align.Genomes":   errorOf(align.Genomes(ctx, ref, query, match.Options{})),
		"variant.Events":  errorOf(variant.Events(ctx, ref, query, nil, variant.Options{})),
		"variant.Small":   errorOf(variant.Small(ctx, ref, query, nil, variant.Options{})),
		"gst.Tile":        errorOf(gst.Tile(ctx, ref, query, match.Options{})),
		"blockmove.Cover": errorOf(blockmove.Cover(ctx, ref, query, match.Options{})),
		"match.Longest":   longest,
		"match.Stream":    match.Stream(ctx, ref, query, match.Options{}, func([]match.Match) error { return nil }),
		"pipeline.Run":    pipeline.Run(ctx, pairs, match.Options{}, gst.Tile, func(pipeline.Pair, []match.Match) error { return nil }),
	}
}

func ofComparison(ctx context.Context, c *seqtile.Comparison) map[string]error {
	return map[string]error{
		"Alignments": errorOf(c.Alignments(ctx)), "Likeness": errorOf(c.Likeness(ctx)), "Unaligned": errorOf(c.Unaligned(ctx)),
		"Events": errorOf(c.Events(ctx)), "Junctions": errorOf(c.Junctions(ctx)), "Variants": errorOf(c.Variants(ctx)),
		"Genes": errorOf(c.Genes(ctx)), "Gained": errorOf(c.Gained(ctx)), "WriteVCF": c.WriteVCF(ctx, io.Discard),
	}
}

func open(t *testing.T) *seqtile.Comparison {
	c, err := seqtile.CompareFiles(t.Context(), refPath, queryPath, seqtile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestANilGenomeIsAnError(t *testing.T) {
	g := open(t).Ref()
	for _, pair := range [][2]*sequence.Genome{{nil, g}, {g, nil}, {nil, nil}} {
		for name, err := range ofGenomes(t.Context(), pair[0], pair[1]) {
			if err == nil {
				t.Errorf("%s gave no error", name)
			}
		}
	}
	if _, err := blockmove.Apply(nil, slices.Values([]blockmove.Edit{{}})); err == nil {
		t.Error("blockmove.Apply gave no error")
	}
}

func TestACancelledContextIsAnErrorAndSpoilsNothing(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	c := open(t)
	check := func(got map[string]error, want error) {
		t.Helper()
		for name, err := range got {
			if !errors.Is(err, want) {
				t.Errorf("%s: error %v, want %v", name, err, want)
			}
		}
	}
	check(map[string]error{"CompareFiles": errorOf(seqtile.CompareFiles(cancelled, refPath, queryPath, seqtile.Options{}))}, context.Canceled)
	check(ofGenomes(cancelled, c.Ref(), c.Query()), context.Canceled)
	check(ofComparison(cancelled, c), context.Canceled)
	check(ofComparison(t.Context(), c), nil)
	check(ofComparison(cancelled, c), context.Canceled)
}

func TestGoroutinesGetWhatTheOlderPackagesGive(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	bases := naive.Random(random, "ACGT", 30_000)
	ref := naive.Genome(t, sequence.Options{}, bases)
	query := naive.Genome(t, sequence.Options{}, naive.Substitute(random, bases[:5_000]+bases[9_000:20_000]+bases[5_000:8_000]+bases[20_000:], 0.01))
	aligned, _ := align.Genomes(ctx, ref, query, match.Options{})
	events, _ := variant.Events(ctx, ref, query, aligned.Alignments, variant.Options{})
	small, _ := variant.Small(ctx, ref, query, aligned.Alignments, variant.Options{})
	c, err := seqtile.Compare(ctx, ref, query, seqtile.Options{})
	if err != nil || len(events) != 2 || len(small) == 0 {
		t.Fatalf("events %v, %d variants, error %v", events, len(small), err)
	}
	var all sync.WaitGroup
	all.Go(func() {
		if got, err := c.Alignments(ctx); err != nil || !reflect.DeepEqual(got, aligned.Alignments) {
			t.Errorf("alignments %v, error %v", got, err)
		}
	})
	all.Go(func() {
		if got, err := c.Events(ctx); err != nil || !slices.EqualFunc(got, events, func(a seqtile.Event, b variant.Event) bool { return a.Event == b }) {
			t.Errorf("events %v, error %v", got, err)
		}
	})
	all.Go(func() {
		if got, err := c.Variants(ctx); err != nil || !slices.EqualFunc(got, small, func(a seqtile.Variant, b variant.Variant) bool { return a.Variant == b }) {
			t.Errorf("variants %v, error %v", got, err)
		}
	})
	all.Go(func() {
		if got, err := c.Junctions(ctx); err != nil || len(got) != 3 {
			t.Errorf("junctions %v, error %v", got, err)
		}
	})
	all.Wait()
}

func TestEventsAndGainedGenesHaveNames(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	gene := func() string { return "ATG" + naive.Random(random, "ACG", 594) + "TAA" }
	left, porin, right := naive.Random(random, "ACGT", 1000), gene(), naive.Random(random, "ACGT", 1000)
	ref := naive.Genome(t, sequence.Options{}, left+porin+right)
	query := naive.Genome(t, sequence.Options{}, left+porin[:300]+naive.Random(random, "ACGT", 100)+gene()+naive.Random(random, "ACGT", 100)+porin[300:]+right)
	annotate := func(g *sequence.Genome, row string) string {
		path := filepath.Join(t.TempDir(), "genes.gff")
		if err := os.WriteFile(path, []byte(g.ID(0)+" . CDS "+row), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	opts := seqtile.Options{Annotation: annotate(ref, "1001 1600 . + 0 Name=porin"), QueryAnnotation: annotate(query, "1401 2000 . + 0 Name=bla"), GeneticCode: 7}
	if _, err := seqtile.Compare(t.Context(), ref, query, opts); err == nil {
		t.Error("there is no code 7")
	}
	opts.GeneticCode = 1
	c, err := seqtile.Compare(t.Context(), ref, query, opts)
	if err != nil {
		t.Fatal(err)
	}
	events, _ := c.Events(t.Context())
	if len(events) != 1 || !slices.Equal(events[0].Genes, []string{"bla"}) || !slices.Equal(events[0].Broken, []string{"porin"}) || events[0].Site == nil || (events[0].Site.Start+10)/20 != 65 {
		t.Errorf("events %+v", events)
	}
	if gained, _ := c.Gained(t.Context()); !slices.Equal(gained, []seqtile.GainedGene{{Name: "bla", Query: align.Range{Start: 1400, End: 2000}, Cause: "event"}}) {
		t.Errorf("gained %+v", gained)
	}
}
