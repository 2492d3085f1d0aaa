package canvas

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"testing"
)

func decoded(t *testing.T, c Canvas) image.Image {
	t.Helper()
	var file bytes.Buffer
	err := c.Encode(&file)
	picture, failure := png.Decode(&file)
	if err := errors.Join(err, failure); err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestEveryPixelComesBackFromThePNG(t *testing.T) {
	const side = 37
	cell := func(row, column int) color.NRGBA {
		return color.NRGBA{uint8(7 * row), uint8(5 * column), uint8(row * column), 0xff}
	}
	c := NewPNG(side+3, side)
	c.Grid(Box(0, 0, side, side), side, cell)
	picture := decoded(t, c)
	for y := range side {
		for x := range side + 3 {
			want := White
			if x < side {
				want = cell(y, x)
			}
			if got := color.NRGBAModel.Convert(picture.At(x, y)); got != want {
				t.Fatalf("at %d, %d got %v, want %v", x, y, got, want)
			}
		}
	}
}

// A band's pixels are as dark as the share of many points in them that lies between its curves.
func TestBandsCoverWhatSamplingFinds(t *testing.T) {
	const width, height, samples = 120, 40, 12
	random := rand.New(rand.NewPCG(1, 0))
	for range 30 {
		x := func() float64 { return 160*random.Float64() - 20 }
		b, c := Band{[2]float64{x(), x()}, [2]float64{x(), x()}, color.NRGBA{A: 0xff}}, NewPNG(width, height)
		c.Bands(Box(0, 0, width, height), []Band{b})
		picture := decoded(t, c)
		for pixel := range width * height {
			inside := 0.0
			for sample := range samples * samples {
				px, py := float64(pixel%width)+(float64(sample%samples)+0.5)/samples, (float64(pixel/width)+(float64(sample/samples)+0.5)/samples)/height
				along := py * py * (3 - 2*py)
				if (px > b.Upper[0]+along*(b.Lower[0]-b.Upper[0])) != (px > b.Upper[1]+along*(b.Lower[1]-b.Upper[1])) {
					inside += 1.0 / (samples * samples)
				}
			}
			// Only where the curves cross within a pixel is it far off.
			if red, _, _, _ := picture.At(pixel%width, pixel/width).RGBA(); math.Abs(1-float64(red)/0xffff-inside) > 0.35 {
				t.Fatalf("%v: pixel %d, %d has red %#x, but %.2f is covered", b, pixel%width, pixel/width, red, inside)
			}
		}
	}
}

func TestAnSVGOfEveryShapeIsXML(t *testing.T) {
	c, area := NewSVG(100, 100), Box(0, 0, 100, 100)
	c.Bands(area, []Band{{[2]float64{1, 20}, [2]float64{60, 30.5}, Ink}})
	c.Polygon([]Point{{1, 1}, {9, 1}, {5, 5}}, Grey)
	c.Grid(area, 3, func(row, _ int) color.NRGBA { return Ramp(float64(row) / 2) })
	Legend(c, area, []Key{{Low: "<&", Text: "\x00]]>"}, {Text: `"`, Outlined: true}})
	var file bytes.Buffer
	if err := c.Encode(&file); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`d="M1.00 0C1.00 33.3 60.00 66.7 60.00 100H30.50C30.50 66.7 20.00 33.3 20.00 0Z"`, `d="M0 1h3"`} {
		if !bytes.Contains(file.Bytes(), []byte(want)) {
			t.Errorf("it lacks %s:\n%s", want, &file)
		}
	}
	for decoder := xml.NewDecoder(&file); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheRampStartsAtARoundShareNearTheLowest(t *testing.T) {
	for lowest, want := range map[float64]string{0.000001: "0%", 0.722: "70%", 0.95: "95%", 0.9734: "97%", 0.99871: "99.8%", 0.99913: "99.91%", 0.999967: "99.996%"} {
		if got := Percent(RampFloor(lowest)); got != want {
			t.Errorf("%v: got %s, want %s", lowest, got, want)
		}
	}
}

func TestFewColorsLookLikeAllOfThem(t *testing.T) {
	const side = 200
	random, inks := rand.New(rand.NewPCG(1, 0)), []color.NRGBA{Ink, {0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}}
	few, all := FewColors(inks...)(side, 3*side), NewPNG(side, 3*side)
	for i, ink := range inks {
		// Each ink has a square of its own, with dots and lines.
		area, strokes := Box(0, float64(i*side), side, float64(i*side+side)), make([]Stroke, 300)
		for n := range strokes {
			from, length := Point{side * random.Float64(), area.Min.Y + side*random.Float64()}, float64(n%2*20)
			ink.A = uint8(random.IntN(256))
			strokes[n] = Stroke{from, Point{from.X + length*random.NormFloat64(), from.Y + length*random.NormFloat64()}, ink}
		}
		for _, c := range []Canvas{few, all} {
			c.Strokes(area, 3, strokes)
			c.Fill(Box(0, area.Min.Y, 5, area.Min.Y+5), inks[i])
		}
	}
	got, want := decoded(t, few), decoded(t, all)
	for pixel := range 3 * side * side {
		x, y := pixel%side, pixel/side
		a, b := color.NRGBAModel.Convert(got.At(x, y)).(color.NRGBA), color.NRGBAModel.Convert(want.At(x, y)).(color.NRGBA)
		off := max(max(a.R, b.R)-min(a.R, b.R), max(a.G, b.G)-min(a.G, b.G), max(a.B, b.B)-min(a.B, b.B))
		if off > 12 || off > 0 && (b == White || x < 5 && y%side < 5) {
			t.Fatalf("at %d, %d got %v, want %v", x, y, a, b)
		}
	}
}

func TestADotIsAsDarkAsAShortLine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 50 {
		at := Point{5 + random.Float64(), 5 + random.Float64()}
		s, stamped, shaded := Stroke{at, at, Ink}, NewPNG(12, 12), NewPNG(12, 12).(*raster)
		stamped.Strokes(Box(0, 0, 12, 12), 3, []Stroke{s})
		shaded.stroke(shaded.bounds, 2, s)
		for i, got := range stamped.(*raster).rows {
			// A dot may lie an eighth of a pixel off, each way.
			if want := shaded.rows[i]; max(got, want)-min(got, want) > 0xff*18/100 {
				t.Fatalf("at %v byte %d is %d, want %d", at, i, got, want)
			}
		}
	}
}
