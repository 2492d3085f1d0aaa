package aligner_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

var ambiguous = map[sequence.Alphabet]string{sequence.DNA: "RYSWKMBDHVNX", sequence.Protein: "X*"}

// check replays an alignment on its residues.
func check(t naive.Fataler, ref, query *sequence.Genome, a aligner.Alignment) {
	refs, queries := ref.AppendResidues(nil, a.Ref.Record, a.Ref.Start, a.Ref.End), query.AppendResidues(nil, a.Query.Record, a.Query.Start, a.Query.End)
	if a.Reverse {
		packed.ReverseComplement(queries)
	}
	if r, q := a.Cigar.Spans(); r != len(refs) || q != len(queries) || a.Cigar[0].IsGap() || a.Cigar[len(a.Cigar)-1].IsGap() {
		t.Fatalf("%s does not span %v", a.Cigar.AppendText(nil), a)
	}
	for i, op := range a.Cigar {
		r, q := op.Spans()
		if op.Length == 0 || i > 0 && a.Cigar[i-1].Kind == op.Kind {
			t.Fatalf("%s is not in its shortest form", a.Cigar.AppendText(nil))
		}
		if !op.IsGap() {
			for k, letter := range refs[:r] {
				if same := letter == queries[k] && !strings.Contains(ambiguous[ref.Alphabet()], string(letter)); same != (op.Kind == dp.Identical) {
					t.Fatalf("operation %d of %s is untrue", i, a.Cigar.AppendText(nil))
				}
			}
		}
		refs, queries = refs[r:], queries[q:]
	}
}

func overlap(a, b locus.Range) bool {
	return a.Record == b.Record && a.Start < b.End && b.Start < a.End
}

func TestAlignmentsAreTrueOneToOneAndTheSameBothWays(t *testing.T) {
	naive.Check(t, 600, func(t *rapid.T) {
		c := naive.AnyCase(t, 1500)
		c.MinLength = min(c.MinLength, 16)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "changes"), 0))
		changed := slices.Clone(c.Query)
		for i, record := range changed {
			for range len(record) / 30 {
				at := random.IntN(len(record) - 3)
				record = record[:at] + record[at+random.IntN(3):at+3] + record[at+2+random.IntN(2):]
			}
			changed[i] = record
		}
		c.Query = changed
		ref, query, opts := c.Build(t)
		alignments, err := comparison.Align(context.Background(), ref, query, opts)
		mirrored, _ := comparison.Align(context.Background(), query, ref, opts)
		if err != nil || len(alignments) != len(mirrored) {
			t.Fatalf("%d alignments one way and %d the other, error %v", len(alignments), len(mirrored), err)
		}
		for i, a := range alignments {
			check(t, ref, query, a)
			check(t, query, ref, mirrored[i])
			if slices.ContainsFunc(alignments[:i], func(b aligner.Alignment) bool { return overlap(a.Ref, b.Ref) || overlap(a.Query, b.Query) }) {
				t.Fatalf("%v overlaps another alignment", a)
			}
			n := a.Cigar.Counts()
			n.ShortDeleted, n.ShortInserted = n.ShortInserted, n.ShortDeleted
			if !slices.Equal(c.Ref, c.Query) && !slices.ContainsFunc(mirrored, func(b aligner.Alignment) bool { return b.Ref == a.Query && b.Query == a.Ref && b.Cigar.Counts() == n }) {
				t.Fatalf("%v has no mirror image", a)
			}
		}
	})
}

func aligned(t *testing.T, ref, query string) []aligner.Alignment {
	t.Helper()
	alignments, err := comparison.Align(t.Context(), naive.Genome(t, sequence.Options{}, ref), naive.Genome(t, sequence.Options{}, query), match.Options{})
	if err != nil || len(alignments) != 1 {
		t.Fatalf("got %v, error %v", alignments, err)
	}
	return alignments
}

func TestQualityTellsAUniquePlaceFromARepeat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	unique, repeat := naive.Random(random, "ACGT", 3000), naive.Random(random, "ACGT", 800)
	ref := unique[:1000] + repeat + unique[1000:2000] + naive.ReverseComplement(repeat) + unique[2000:]
	for query, want := range map[string]int{unique[1100:1900]: aligner.MaxQuality, repeat: 0, repeat + unique[1000:1400]: aligner.MaxQuality} {
		if got := aligned(t, ref, naive.Substitute(random, query, 0.02))[0].Quality; got != want {
			t.Errorf("a query of %d: got quality %d, want %d", len(query), got, want)
		}
	}
}

func TestGapsLieLeftmostOnBothStrandsAndLongOnesAreKept(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	left, right := naive.Random(random, "ACGT", 199)+"G", "G"+naive.Random(random, "ACGT", 199)
	for _, c := range [][3]string{
		{strings.Repeat("CA", 8), strings.Repeat("CA", 6), "200=4D212="},
		{"TT", "TTT", "200=1I202="},
		{"A" + naive.Random(random, "ACGT", 2998) + "A", "", "200=3000D200="},
	} {
		for _, query := range []string{left + c[1] + right, naive.ReverseComplement(left + c[1] + right)} {
			if got := string(aligned(t, left+c[0]+right, query)[0].Cigar.AppendText(nil)); got != c[2] {
				t.Errorf("got %s, want %s", got, c[2])
			}
		}
	}
}

func TestThreadsChangeNothingAndGapsCannotShiftLeft(t *testing.T) {
	naive.Check(t, 40, func(t *rapid.T) {
		g := newGenerator(rapid.Uint64().Draw(t, "seed"))
		records := []string{g.repetitive(30_000), g.repetitive(10_000)}
		changed := g.diverge(records[1]+naive.ReverseComplement(records[0][5000:])+records[0][:5000], 0.3*g.Float64(), 0.02*g.Float64())
		ref, query := naive.Genome(t, sequence.Options{}, records...), naive.Genome(t, sequence.Options{}, changed)
		one, err := comparison.Align(context.Background(), ref, query, match.Options{Threads: 1})
		if many, _ := comparison.Align(context.Background(), ref, query, match.Options{Threads: 5}); err != nil || !reflect.DeepEqual(one, many) {
			t.Fatalf("one thread and five differ; error %v", err)
		}
		mirrored, _ := comparison.Align(context.Background(), query, ref, match.Options{})
		if a, b := aligner.Total(one), aligner.Total(mirrored); a.Identical != b.Identical || a.Different != b.Different || a.Gaps != b.Gaps || a.Identical < 20_000 {
			t.Fatalf("%+v one way and %+v the other", a, b)
		}
		for _, a := range one {
			check(t, ref, query, a)
			before, letters := dp.Kind(0), records[a.Ref.Record]
			for s := range a.Steps() {
				if s.Kind == dp.Deletion && before == dp.Identical && s.Ref.Start > a.Ref.Start+1 && letters[s.Ref.Start-1] == letters[s.Ref.End-1] {
					t.Fatalf("the deletion at %d can shift left", s.Ref.Start)
				}
				before = s.Kind
			}
		}
	})
}

func TestAnyGenomeIsIdenticalToItselfWhateverIsUnknown(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		g := newGenerator(rapid.Uint64().Draw(t, "seed"))
		var records, hidden []string
		for range 1 + g.IntN(4) {
			records = append(records, g.hide(g.repetitive(1+g.IntN(1<<g.IntN(13)))))
			hidden = append(hidden, g.hide(records[len(records)-1]))
		}
		genome := naive.Genome(t, sequence.Options{Alphabet: sequence.DNA}, records...)
		alignments, _ := comparison.Align(context.Background(), genome, genome, match.Options{})
		if n, known := aligner.Total(alignments), aligner.Known(genome); n.Identical != known || n.RefAligned() != known || n.QueryAligned() != known {
			t.Fatalf("%+v of %d known residues", n, known)
		}
		withMoreN := naive.Genome(t, sequence.Options{Alphabet: sequence.DNA}, hidden...)
		alignments, err := comparison.Align(context.Background(), genome, withMoreN, match.Options{})
		const beyondChance = 30 // known residues
		if n, known := aligner.Total(alignments), aligner.Known(withMoreN); err != nil || known >= beyondChance && (n.Identical != known || n.Different+n.Gaps > 0) {
			t.Fatalf("%+v of %d residues that are still known; error %v", n, known, err)
		}
	})
}

// bestLocal is the score of Smith and Waterman's plain program.
func bestLocal(s dp.Scoring, ref, query string) (best int) {
	row, inserted := make([]int, len(ref)+1), make([]int, len(ref)+1)
	for _, q := range []byte(query) {
		diagonal, deleted := 0, 0
		for j, r := range []byte(ref) {
			inserted[j+1], deleted = max(inserted[j+1], row[j+1]-s.Open)-s.Extend, max(deleted, row[j]-s.Open)-s.Extend
			diagonal, row[j+1] = row[j+1], max(0, diagonal+s.Pair(packed.BaseCode(r), packed.BaseCode(q)), inserted[j+1], deleted)
			best = max(best, row[j+1])
		}
	}
	return best
}

func TestARelatedPairScoresNearlyAsUnderThePlainProgram(t *testing.T) {
	naive.Check(t, 60, func(t *rapid.T) {
		g := newGenerator(rapid.Uint64().Draw(t, "seed"))
		shared := g.dna(1200)
		refs, queries := g.dna(100)+shared+g.dna(100), g.dna(100)+g.diverge(shared, 0.25*g.Float64(), 0.02*g.Float64())+g.dna(100)
		ref, query := naive.Genome(t, sequence.Options{}, refs), naive.Genome(t, sequence.Options{}, queries)
		c, _ := comparison.New(ref, query, comparison.Options{})
		r, err := c.Aligned(context.Background())
		if want := bestLocal(r.Scores.Scoring(sequence.DNA), refs, queries); err != nil || len(r.Alignments) != 1 || r.Alignments[0].Score > want || 100*r.Alignments[0].Score < 99*want {
			t.Fatalf("got %v, want a score of %d; error %v", r.Alignments, want, err)
		}
	})
}
