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
