package ribbon

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/canvas/canvastest"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

func span(record, start, end int) locus.Range {
	return locus.Range{Record: record, Start: start, End: end}
}

// A column is one of an alignment, at the residues that it holds, or -1.
type column struct {
	ref, query      int
	identical, long bool
}

// anyComparison returns one alignment of random operations between two genomes that have some N, and its columns.
func anyComparison(t *testing.T, random *rand.Rand) (c Comparison, columns []column, known func(column) bool) {
	a := aligner.Alignment{Reverse: random.IntN(2) == 0, Counts: dp.Counts{Ambiguous: 1}}
	for range 20 {
		a.Cigar = a.Cigar.Add(dp.Identical, 1+random.IntN(60)).Add(dp.Kind("XID"[random.IntN(3)]), 1+random.IntN(1+70*random.IntN(2)))
	}
	a.Cigar = a.Cigar.Add(dp.Identical, 1)
	refs, queries := a.Cigar.Spans()
	a.Ref, a.Query = locus.Range{Start: 7, End: 7 + refs}, locus.Range{Start: 3, End: 3 + queries}
	ref, query := []byte(strings.Repeat("A", refs+10)), []byte(strings.Repeat("A", queries+10))
	r, q, step := a.Ref.Start, a.Query.Start, 1
	if a.Reverse {
		q, step = a.Query.End-1, -1
	}
	for _, op := range a.Cigar {
		unknown := op.Kind != dp.Identical && random.IntN(3) == 0
		for range op.Length {
			col := column{-1, -1, op.Kind == dp.Identical, op.IsGap() && op.Length >= dp.LongGap}
			if op.Kind != dp.Insertion {
				col.ref, r = r, r+1
			}
			if op.Kind != dp.Deletion {
				col.query, q = q, q+step
			}
			if columns = append(columns, col); unknown && col.query >= 0 && random.IntN(2) == 0 {
				query[col.query] = 'N'
			}
		}
	}
	c = Comparison{Ref: naive.Genome(t, sequence.Options{}, string(ref)), Query: naive.Genome(t, sequence.Options{}, string(query)), Alignments: []aligner.Alignment{a}, MinGap: dp.LongGap}
	return c, columns, func(col column) bool { return col.query < 0 || query[col.query] != 'N' }
}

func TestEachRibbonCountsTheColumnsWithinIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		c, columns, known := anyComparison(t, random)
		ribbons := c.Ribbons([]locus.Range{span(0, 0, c.Ref.Len())})
		want := make([]Ribbon, len(ribbons))
		for i, r := range ribbons {
			want[i].Ref, want[i].Query, want[i].Reverse = r.Ref, r.Query, r.Reverse
		}
		for _, col := range columns {
			within := func(r locus.Range, position int) bool { return position < 0 || r.Start <= position && position < r.End }
			i := slices.IndexFunc(ribbons, func(r Ribbon) bool { return within(r.Ref, col.ref) && within(r.Query, col.query) })
			if known(col) && col.long != (i < 0) {
				t.Fatalf("%+v is in ribbon %d of %v", col, i, ribbons)
			} else if i >= 0 && known(col) {
				if want[i].Columns++; col.identical {
					want[i].Identical++
				}
			}
		}
		if !slices.Equal(ribbons, want) {
			t.Fatalf("got\n%v, want\n%v", ribbons, want)
		}
	}
}

func TestARegionsCounterpartEndsWhereItsColumnsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		c, columns, _ := anyComparison(t, random)
		pairs := slices.DeleteFunc(columns, func(col column) bool { return !col.identical })
		first, last := pairs[random.IntN(len(pairs)/4)], pairs[len(pairs)-1-random.IntN(len(pairs)/4)]
		got := c.Counterparts(span(0, first.ref, last.ref+1))
		want := span(0, min(first.query, last.query), max(first.query, last.query)+1)
		if !slices.Equal(got, []locus.Range{want}) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func block(ref, query locus.Range, reverse bool) aligner.Alignment {
	return aligner.Alignment{Ref: ref, Query: query, Reverse: reverse, Cigar: dp.Cigar{}.Add(dp.Identical, ref.Len())}
}

func TestARibbonHasTheColourOfItsInnermostEvent(t *testing.T) {
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("A", 200))
	event := func(kind synteny.Type, ref, query locus.Range) synteny.Event {
		return synteny.Event{Type: kind, Ref: ref, Query: query}
	}
	c := Comparison{Ref: g, Query: g, MinGap: 50, Alignments: []aligner.Alignment{
		block(span(0, 100, 125), span(0, 0, 25), false), block(span(0, 125, 150), span(0, 25, 50), true),
		block(span(0, 175, 200), span(0, 50, 75), false), block(span(0, 150, 175), span(0, 75, 100), false),
	}, Events: []synteny.Event{
		event(synteny.Inversion, span(0, 125, 150), span(0, 25, 50)), event(synteny.Transposition, span(0, 100, 175), span(0, 0, 100)),
		event(synteny.Duplication, span(0, 0, 60), span(0, 100, 160)), event(synteny.Insertion, span(0, 0, 0), span(0, 160, 200)),
	}}
	var got []Kind
	for _, r := range c.Ribbons([]locus.Range{span(0, 0, 200)}) {
		got = append(got, r.Kind)
	}
	if want := []Kind{Transposition, Inversion, Unmoved, Transposition, Duplication}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestATandemCopysRibbonEndsOnTheCopyThatIsNotAligned(t *testing.T) {
	ribbons := slices.Concat(run(span(0, 0, 500), span(0, 0, 500), false, Unmoved), run(span(0, 500, 1000), span(0, 700, 1200), false, Unmoved))
	got := paint(slices.Clone(ribbons), []synteny.Event{{Type: synteny.Duplication, Ref: span(0, 500, 700), Query: span(0, 700, 900)}})
	if want := slices.Concat(ribbons, []Ribbon{{plot.Segment{Ref: span(0, 500, 700), Query: span(0, 500, 700)}, Duplication}}); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func whole(name string, lengths ...int) Genome {
	g := plot.Genome{Name: name}
	for i, length := range lengths {
		g.Records = append(g.Records, plot.Record{Name: fmt.Sprint(name, i), Length: length})
	}
	return Genome{Genome: g, Shown: g.Whole()}
}

// run returns ribbons of 100 residues that pair two ranges.
func run(ref, query locus.Range, reverse bool, kind Kind) (ribbons []Ribbon) {
	for at := 0; at < ref.Len(); at += 100 {
		start := query.Start + at
		if reverse {
			start = query.End - at - 100
		}
		s := plot.Segment{Ref: span(ref.Record, ref.Start+at, ref.Start+at+100), Query: span(query.Record, start, start+100), Reverse: reverse, Columns: 100, Identical: 95}
		ribbons = append(ribbons, Ribbon{s, kind})
	}
	return ribbons
}

func layout(f *Figure) (text string) {
	for _, track := range f.Tracks[1:] {
		for _, p := range track.Pieces {
			text += fmt.Sprintf("%s:%d-%d%s ", track.Records[p.Record].Name, p.Start, p.End, map[bool]string{true: "←"}[p.Turned])
		}
	}
	return strings.TrimSpace(text)
}

func drawn(t *testing.T, f *Figure, opts Options) *canvastest.Recorder {
	t.Helper()
	r := new(canvastest.Recorder)
	if err := f.Draw(io.Discard, r.On(canvas.NewSVG), opts); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestEachTrackFollowsTheOneAboveAsThatIsDrawn(t *testing.T) {
	f := Stack([]Genome{whole("a", 3000), whole("b", 500, 1000, 2000), whole("c", 1000, 2000)}, [][]Ribbon{
		slices.Concat(run(span(0, 2000, 3000), span(1, 0, 1000), false, Unmoved), run(span(0, 0, 2000), span(2, 0, 2000), true, Unmoved)),
		slices.Concat(run(span(1, 0, 1000), span(0, 0, 1000), true, Unmoved), run(span(2, 0, 2000), span(1, 0, 2000), true, Unmoved)),
	}, "b")
	if got, want := layout(f), "b2:0-2000← b1:0-1000 b0:0-500 c1:0-2000 c0:0-1000←"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	r := drawn(t, f, Options{})
	if len(r.Drawn) != 4 || slices.ContainsFunc(r.Drawn, func(b canvas.Band) bool { return b.Lower[0] > b.Lower[1] }) {
		t.Errorf("want four ribbons without a twist, and got %v", r.Drawn)
	}
	if !slices.Contains(r.Texts(), "b2 ←") || !slices.Contains(r.Texts(), "c1") {
		t.Errorf("the labels are %q", r.Texts())
	}
}

func TestAnInversionOfMostOfARecordTurnsOnlyAPartOfIt(t *testing.T) {
	links := [][]Ribbon{slices.Concat(run(span(0, 0, 1000), span(0, 0, 1000), false, Unmoved), run(span(0, 1000, 9000), span(0, 1000, 9000), true, Inversion))}
	b := whole("b", 10_000)
	for want, shown := range map[string]locus.Range{"b0:0-10000": span(0, 0, 10_000), "b0:2000-3000←": span(0, 2000, 3000)} {
		b.Shown = []locus.Range{shown}
		if got := layout(Stack([]Genome{whole("a", 10_000), b}, links, "b")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestManyShortContigsMakeOneRibbon(t *testing.T) {
	const contigs = 40_000
	var ribbons []Ribbon
	for contig, place := range rand.New(rand.NewPCG(1, 0)).Perm(contigs) {
		ribbons = append(ribbons, run(span(0, 120*place, 120*place+100), span(contig, 0, 100), contig%2 == 0, Unmoved)...)
	}
	f := Stack([]Genome{whole("a", 120*contigs), whole("b", slices.Repeat([]int{100}, contigs)...)}, [][]Ribbon{ribbons}, "b")
	if bands := drawn(t, f, Options{}).Drawn; len(bands) != 1 || bands[0].Upper[1]-bands[0].Upper[0] < 0.8*DefaultWidth {
		t.Errorf("got %d ribbons", len(bands))
	}
}

func TestOnlyACircleIsOpenedAnew(t *testing.T) {
	for _, c := range []struct {
		reverse bool
		second  Kind
		want    string
	}{
		{false, Unmoved, "b0:3000-10000 b0:0-3000"},
		{true, Unmoved, "b0:0-7000← b0:7000-10000←"},
		{false, Transposition, "b0:0-10000"},
	} {
		first, second := span(0, 3000, 10_000), span(0, 0, 3000)
		if c.reverse {
			first, second = span(0, 0, 7000), span(0, 7000, 10_000)
		}
		ribbons := slices.Concat(run(span(0, 0, 7000), first, c.reverse, Unmoved), run(span(0, 7000, 10_000), second, c.reverse, c.second))
		if got := layout(Stack([]Genome{whole("a", 10_000), whole("b", 10_000)}, [][]Ribbon{ribbons}, "b")); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestGenesShowOnceTheyAreWideEnough(t *testing.T) {
	const length = 3_000_000
	a := whole("a", length)
	a.Genes = []genes.Gene{{Name: "lacZ", Start: 1000, End: 4000, Reverse: true}, {Name: "tooLongToFit", Start: 5000, End: 5100}, {Name: "across", Start: length - 500, End: length + 900}}
	f := Stack([]Genome{a, whole("b", 100)}, [][]Ribbon{nil}, "b")
	if texts := drawn(t, f, Options{}).Texts(); slices.Contains(texts, "lacZ") {
		t.Errorf("the whole genome has %q", texts)
	}
	a.Shown = []locus.Range{span(0, 200, 8200)}
	f = Stack([]Genome{a, whole("b", 100)}, [][]Ribbon{nil}, "b")
	if got, want := f.Tracks[0].Arrows(), []Arrow{{3800, 800, true, 0}, {4800, 4900, true, 1}, {0, 700, true, 2}}; !slices.Equal(got, want) {
		t.Errorf("got the arrows %v, want %v", got, want)
	}
	if texts := drawn(t, f, Options{}).Texts(); !slices.Contains(texts, "lacZ") || !slices.Contains(texts, "across") || slices.Contains(texts, "tooLongToFit") {
		t.Errorf("the region has %q", texts)
	}
}

func TestLabelsNeverCollideOrLeaveThePicture(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, tracks := range []int{2, 3, 40} {
		var genomes []Genome
		for i := range tracks {
			lengths := make([]int, []int{1, 3, 16, 3000}[i%4])
			for j := range lengths {
				lengths[j] = int(200*math.Exp(2.5*random.ExpFloat64())) % 5e6 * random.IntN(9)
			}
			genomes = append(genomes, whole(strings.Repeat("name_", 1+i%7), lengths...))
		}
		f := Stack(genomes, make([][]Ribbon, tracks-1), "aa")
		for _, opts := range []Options{{Title: strings.Repeat("title ", 40)}, {Width: 300, Height: 900}, {Width: 3000, Height: 300, ByIdentity: true}} {
			drawn(t, f, opts).CheckLabels(t)
		}
	}
}

// The matrices are those of Viénot, Brettel and Mollon (1999), for linear RGB.
func TestColourBlindReadersTellTheKindsApart(t *testing.T) {
	seen := func(c color.NRGBA, red, leak float64) (rgb [3]float64) {
		linear := func(v uint8) float64 { return math.Pow(1-opacity/255.0*(1-float64(v)/255), 2.2) }
		r, g, b := linear(c.R), linear(c.G), linear(c.B)
		for i, v := range [3]float64{red*r + (1-red)*g, red*r + (1-red)*g, b + leak*(r-g)} {
			rgb[i] = math.Pow(max(0, v), 1/2.2)
		}
		return rgb
	}
	for name, eye := range map[string][2]float64{"protanopia": {0.11238, 0.00401}, "deuteranopia": {0.29275, -0.02234}} {
		for i, a := range Keys[:SameDirection] {
			for _, b := range Keys[:i] {
				x, y := seen(a.Color, eye[0], eye[1]), seen(b.Color, eye[0], eye[1])
				if distance := math.Hypot(math.Hypot(x[0]-y[0], x[1]-y[1]), x[2]-y[2]); distance < 0.25 {
					t.Errorf("with %s, %s and %s are only %.2f apart", name, a.Text, b.Text, distance)
				}
			}
		}
	}
}

// anyCircle returns the ribbons of a circle that was opened at some point, with indels, an inversion and the stray copies of a repeat.
func anyCircle(random *rand.Rand, length, start int, reverse bool) (ribbons []Ribbon) {
	inverted := 1 + random.IntN(length/2000-2)
	for block := range length / 2000 {
		ref, kind := span(0, 2000*block, 2000*block+2000-100*random.IntN(2)), Unmoved
		if block == inverted {
			kind = Inversion
		}
		for _, r := range run(ref, ref, kind == Inversion, kind) {
			r.Query = span(0, (r.Query.Start+start)%length, (r.Query.Start+start)%length+100)
			r.Query, r.Reverse = span(0, 0, length).Slice(r.Query.Start, r.Query.End, reverse), r.Reverse != reverse
			ribbons = append(ribbons, r)
		}
	}
	for _, stray := range []int{0, len(ribbons) - 1} {
		at := 100 * random.IntN(length/100)
		ribbons[stray].Query = span(0, at, at+100)
	}
	slices.SortStableFunc(ribbons, func(a, b Ribbon) int { return a.Query.Start - b.Query.Start })
	return ribbons
}

func TestACircleIsDrawnFromTheReferencesStart(t *testing.T) {
	const length = 200_000
	random := rand.New(rand.NewPCG(1, 0))
	for i := range 200 {
		start, reverse := []int{0, 500, length - 500, 100 * random.IntN(length/100)}[min(i/2, 3)], i%2 == 1
		ribbons := anyCircle(random, length, start, reverse)
		a, b := whole("a", length), whole("b", length)
		inPlot := plot.NewAxis(b.Genome, Layout(&plot.Plot{Ref: a.Genome, Query: b.Genome}, nil, ribbons), 0)
		f := Stack([]Genome{a, b}, [][]Ribbon{ribbons}, "b")
		for _, lower := range []*plot.Axis{f.Tracks[1].Axis, inPlot} {
			astray := 0
			for l := range lines(f.Tracks[0].Axis, lower, ribbons) {
				if l.Kind == Unmoved && (l.Falls() || max(l.X0-l.Y0, l.Y0-l.X0) > length/100) {
					astray++
				}
			}
			// Two are the strays, and two more may be too short to show.
			if astray > 4 || start == 0 && len(lower.Pieces) > 1 {
				t.Fatalf("opened at %d, reverse %v: %d ribbons leave the diagonal of %v", start, reverse, astray, lower.Pieces)
			}
		}
	}
}

func TestATransSplicedGeneIsDrawnByItsParts(t *testing.T) {
	a := whole("a", 100_000)
	exons := []genes.Exon{{Start: 10_000, End: 10_114, Reverse: true}, {Start: 80_000, End: 80_232}, {Start: 80_770, End: 80_796}}
	a.Genes = []genes.Gene{{Name: "rps12", Isoforms: []genes.Isoform{{Exons: exons}}}}
	a.Genes[0].Locate(100_000, true)
	f := Stack([]Genome{a, whole("b", 100)}, [][]Ribbon{nil}, "b")
	if got, want := f.Tracks[0].Arrows(), []Arrow{{10_114, 10_000, true, 0}, {80_000, 80_796, true, 0}}; !slices.Equal(got, want) {
		t.Errorf("got the arrows %v, want %v", got, want)
	}
}

func TestPerRecordAnEventColoursOnlyItsOwnPair(t *testing.T) {
	dna := strings.Repeat("A", 100)
	c := Comparison{
		Ref: naive.Genome(t, sequence.Options{}, dna, dna), Query: naive.Genome(t, sequence.Options{}, dna), MinGap: 50, PerRecord: true,
		Alignments: []aligner.Alignment{block(span(1, 0, 25), span(0, 50, 75), false), block(span(0, 0, 25), span(0, 50, 75), false)},
		Events:     []synteny.Event{{Type: synteny.Duplication, Ref: span(1, 75, 100), Query: span(0, 50, 75)}},
	}
	for _, r := range c.Ribbons([]locus.Range{span(0, 0, 100), span(1, 0, 100)}) {
		if (r.Kind == Duplication) != (r.Ref.Record == 1) {
			t.Errorf("got %+v", r)
		}
	}
}

func TestChromosomesThatExchangedArmsKeepTheirPlaces(t *testing.T) {
	a, b := whole("a", 10_000, 10_000), whole("b", 10_000, 10_000)
	ribbons := slices.Concat(
		run(span(0, 0, 3000), span(0, 0, 3000), false, Unmoved), run(span(1, 0, 7000), span(0, 3000, 10_000), true, Translocation),
		run(span(0, 3000, 10_000), span(1, 0, 7000), true, Translocation), run(span(1, 7000, 10_000), span(1, 7000, 10_000), false, Unmoved))
	want := plot.NewAxis(b.Genome, plot.Arrange(b.Shown, nil), 0).Pieces
	if got := Layout(&plot.Plot{Ref: a.Genome, Query: b.Genome}, nil, ribbons); !slices.Equal(got, want) {
		t.Errorf("the dot plot has %v", got)
	}
	if got := layout(Stack([]Genome{a, b}, [][]Ribbon{ribbons}, "b")); got != "b0:0-10000 b1:0-10000" {
		t.Errorf("the tracks have %s", got)
	}
}
