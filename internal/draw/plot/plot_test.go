package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/canvas/canvastest"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/match"
)

func read(t *testing.T, paf string) (*Plot, error) {
	t.Helper()
	return ParsePAF(t.Context(), textio.NewLines(strings.NewReader(paf)), "f.paf", nil, nil)
}

func line(query string, queryLength, queryStart int, strand string, ref string, refLength, refStart, length int) string {
	return fmt.Sprintln(strings.ReplaceAll(strings.TrimSpace(fmt.Sprintln(query, queryLength, queryStart, queryStart+length, strand, ref, refLength, refStart, refStart+length, length, length, 60)), " ", "\t"))
}

func draw(t *testing.T, paf string, newCanvas canvas.Maker, opts Options) (*canvastest.Recorder, *bytes.Buffer) {
	t.Helper()
	p, err := read(t, paf)
	r, out := new(canvastest.Recorder), new(bytes.Buffer)
	if err == nil {
		err = p.Draw(out, r.On(newCanvas), opts)
	}
	if err != nil {
		t.Fatal(err)
	}
	return r, out
}

func TestAnInversionLandsOnItsPixelsAndSwappingSwapsTheAxes(t *testing.T) {
	for _, swapped := range []bool{false, true} {
		paf := line("b", 2000, 0, "+", "a", 1000, 0, 200) + line("b", 2000, 1200, "-", "a", 1000, 200, 400)
		if swapped {
			paf = line("a", 1000, 0, "+", "b", 2000, 0, 200) + line("a", 1000, 200, "-", "b", 2000, 1200, 400)
		}
		r, out := draw(t, paf, canvas.NewPNG, Options{})
		picture, err := png.Decode(out)
		if err != nil {
			t.Fatal(err)
		}
		white := color.NRGBA{0xff, 0xff, 0xff, 0xff}
		for at, want := range map[[2]float64]color.NRGBA{{100, 100}: forwardColor, {250, 1550}: reverseColor, {550, 1250}: reverseColor, {250, 1250}: white, {650, 1150}: white} {
			x, y := at[0]/1000, at[1]/2000
			if swapped {
				x, y = y, x
			}
			if got := color.NRGBAModel.Convert(picture.At(int(r.Area.Min.X+x*r.Area.Width()), int(r.Area.Max.Y-y*r.Area.Height()))); got != want {
				t.Errorf("swapped %v: at %v got %v, want %v", swapped, at, got, want)
			}
		}
		if !slices.ContainsFunc(r.Labels, func(l canvas.Label) bool {
			return l.Text == "b" && l.Upwards != swapped && (l.At.Y < r.Area.Min.Y) == swapped
		}) {
			t.Errorf("swapped %v: b is not on its axis: %v", swapped, r.Labels)
		}
	}
}

func TestLabelsNeverCollideOrLeaveThePicture(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, contigs := range []int{1, 3, 30, 4000} {
		var paf strings.Builder
		for i := range contigs {
			length, name := int(200*math.Exp(2.5*random.ExpFloat64()))%5e6+200, fmt.Sprintf("NODE_%d_length_and_coverage_and_so_on", i)
			paf.WriteString(line(name, length, 0, "+-"[i%2:][:1], name, length, 0, length))
		}
		for _, opts := range []Options{{Width: 1400, Height: 1400, Title: strings.Repeat("title ", 40)}, {Width: 300, Height: 900}, {Width: 900, Height: 300, ByIdentity: true}} {
			r, _ := draw(t, paf.String(), canvas.NewSVG, opts)
			r.CheckLabels(t)
		}
	}
}

func TestTicksCountWithinEachRecord(t *testing.T) {
	g := Genome{Records: []Record{{"a", 2_300_000}, {"b", 1_700_000}, {"c", 900}}}
	for _, c := range []struct {
		pieces []Piece
		want   string
	}{
		{[]Piece{{Range: locus.Range{Record: 0, Start: 0, End: 2_300_000}}, {Range: locus.Range{Record: 1, Start: 0, End: 1_700_000}, Turned: true}}, "0.5@125 1.0@250 1.5@375 2.0@500 1.5@625 1.0@750 0.5@875 Mb"},
		{[]Piece{{Range: locus.Range{Record: 1, Start: 664_000, End: 668_000}}}, "664.0@0 664.5@125 665.0@250 665.5@375 666.0@500 666.5@625 667.0@750 667.5@875 668.0@1000 kb"},
		{slices.Repeat([]Piece{{Range: locus.Range{Record: 2, Start: 0, End: 900}}}, 500), ""},
	} {
		scale, got := NewAxis(g, c.pieces, 0).Scale(ScaleSpace{Length: 1000, Size: 36, Unit: "b"}), ""
		for _, tick := range scale.Ticks {
			if tick.Text != "" {
				got += fmt.Sprintf("%s@%.0f ", tick.Text, 1000*tick.Share)
			}
		}
		if got += scale.Unit; got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestContigsFollowTheReferenceUnlessKept(t *testing.T) {
	p, _ := read(t, line("late", 100, 0, "-", "chr10", 100, 0, 100)+line("early", 100, 0, "+", "chr2", 100, 0, 100)+"lost\t50\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\n")
	for keep, want := range map[bool]string{false: "[{{1 0 100} 0 false} {{0 0 100} 100 true} {{2 0 50} 200 false}]", true: "[{{0 0 100} 0 false} {{1 0 100} 100 false} {{2 0 50} 200 false}]"} {
		if got := fmt.Sprint(p.Scene(Options{KeepOrder: keep}).Y.Pieces); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestANameStaysTextInSVG(t *testing.T) {
	const name = `</script><b>"&x`
	_, out := draw(t, line(name, 100, 0, "+", "a\x01\xff", 100, 0, 100), canvas.NewSVG, Options{})
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.NewDecoder(out).Decode(&svg); err != nil || !slices.Contains(svg.Texts, name) {
		t.Fatalf("got %q, error %v", svg.Texts, err)
	}
}

func TestAMalformedLineIsNamed(t *testing.T) {
	good := line("q", 100, 0, "+", "r", 100, 0, 50)
	for bad, want := range map[string]string{
		"q 100 0 50\n":                           "12 columns",
		strings.Replace(good, "50", "5x", 1):     "column 4",
		strings.Replace(good, "+", "?", 1):       "strand",
		line("q", 100, 60, "+", "r", 100, 0, 50): "does not fit",
		line("q", 100, 0, "+", "r", 101, 0, 50):  "in an earlier line",
	} {
		long := strings.TrimSpace(good) + "\tcg:Z:" + strings.Repeat("1=", 200_000) + "\r\n"
		if _, err := read(t, long+"\n"+bad); err == nil || !strings.Contains(err.Error(), "f.paf:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", bad, err, want)
		}
	}
}

func TestThinningBoundsALayerAndKeepsTheDiagonal(t *testing.T) {
	const size, n, limit = 10_000_000, 200_000, 5000
	random, l := rand.New(rand.NewPCG(1, 0)), NewLayer(limit, func() int { return size })
	for i := range n {
		for _, x := range []int{i * (size / n), random.IntN(size)} {
			l.Add(Segment{Ref: locus.Range{Record: 0, Start: x, End: x + 40}, Query: locus.Range{Record: 0, Start: i * (size / n), End: i*(size/n) + 40}, Columns: 40})
		}
	}
	onDiagonal := 0
	for _, s := range l.Segments {
		if max(s.Ref.Start-s.Query.Start, s.Query.Start-s.Ref.Start) < size/500 {
			onDiagonal += s.Ref.End - s.Ref.Start
		}
	}
	if len(l.Segments) > limit || l.Added != 2*n || onDiagonal < size*95/100 {
		t.Fatalf("%d segments of %d, with %d residues on the diagonal", len(l.Segments), l.Added, onDiagonal)
	}
}

func TestAnEmptyPlotSaysSo(t *testing.T) {
	_, out := draw(t, "", canvas.NewSVG, Options{})
	if text, _ := io.ReadAll(out); !bytes.Contains(text, []byte(">No alignments<")) {
		t.Fatalf("got %s", text)
	}
}

func TestASegmentIsCutWhereACircleIs(t *testing.T) {
	random, g := rand.New(rand.NewPCG(1, 0)), Genome{Records: []Record{{"a", 100}}}
	for range 200 {
		cut, length, turned := 1+random.IntN(99), 1+random.IntN(50), random.IntN(2) == 0
		pieces := []Piece{{Range: g.Whole()[0].Slice(cut, 100, turned), Turned: turned}, {Range: g.Whole()[0].Slice(0, cut, turned), Turned: turned}}
		x, y := NewAxis(g, Arrange(g.Whole(), nil), 0), NewAxis(g, pieces, 0)
		ref, query := random.IntN(50), random.IntN(50)
		s := Segment{Ref: locus.Range{Start: ref, End: ref + length}, Query: locus.Range{Start: query, End: query + length}, Reverse: random.IntN(2) == 0}
		got, want := map[[2]int]bool{}, map[[2]int]bool{}
		for i := range length {
			base := s.Query.Slice(i, i+1, s.Reverse)
			p := &pieces[y.PieceOf(base)]
			want[[2]int{ref + i, min(p.At(base.Start), p.At(base.End))}] = true
		}
		for l := range Lines(x, y, &s) {
			for i := range l.X1 - l.X0 {
				got[[2]int{l.X0 + i, map[bool]int{false: l.Y0 + i, true: l.Y0 - i - 1}[l.Falls()]}] = true
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("%+v on %v: got %v, want %v", s, pieces, got, want)
		}
	}
}

func TestATandemArrayLeavesRoomForOtherRepeats(t *testing.T) {
	random, g := rand.New(rand.NewPCG(1, 0)), Genome{Records: []Record{{"a", 10_000_000}}}
	var matches []match.Match
	for i := range 3 * mostRepeats {
		m := match.Match{RefStart: random.IntN(50_000), QueryStart: i / 3, Length: 100 + random.IntN(1000)}
		if i >= 2*mostRepeats+mostRepeats/2 {
			m = match.Match{RefStart: random.IntN(9_000_000), QueryStart: 60 * i, Length: 20}
		}
		matches = append(matches, m)
	}
	faint, dispersed := OfMatches(g, g, nil, matches, nil).Faint, 0
	for _, s := range faint.Segments {
		if s.Ref.Len() == 20 {
			dispersed++
		}
	}
	if faint.Added != len(matches) || len(faint.Segments) > mostRepeats || dispersed < mostRepeats/2*8/10 {
		t.Errorf("of %d matches %d are kept, %d of them outside the array", faint.Added, len(faint.Segments), dispersed)
	}
}
