package search

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A maker draws residues of one alphabet.
type maker struct {
	*rand.Rand
	alphabet sequence.Alphabet
}

func newMaker(a sequence.Alphabet) maker { return maker{rand.New(rand.NewPCG(18, uint64(a))), a} }

func bothAlphabets(t *testing.T, test func(t *testing.T, m maker)) {
	for _, a := range []sequence.Alphabet{sequence.DNA, sequence.Protein} {
		t.Run(a.String(), func(t *testing.T) { test(t, newMaker(a)) })
	}
}

func (m maker) random(n int) []byte {
	letters := "ACGT"
	if m.alphabet == sequence.Protein {
		letters = "AACDDEEFGGHIIKKLLLMNPQRRSSTTVVWY"
	}
	residues := make([]byte, n)
	for i := range residues {
		residues[i] = letters[m.IntN(len(letters))]
	}
	return residues
}

// relative changes a share of the residues, and a tenth as many start a gap: mostly a short one.
func (m maker) relative(residues []byte, share float64) (other []byte) {
	for i := 0; i < len(residues); i++ {
		switch x, gap := m.Float64()/share, 1+m.IntN(1+m.IntN(1+m.IntN(40))); {
		case x < 0.05:
			i += gap - 1
		case x < 0.1:
			other = append(append(other, m.random(gap)...), residues[i])
		case x < 1:
			other = append(other, m.random(1)...)
		default:
			other = append(other, residues[i])
		}
	}
	return other
}

func reversed(bases []byte) []byte {
	bases = slices.Clone(bases)
	packed.ReverseComplement(bases)
	return bases
}

func genome(t *testing.T, opts sequence.Options, records ...[]byte) *sequence.Genome {
	t.Helper()
	b, _ := sequence.NewBuilder(opts, 0)
	for i, residues := range records {
		if b.StartRecord(fmt.Sprint(i)) != nil || b.Append(residues) != nil {
			t.Fatalf("%s is refused", residues)
		}
	}
	return b.Genome()
}

func (m maker) genome(t *testing.T, records ...[]byte) *sequence.Genome {
	t.Helper()
	return genome(t, sequence.Options{Alphabet: m.alphabet}, records...)
}

var defaults = Limits{MaxE: 1e-3, KeepCopies: true, MaxHits: 25, MaxCopies: 1}

func find(t *testing.T, limits Limits, threads int, database, queries *sequence.Genome) (hits [][]Hit) {
	t.Helper()
	s := &Searcher{Limits: limits, Database: database, Queries: queries.Alphabet(), Code: genes.CodeOf(genes.Bacterial), Tiles: true}
	switch s.Options = (match.Options{MinLength: 5, Threads: threads}); {
	case s.Translates():
	case s.Queries == sequence.DNA:
		s.Options.MinLength = 20
	default:
		s.Options.Strand = sequence.Forward
	}
	err := s.Run(t.Context(), (&input.Pair{Query: queries, To: queries.Records()}).QueryRecords(), func(r Result) error {
		hits = append(hits, r.Hits)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return hits
}

// places describes hits by their ranges.
func places(hits []Hit) (all []string) {
	for _, h := range hits {
		all = append(all, fmt.Sprintf("%d-%d in %d:%d-%d %t", h.QueryStart, h.QueryEnd, h.Record, h.RefStart, h.RefEnd, h.Reverse))
	}
	return all
}

func smithWaterman(s *local.Scores, query, ref []byte) (highest int) {
	best, inserted := make([]int, len(ref)), make([]int, len(ref))
	for _, x := range query {
		diagonal, left, deleted := 0, 0, 0
		for j, y := range ref {
			inserted[j], deleted = max(inserted[j], best[j]-s.Open)-s.Extend, max(deleted, left-s.Open)-s.Extend
			left = max(0, diagonal+int(s.Pairs[local.Code(x)][local.Code(y)]), inserted[j], deleted)
			diagonal, best[j], highest = best[j], left, max(highest, left)
		}
	}
	return highest
}

func TestScoresAreSmithWatermans(t *testing.T) {
	bothAlphabets(t, func(t *testing.T, m maker) {
		const pairs = 600
		scores, mostChanged := local.Nucleotides(), 0.2
		if m.alphabet == sequence.Protein {
			scores, mostChanged = local.Proteins(), 0.45
		}
		var refs, queries [][]byte
		for range pairs {
			common := m.random(150 + m.IntN(500))
			refs = append(refs, slices.Concat(m.random(m.IntN(50)), common, m.random(m.IntN(50))))
			queries = append(queries, m.relative(common, 0.02+mostChanged*m.Float64()))
		}
		equal := 0
		for i, hits := range find(t, defaults, 2, m.genome(t, refs...), m.genome(t, queries...)) {
			if len(hits) > 0 && hits[0].Record == i && hits[0].Score == smithWaterman(scores, queries[i], refs[i]) {
				equal++
			}
		}
		if t.Logf("%d of %d", equal, pairs); equal < pairs*995/1000 {
			t.Error("too few pairs have the best score")
		}
	})
}

func TestTwoMissingResiduesAreOneGap(t *testing.T) {
	m := newMaker(sequence.Protein)
	var refs, queries [][]byte
	for range 200 {
		protein := m.random(100 + m.IntN(200))
		refs, queries = append(refs, protein), append(queries, slices.Concat(protein[:70], protein[72:]))
	}
	for i, hits := range find(t, defaults, 1, m.genome(t, refs...), m.genome(t, queries...)) {
		if n := hits[0].Counts; n.Identical != len(queries[i]) || n.Gaps != 1 || n.GapColumns != 2 {
			t.Errorf("protein %d: %+v", i, n)
		}
	}
}

// families returns a database with several copies in some records, and a query for each family.
func families(m maker) (refs, queries [][]byte) {
	for range 4 {
		query := m.random(100 + m.IntN(200))
		for range 40 {
			record := m.relative(query, 0.2*m.Float64())
			for m.IntN(3) == 0 {
				record = slices.Concat(record, m.random(m.IntN(30)), m.relative(query[m.IntN(50):], 0.2*m.Float64()))
			}
			refs = append(refs, record)
		}
		queries = append(queries, query)
	}
	return refs, queries
}

func sameHits(a, b []Hit) bool {
	return slices.Equal(places(a), places(b)) && slices.EqualFunc(a, b, func(x, y Hit) bool { return x.Bits == y.Bits && x.Counts == y.Counts && x.Covered == y.Covered })
}

func TestFirstHitsDependOnNoLimitThreadOrBatch(t *testing.T) {
	bothAlphabets(t, func(t *testing.T, m maker) {
		refs, records := families(m)
		database, queries := m.genome(t, refs...), m.genome(t, records...)
		for _, copies := range []int{0, 1, 2} {
			all := find(t, Limits{MaxE: 1e-3, MaxCopies: copies}, 1, database, queries)
			for _, most := range []int{1, 7, 25} {
				for i, hits := range find(t, Limits{MaxE: 1e-3, MaxCopies: copies, MaxHits: most}, 3, database, queries) {
					if len(all[i]) < 40 || !sameHits(hits, all[i][:most]) {
						t.Fatalf("%d copies, %d hits: %v, but first of all %v", copies, most, places(hits), places(all[i]))
					}
				}
			}
			usual := segmentsPerPosition
			segmentsPerPosition = 0 // each query ends up alone
			alone := find(t, Limits{MaxE: 1e-3, MaxCopies: copies}, 2, database, queries)
			if segmentsPerPosition = usual; !slices.EqualFunc(alone, all, sameHits) {
				t.Fatalf("%d copies: the hits depend on the batch", copies)
			}
		}
	})
}

func TestEveryCopyIsFoundOnce(t *testing.T) {
	bothAlphabets(t, func(t *testing.T, m maker) {
		for n := range 60 {
			gene, record, want := m.random(20+m.IntN(20)*m.IntN(20)), m.random(m.IntN(100)), []string{}
			for range 1 + m.IntN(6) {
				reverse, residues := m.alphabet == sequence.DNA && m.IntN(3) == 0, gene
				if reverse {
					residues = reversed(gene)
				}
				want = append(want, places([]Hit{{QueryEnd: len(gene), RefStart: len(record), RefEnd: len(record) + len(gene), Reverse: reverse}})...)
				record = slices.Concat(record, residues, m.random(m.IntN(2)*m.IntN(900))) // half are in tandem
			}
			got := places(find(t, Limits{MaxE: 1e-4, KeepCopies: true}, 1, m.genome(t, record), m.genome(t, gene))[0])
			slices.Sort(want)
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("case %d: %v, want %v", n, got, want)
			}
			if two := find(t, Limits{MaxE: 1e-4, KeepCopies: true, MaxCopies: 2}, 1, m.genome(t, record), m.genome(t, gene))[0]; len(two) != min(2, len(want)) {
				t.Fatalf("case %d: %d hits for two copies of %d", n, len(two), len(want))
			}
		}
	})
}

func TestCopiesThatShareTheirEndsAreBothFound(t *testing.T) {
	m := newMaker(sequence.DNA)
	end, middle := m.random(30), m.random(200)
	hits := find(t, Limits{MaxE: 1e-3}, 1, m.genome(t, slices.Concat(end, middle, end, middle, end)), m.genome(t, slices.Concat(end, middle, end)))[0]
	if want := []string{"0-260 in 0:0-260 false", "30-260 in 0:260-490 false"}; !slices.Equal(places(hits), want) {
		t.Errorf("%v, want %v", places(hits), want)
	}
}

func TestExactCopiesOfAnyLengthAreHits(t *testing.T) {
	bothAlphabets(t, func(t *testing.T, m maker) {
		shortest, biased := 12, strings.Repeat("AAAAAAT", 4)
		if m.alphabet == sequence.Protein {
			shortest, biased = 4, "M"+strings.Repeat("QQQQQQQP", 6)
		}
		refs, queries := [][]byte{[]byte(biased)}, [][]byte{[]byte(biased)}
		for n := range 160 { // with a record's end on neither side, one or both
			query := m.random(shortest + n/4)
			refs, queries = append(refs, slices.Concat(m.random(n%2*50), query, m.random(n/2%2*50))), append(queries, query)
		}
		database := m.genome(t, refs...)
		for i, hits := range find(t, Limits{MaxE: 1e-30, KeepCopies: true, MaxCopies: 1}, 1, database, m.genome(t, queries...)) {
			if !slices.ContainsFunc(hits, func(h Hit) bool { return h.Record == i && h.Counts.Identical == len(queries[i]) }) {
				t.Errorf("%s is not found", queries[i])
			}
		}
		if hits := find(t, Limits{MaxE: 1e-30}, 1, database, m.genome(t, queries[:2]...)); len(hits[0])+len(hits[1]) > 0 {
			t.Errorf("%v and %v pass the E-value", places(hits[0]), places(hits[1]))
		}
	})
}

func TestTheExactAlleleComesFirst(t *testing.T) {
	bothAlphabets(t, func(t *testing.T, m maker) {
		gene, alleles := m.random(280), [][]byte{}
		for pos := 10; pos < 270; pos += 4 {
			allele := slices.Clone(gene)
			for allele[pos] == gene[pos] {
				allele[pos] = m.random(1)[0]
			}
			alleles = append(alleles, allele)
		}
		var refs [][]byte
		for _, allele := range alleles {
			refs = append(refs, slices.Concat(bytes.Repeat(m.random(1), 10), allele, m.random(10)))
		}
		for i, hits := range find(t, defaults, 1, m.genome(t, refs...), m.genome(t, alleles...)) {
			if hits[0].Record != i {
				t.Errorf("allele %d finds %d first", i, hits[0].Record)
			}
		}
	})
}

func TestSimpleRepeatsGiveOneSeed(t *testing.T) {
	m := newMaker(sequence.DNA)
	a := newAlphabet(packed.Of(m.genome(t, m.random(1))).Scheme, 20)
	for unit, want := range map[string]int{"A": 1, "AT": 1, "CAG": 1, "GATA": 1, "GATTACAGGC": 120 - a.word + 1} {
		query := m.genome(t, bytes.Repeat([]byte(unit), 120/len(unit)))
		queries, _ := newText(t.Context(), 1, appendRecords(nil, query), reading{strand: sequence.Forward})
		if got := len(newIndex(a, queries).windows) - local.Spare; got != want {
			t.Errorf("repeats of %s have %d seeds, want %d", unit, got, want)
		}
	}
}

func TestTranslationFindsAGeneInEachFrame(t *testing.T) {
	bases, proteins, code := newMaker(sequence.DNA), newMaker(sequence.Protein), genes.CodeOf(genes.Bacterial)
	for n := range 18 {
		var gene []byte
		for len(gene) < 240 {
			if next := bases.random(codon); code.Residue(next) != genes.Stop {
				gene = append(gene, next...)
			}
		}
		protein, reverse, start := proteins.genome(t, code.AppendTranslation(nil, gene)), n%2 == 1, n/2%3*100
		if reverse {
			gene = reversed(gene)
		}
		record := bases.genome(t, slices.Concat(bases.random(start), gene, bases.random(n/6*100)))
		inGenome, inProteins := find(t, defaults, 1, record, protein)[0], find(t, defaults, 1, protein, record)[0]
		want := []Hit{{QueryEnd: 80, RefStart: start, RefEnd: start + 240, Reverse: reverse}, {QueryStart: start, QueryEnd: start + 240, RefEnd: 80, Reverse: reverse}}
		if got := slices.Concat(inGenome, inProteins); !slices.Equal(places(got), places(want)) || got[0].Similarity != 1 || got[1].Similarity != 1 {
			t.Errorf("case %d: %v, want %v, each tiled in full", n, places(got), places(want))
		}
	}
}

func TestExcerptsGiveTheTilesOfWholeRecords(t *testing.T) {
	m, opts := newMaker(sequence.DNA), sequence.Options{SoftMask: true}
	long, shorts := m.random(longRecord), [][]byte{}
	for range 30 {
		unit := m.random(15 + m.IntN(60))
		short := m.relative(slices.Concat(m.random(100), bytes.Repeat(unit, 4), reversed(unit)), 0.02)
		long = slices.Concat(long, m.relative(short, 0.03), bytes.ToLower(unit), m.random(50), reversed(m.relative(short[50:], 0.03)))
		shorts = append(shorts, short)
	}
	chromosome, genes := genome(t, opts, long), genome(t, opts, shorts...)
	inChromosome, inGenes := find(t, defaults, 2, chromosome, genes), find(t, Limits{MaxE: 1e-3, MaxCopies: 1}, 2, genes, chromosome)[0]
	for _, hit := range inGenes {
		tiles, _ := gst.Tile(t.Context(), chromosome, packed.Part(genes, hit.Record, hit.Record+1), match.Options{})
		for _, h := range []Hit{hit, inChromosome[hit.Record][0]} {
			if h.Tiles != len(tiles) || h.Covered != packed.Covered(tiles) {
				t.Errorf("gene %d: %d tiles of %d, want %d of %d", hit.Record, h.Tiles, h.Covered, len(tiles), packed.Covered(tiles))
			}
		}
	}
	if len(inGenes) != len(shorts) {
		t.Errorf("%d genes are found", len(inGenes))
	}
}

func TestAHitAcrossStretchesIsOne(t *testing.T) {
	m := newMaker(sequence.DNA)
	record := m.random(300_000)
	query := m.relative(record[100_000:280_000], 0.01)
	if hits := find(t, Limits{MaxE: 1e-9}, 2, m.genome(t, record), m.genome(t, query))[0]; len(hits) != 1 || hits[0].QueryEnd-hits[0].QueryStart < len(query)-50 {
		t.Errorf("%v, want all %d", places(hits), len(query))
	}
}
