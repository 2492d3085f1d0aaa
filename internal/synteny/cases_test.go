package synteny_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

var spellings = flag.Uint64("spellings", 1, "number of random sequences to try each case on")

// lengths are those of the letters that the cases are spelled in. N is a run of N, and M a mobile element, whose copies differ a little.
var lengths = map[rune]int{
	'A': 5000, 'B': 1000, 'C': 3000, 'D': 6000, 'E': 400, 'F': 8000, 'G': 20_000, 'H': 2000, 'K': 4000,
	'M': 1300, 'N': 300, 'P': 2500, 'Q': 1500, 'S': 70, 'U': 60, 'V': 40, 'X': 700, 'Y': 150,
}

type speller struct {
	*rand.Rand
	letters map[rune]string
}

func newSpeller(seed uint64) speller {
	s := speller{rand.New(rand.NewPCG(seed, 0)), map[rune]string{}}
	for letter := 'A'; letter <= 'Z'; letter++ {
		s.letters[letter] = naive.Random(s.Rand, "ACGT", lengths[letter])
	}
	s.letters['N'] = strings.Repeat("N", lengths['N'])
	return s
}

// spell makes a genome. Spaces part records, lower case is the other strand, and brackets make a circle.
func (s speller) spell(t *testing.T, layout string, substitutions float64, turn bool) *sequence.Genome {
	t.Helper()
	builder, err := sequence.NewBuilder(sequence.Options{}, 0)
	for word := range strings.FieldsSeq(layout) {
		var record strings.Builder
		for _, letter := range strings.Trim(word, "()") {
			text := s.letters[unicode.ToUpper(letter)]
			if unicode.ToUpper(letter) == 'M' {
				text = naive.Substitute(s.Rand, text, 0.005)
			}
			if letter != 'N' {
				text = naive.Substitute(s.Rand, text, substitutions)
			}
			if unicode.IsLower(letter) {
				text = naive.ReverseComplement(text)
			}
			record.WriteString(text)
		}
		text := record.String()
		if turn {
			text = naive.ReverseComplement(text)
		}
		if err = errors.Join(err, builder.StartRecord(word), builder.Append([]byte(text))); word[0] == '(' {
			builder.MarkCircular()
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return builder.Genome()
}

func find(t *testing.T, ref, query *sequence.Genome, opts synteny.Options) synteny.Result {
	t.Helper()
	alignments, err := comparison.Align(t.Context(), ref, query, match.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return account(t, synteny.Input{Ref: ref, Query: query, Alignments: alignments, Options: opts})
}

// name spells a range in the letters of its record, if its ends are near those of letters.
func name(g *sequence.Genome, r locus.Range, turned bool) string {
	const slack = 25
	if turned {
		r.Start, r.End = g.RecordLen(r.Record)-r.End, g.RecordLen(r.Record)-r.Start
	}
	word, pos, from, to := strings.Trim(g.ID(r.Record), "()"), 0, -1, -1
	for i, letter := range word + "." {
		if from < 0 && max(pos-r.Start, r.Start-pos) <= slack {
			from = i
		}
		if to < 0 && max(pos-r.End, r.End-pos) <= slack {
			to = i
		}
		pos += lengths[unicode.ToUpper(letter)]
	}
	if from < 0 || to < from {
		return fmt.Sprint(r)
	}
	return word[from:to]
}

// describe gives each event's type and its blocks: those in the query for what is gained, and else those in the reference.
func describe(ref, query *sequence.Genome, events []synteny.Event, turned bool) string {
	var rows []string
	for _, e := range events {
		blocks := name(ref, e.Ref, false)
		if e.Type == synteny.Insertion || e.Type == synteny.Duplication {
			blocks = name(query, e.Query, turned)
		}
		rows = append(rows, string(e.Type)+" "+blocks)
	}
	slices.Sort(rows)
	return strings.Join(rows, ", ")
}

var cases = map[string][]struct{ ref, query, want string }{
	"no event": {
		{"ABCD", "ABCD", ""},
		{"ABCD", "CDAB", ""},
		{"ABCD", "BC", ""},
		{"BC", "ABCD", ""},
		{"YABCY", "ABC", ""},
		{"ABCD", "ABCDX", ""},
		{"ABCD", "ABCDb", ""},
		{"ABCD", "d A X c", ""},
		{"D b A", "ABCD", ""},
		{"AB CD", "A BC D", ""},
		{"AB CD", "CDba", ""},
		{"AB DF K", "fd BCD Ha", ""},
		{"AB H", "AB P", ""},
		{"ABCD", "AB BCD", ""},
		{"AB BCD", "ABCD", ""},
		{"(ABCD)", "BC", ""},
		{"(ABCD)", "DA", ""},
		{"(ABCD)", "ABC", ""},
		{"BC", "(ABCD)", ""},
		{"AMBMCMD", "AM B M CM D", ""},
		{"A M B C D", "AMBMCMD", ""},
	},
	"runs of N": {
		{"ABCD", "ANCD", ""},
		{"ANCD", "ABCD", ""},
		{"ABCD", "ABNCD", ""},
		{"ABNCD", "ABCD", ""},
		{"ABCD", "ANcNBND", ""},
		{"ANCND", "ABCNNHD", ""},
		{"AYD", "AYNYD", ""},
		{"AND B", "ABD", ""},
		{"AD", "AXNBD", "insertion XNB"},
		{"ABNCD", "AcNbD", "inversion BNC"},
	},
	"inversions": {
		{"ABCD", "AbCD", "inversion B"},
		{"ASD", "AsD", "inversion S"},
		{"BGE", "BgE", "inversion G"},
		{"AB", "Ab", "inversion B"},
		{"AYGSD", "AsGyD", "transposition S, transposition Y"},
		{"YGD", "GyD", "transposition Y"},
		{"ANFMYDK", "ANFMyDK", "inversion Y"},
		{"ABCD", "AbcD", "inversion B, inversion C"},
		{"ACBHD", "AhBcD", "inversion B, inversion CBH"},
		{"AFBEHKD", "AkBeHfD", "inversion BEH, inversion E, inversion FBEHK"},
		{"AKHCD", "AhcKD", "inversion KH, inversion KHC"},
		{"ABECDF", "AcbDF", "deletion E, inversion BEC"},
		{"ABCD", "AcXbD", "insertion X, inversion BC"},
		{"ABXCD", "AxbD", "deletion C, inversion BX"},
		{"AMBMD", "AmBMD", "inversion M"},
		{"ABCD", "Ac bD", "inversion BC"},
		{"AB CD", "AcbD", "inversion C"},
		{"ACD", "Ac D", "inversion C"},
	},
	"moves": {
		{"ABCD", "ACBD", "transposition B"},
		{"ABCD", "ACbD", "transposition B"},
		{"ABCD", "BCAD", "transposition BC"},
		{"BACD", "ACBD", "transposition B"},
		{"ABCD", "CB", "transposition B"},
		{"ABGCD", "ACGBD", "transposition B, transposition C"},
		{"ABEHGD", "AGBeHD", "inversion E, transposition BEH"},
		{"ABEHGD", "AGBHD", "deletion E, transposition BEH"},
		{"ABKXGD", "AKGBXD", "transposition B, transposition X"},
		{"ABEHGD", "AEGBHD", "transposition B, transposition H"},
		{"AEFYGKD", "AGKEYD", "deletion F, transposition E, transposition Y"},
		{"AEYGD", "AGEKYD", "insertion K, transposition E, transposition Y"},
		{"A BGK D", "AGKBD", "transposition B"},
		{"ABC DF", "AC DBF", "translocation B"},
		{"AB DF", "A DFB", "translocation B"},
		{"FC DB", "FB DC", "translocation B, translocation C"},
		{"GC DB", "Gd cB", "translocation C, translocation D"},
		{"BF CG", "BG CF", "translocation B, translocation C"},
		{"GKB FC DH", "GC FKH DB", "translocation B, translocation C, translocation H, translocation K"},
		{"AD PQ", "AQPD", "translocation PQ"},
		{"AD PQ", "APQD", "translocation PQ"},
		{"(AD) (PQ)", "(DApq)", "translocation PQ"},
		{"AQPD", "AD PQ", "translocation QP"},
		{"BGE XFY", "XGY BFE", "translocation B, translocation E, translocation X, translocation Y"},
		{"ABD FHK", "AHD FBK", "translocation B, translocation H"},
	},
	"circles": {
		{"XADY", "DA", "deletion X, deletion Y"},
		{"ADX", "DA", "deletion X"},
		{"(XADY)", "(AD)", "deletion X, deletion Y"},
		{"(FYGSD)", "(FsGyD)", "transposition S, transposition Y"},
		{"(BH)", "(HBC)", "insertion C"},
		{"(BH)", "(BHC)", "insertion C"},
		{"(BH)", "(XBHC)", "insertion C, insertion X"},
		{"BH", "HBC", ""},
		{"(AD)", "DXA", "insertion X"},
		{"ABCD", "CDAb", "inversion B"},
		{"(BADH)", "(DbhA)", "inversion B, inversion H"},
		{"(BADH)", "(bADh)", "inversion B, inversion H"},
		{"(BADH)", "(hADb)", "inversion B, inversion H"},
		{"(ABHD)", "(bDAh)", "inversion B, inversion H"},
		{"YHC", "YHCY", "duplication Y"},
		{"SHC", "SHCS", "duplication S"},
	},
	"copies": {
		{"ABCD", "ABCBD", "duplication B"},
		{"ABCD", "ABCbD", "duplication b"},
		{"ABCD", "ABBCD", "duplication B"},
		{"ABCD", "ABBBBCD", "duplication BBB"},
		{"ABBCD", "ABCD", "deletion B"},
		{"ABC DF", "ABC DBF", "duplication B"},
		{"AUUUD", "AUUUUUUUUD", "duplication UUUUU"},
		{"AUUUUUUUUD", "AUUUD", "deletion UUUUU"},
		{"ABCD", "ABXCD", "insertion X"},
		{"ABCD", "ACD", "deletion B"},
		{"ABD", "AXD", "deletion B, insertion X"},
		{"ABCD", "ABCBXD", "duplication B, insertion X"},
		{"AMCD", "AMCKMFD", "insertion KMF"},
		{"AMFMDMCK", "AMFDMCMK", "deletion M, duplication M"},
		{"AMFMDMCKH", "AMFDMCMKmH", "deletion M, duplication M, duplication m"},
		{"AMFD", "AFMD", "transposition M"},
		{"AMF DMC", "AF DMCMK", "deletion M"},
		{"AEDYF", "ADF XYGE", "deletion E, deletion Y"},
		{"ADF XYGE", "AEDYF", "insertion E, insertion Y|duplication E, duplication Y"},
		{"AEDF", "ADF XEG", "translocation E"},
	},
}

func TestCases(t *testing.T) {
	for group, all := range cases {
		t.Run(group, func(t *testing.T) {
			for seed := range *spellings {
				s := newSpeller(seed)
				for _, c := range all {
					for _, turned := range []bool{false, true} {
						ref, query := s.spell(t, c.ref, 0, false), s.spell(t, c.query, 0.004, turned)
						got := describe(ref, query, find(t, ref, query, synteny.Options{MinSize: 50}).Events, turned)
						if !slices.Contains(strings.Split(c.want, "|"), got) {
							t.Errorf("%s to %s (seed %d, turned %v): got %q, want %q", c.ref, c.query, seed, turned, got, c.want)
						}
					}
				}
			}
		})
	}
}

// gained returns the query's residues in events, all of which must be duplications.
func gained(t *testing.T, events []synteny.Event) (n int) {
	t.Helper()
	for _, e := range events {
		if n += e.Query.Len(); e.Type != synteny.Duplication {
			t.Errorf("got %v", events)
		}
	}
	return n
}

func TestEachFurtherLapOfACircleIsADuplication(t *testing.T) {
	for seed := range 4 * *spellings {
		s := newSpeller(seed)
		for query, want := range map[string]int{"BHCBHC": 6000, "CBHC": 3000, "HCBHCBHC": 11_000, "CBHCBH": 6000, "hbchbc": 6000} {
			got := gained(t, find(t, s.spell(t, "BHC", 0, false), s.spell(t, query, 0.004, false), synteny.Options{MinSize: 50}).Events)
			if got < want-50 || got > want+50 {
				t.Errorf("%s (seed %d): %d residues in duplications, want %d", query, seed, got, want)
			}
		}
	}
}

func TestATandemArrayChangesInOneEvent(t *testing.T) {
	for seed := range 12 * *spellings {
		s := newSpeller(seed)
		length := []int{2, 17, 60, 171, 1000, 4000}[seed%6]
		unit, few := naive.Random(s.Rand, "ACGT", length), 1+s.IntN(4)+30/length
		array := func(copies int) *sequence.Genome {
			var b strings.Builder
			for range copies {
				b.WriteString(naive.Substitute(s.Rand, unit, 0.01))
			}
			text := s.letters['A'] + b.String() + s.letters['D']
			if s.IntN(2) == 0 {
				text = naive.ReverseComplement(text)
			}
			return naive.Genome(t, sequence.Options{}, text)
		}
		more := 1 + s.IntN(8) + 100/length
		short, long := array(few), array(few+more)
		up, down := find(t, short, long, synteny.Options{MinSize: 50}).Events, find(t, long, short, synteny.Options{MinSize: 50}).Events
		if len(up) != 1 || gained(t, up) != more*length {
			t.Errorf("seed %d: %d copies of %d to %d: got %v", seed, few, length, few+more, up)
		}
		if len(down) != 1 || down[0].Type != synteny.Deletion || down[0].Ref.Len() != more*length {
			t.Errorf("seed %d: %d copies of %d to %d: got %v", seed, few+more, length, few, down)
		}
	}
}

func TestOptionsMakeCircles(t *testing.T) {
	s := newSpeller(0)
	ref, query := s.spell(t, "XAD", 0, false), s.spell(t, "ADC", 0, false)
	for opts, want := range map[synteny.Options]string{
		{MinSize: 50}:                    "",
		{MinSize: 50, RefCircular: true}: "",
		{MinSize: 50, RefCircular: true, QueryCircular: true}:  "deletion X, insertion C",
		{MinSize: 701, RefCircular: true, QueryCircular: true}: "insertion C",
	} {
		if got := describe(ref, query, find(t, ref, query, opts).Events, false); got != want {
			t.Errorf("%+v: got %q, want %q", opts, got, want)
		}
	}
}

func TestCausesOfUnalignedStretches(t *testing.T) {
	s := newSpeller(0)
	for _, c := range []struct{ ref, query, want string }{
		{"AD H", "AD P", "H record, P record"},
		{"XABDE", "A D", "X end, B end, E end"},
		{"ABCD", "ACXD", "B event, X event"},
		{"ABCD", "ABNXND", "C unknown, N unknown, X end, N unknown"},
		{"VAC", "AC", "V end"},
		{"AVCD", "AcD", "V short"},
		{"(XADE)", "(AD)", "X event, E event"},
	} {
		ref, query := s.spell(t, c.ref, 0, false), s.spell(t, c.query, 0, false)
		found := find(t, ref, query, synteny.Options{MinSize: 50})
		var got []string
		add := func(g *sequence.Genome, stretches []synteny.Stretch) {
			for _, stretch := range stretches {
				if letters := name(g, stretch.Range, false); letters != "" {
					got = append(got, letters+" "+string(stretch.Cause))
				}
			}
		}
		add(ref, found.RefUnaligned)
		add(query, found.QueryUnaligned)
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s to %s: got %q, want %q", c.ref, c.query, got, c.want)
		}
	}
}

func TestJunctionsAreThoseOfMoves(t *testing.T) {
	s := newSpeller(0)
	for _, c := range []struct {
		ref, query string
		want       [][2]int // positions in the reference, in hundreds
	}{
		{"ABCD", "AbCD", nil},
		{"ABCD", "ACD", nil},
		{"ABCD", "ACbD", [][2]int{{50, 60}, {90, 60}, {50, 90}}},
		{"FC DB", "FB DC", [][2]int{{80, 60}, {60, 80}}},
		{"AD PQ", "AQPD", [][2]int{{50, 25}, {25, 50}}},
	} {
		var got [][2]int
		for _, j := range find(t, s.spell(t, c.ref, 0, false), s.spell(t, c.query, 0, false), synteny.Options{MinSize: 50}).Junctions {
			got = append(got, [2]int{(j.Before.Ref + 50) / 100, (j.After.Ref + 50) / 100})
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s to %s: got %v, want %v", c.ref, c.query, got, c.want)
		}
	}
}

func TestHomologyIsHowFarTheBreakpointsCouldSlide(t *testing.T) {
	const chance = 25
	s := newSpeller(0)
	for _, c := range []struct {
		ref, query string
		want       int
	}{
		{"ABCD", "AbCD", 0},
		{"ABCD", "ACD", 0},
		{"ABCD", "ACBD", 0},
		{"AMCmD", "AMcmD", 1300},
		{"AMCMD", "AMD", 1300},
		{"AYD", "AYCYD", 150},
		{"ABD", "ABBD", 1000},
		{"AMC FMK", "AMK FMC", 1300},
		{"AMD (MPQ)", "AMPQMD", 1300},
	} {
		for _, turned := range []bool{false, true} {
			events := find(t, s.spell(t, c.ref, 0, false), s.spell(t, c.query, 0.004, turned), synteny.Options{MinSize: 50}).Events
			if len(events) == 0 || slices.ContainsFunc(events, func(e synteny.Event) bool { return max(e.Homology-c.want, c.want-e.Homology) > chance }) {
				t.Errorf("%s to %s (turned %v): got %v, want a homology of %d", c.ref, c.query, turned, events, c.want)
			}
		}
	}
}

func TestSubstitutionsInABareArrayAreNoEvent(t *testing.T) {
	for seed := range 24 * *spellings {
		s := newSpeller(seed)
		unit := naive.Random(s.Rand, "ACGT", []int{23, 68, 171, 2000}[seed%4])
		array := naive.Substitute(s.Rand, strings.Repeat(unit, 20+s.IntN(60)), []float64{0, 0.003, 0.012}[seed%3])
		ref, query := naive.Genome(t, sequence.Options{}, array), naive.Genome(t, sequence.Options{}, naive.Substitute(s.Rand, array, 0.002+0.04*s.Float64()))
		isCircle := s.IntN(2) == 0
		if events := find(t, ref, query, synteny.Options{MinSize: 50, RefCircular: isCircle, QueryCircular: isCircle}).Events; len(events) > 0 {
			t.Errorf("seed %d: got %v", seed, events)
		}
	}
}

func TestRecordsArePlacedByWhatStayed(t *testing.T) {
	s := newSpeller(0)
	for _, c := range []struct{ ref, query, want string }{
		{"AEDYF", "XYGE fd A", "A in AEDYF, fd in AEDYF"},
		{"AH GF", "AF GH", "AF in AH, GH in GF"},
	} {
		ref, query := s.spell(t, c.ref, 0, false), s.spell(t, c.query, 0, false)
		alignments, err := comparison.Align(t.Context(), ref, query, match.Options{})
		if err != nil {
			t.Fatal(err)
		}
		found := find(t, ref, query, synteny.Options{MinSize: 50})
		var got []string
		for _, p := range synteny.PlaceRecords(query.Records(), alignments, found.Events, found.QueryUnaligned) {
			if p.Anchor != nil {
				got = append(got, query.ID(p.QueryRecord)+" in "+ref.ID(p.Anchor.RefRecord))
			}
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s to %s: got %v", c.ref, c.query, got)
		}
	}
}

func TestRotatedRecordsAreCounted(t *testing.T) {
	s := newSpeller(0)
	for query, want := range map[string]int{"ABCD PQ": 0, "(ABCD) PQ": 0, "CDAB PQ": 1, "badc QP": 2, "ACBD Q P": 0} {
		if got := find(t, s.spell(t, "ABCD PQ", 0, false), s.spell(t, query, 0, false), synteny.Options{MinSize: 50}).Rotated; got != want {
			t.Errorf("%s: got %d, want %d", query, got, want)
		}
	}
}

func TestPlantedEventsAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	records := []string{naive.Random(random, "ACGT", 400_000), naive.Random(random, "ACGT", 300_000)}
	query, events := naive.Plant(random, records, 5, 10_000)
	calls := find(t, naive.Genome(t, sequence.Options{}, records...), naive.Genome(t, sequence.Options{}, query...), synteny.Options{MinSize: 50}).Events
	for _, planted := range events {
		if !slices.ContainsFunc(calls, func(e synteny.Event) bool {
			return planted.Near(naive.Planted{
				Type: string(e.Type), RefRecord: e.Ref.Record, RefStart: e.Ref.Start, RefEnd: e.Ref.End,
				QueryRecord: e.Query.Record, QueryStart: e.Query.Start, QueryEnd: e.Query.End,
			})
		}) {
			t.Errorf("missed %v", *planted)
		}
	}
	if len(calls) != len(events) {
		t.Errorf("%d calls for %d events: %v", len(calls), len(events), calls)
	}
}

// An extension can cross a gap just over the longest in two steps, and align by chance between them.
func TestAShortInsertionOfNewSequenceIsNoDuplication(t *testing.T) {
	const insertions, spacing = 1500, 300
	for seed := range *spellings {
		random := rand.New(rand.NewPCG(seed, 0))
		var ref, query strings.Builder
		for i := range insertions + 1 {
			if i > 0 {
				query.WriteString(naive.Random(random, "ACGT", 52+random.IntN(20)))
			}
			shared := naive.Random(random, "ACGT", spacing)
			ref.WriteString(shared)
			query.WriteString(shared)
		}
		events := find(t, naive.Genome(t, sequence.Options{}, ref.String()), naive.Genome(t, sequence.Options{}, query.String()), synteny.Options{MinSize: 50}).Events
		others := slices.DeleteFunc(slices.Clone(events), func(e synteny.Event) bool { return e.Type == synteny.Insertion })
		if len(events) != insertions || len(others) > 0 {
			t.Errorf("seed %d: %d events for %d insertions, among them %v", seed, len(events), insertions, others)
		}
	}
}
