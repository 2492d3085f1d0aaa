package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/files/textio"
)

func read(t *testing.T, paf string) (*Plot, error) {
	t.Helper()
	return ParsePAF(t.Context(), textio.NewLines(strings.NewReader(paf)), "f.paf", nil, nil)
}

func line(query string, queryLength, queryStart int, strand string, ref string, refLength, refStart, length int) string {
	return fmt.Sprintln(strings.ReplaceAll(strings.TrimSpace(fmt.Sprintln(query, queryLength, queryStart, queryStart+length, strand, ref, refLength, refStart, refStart+length, length, length, 60)), " ", "\t"))
}

// A recorder notes the frame and the labels on their way to a canvas.
type recorder struct {
	canvas.Canvas
	area   canvas.Rect
	labels []canvas.Label
}

func (r *recorder) Label(l canvas.Label) { r.labels = append(r.labels, l); r.Canvas.Label(l) }

func (r *recorder) Strokes(clip canvas.Rect, width float64, strokes []canvas.Stroke) {
	r.area = clip
	r.Canvas.Strokes(clip, width, strokes)
}

func draw(t *testing.T, paf string, newCanvas func(int, int) canvas.Canvas, opts Options) (*recorder, *bytes.Buffer) {
	t.Helper()
	p, err := read(t, paf)
	r, out := new(recorder), new(bytes.Buffer)
	if err == nil {
		err = p.Draw(out, func(w, h int) canvas.Canvas { r.Canvas = newCanvas(w, h); return r }, opts)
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
			if got := color.NRGBAModel.Convert(picture.At(int(r.area.Min.X+x*r.area.Width()), int(r.area.Max.Y-y*r.area.Height()))); got != want {
				t.Errorf("swapped %v: at %v got %v, want %v", swapped, at, got, want)
			}
		}
		if !slices.ContainsFunc(r.labels, func(l canvas.Label) bool {
			return l.Text == "b" && l.Upwards != swapped && (l.At.Y < r.area.Min.Y) == swapped
		}) {
			t.Errorf("swapped %v: b is not on its axis: %v", swapped, r.labels)
		}
	}
}

func box(l canvas.Label) canvas.Rect {
	length := canvas.TextWidth(l.Text, l.Size)
	before, half := length*float64(l.Anchor)/2, l.Size/2
	if l.Upwards {
		return canvas.Box(l.At.X-half, l.At.Y+before-length, l.At.X+half, l.At.Y+before)
	}
	return canvas.Box(l.At.X-before, l.At.Y-half, l.At.X-before+length, l.At.Y+half)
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
			for i, l := range r.labels {
				a := box(l)
				if a.Min.X < 0 || a.Min.Y < 0 || a.Max.X > float64(opts.Width) || a.Max.Y > float64(opts.Height) {
					t.Errorf("%d contigs, width %d: %q leaves the picture", contigs, opts.Width, l.Text)
				}
				for _, other := range r.labels[:i] {
					if b := box(other); a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
						t.Errorf("%d contigs, width %d: %q collides with %q", contigs, opts.Width, l.Text, other.Text)
					}
				}
			}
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
			l.Add(Segment{Ref: Range{0, x, x + 40}, Query: Range{0, i * (size / n), i*(size/n) + 40}, Columns: 40})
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
