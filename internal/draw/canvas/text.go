package canvas

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

var typeface = sync.OnceValue(func() *opentype.Font {
	f, err := opentype.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return f
})

// capHeight is that of the typeface, as a share of the size.
const capHeight = 0.72

func newFace(size float64) font.Face {
	face, _ := opentype.NewFace(typeface(), &opentype.FaceOptions{Size: size, DPI: 72}) // it never fails
	return face
}

// printable replaces what neither a font nor XML can hold.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || c == 0xfffe || c == 0xffff {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

func pixels(v fixed.Int26_6) float64 { return float64(v) / 64 }

// TextWidth returns the length of a label.
func TextWidth(text string, size float64) float64 {
	return pixels(font.MeasureString(newFace(size), printable(text)))
}

// Shorten cuts the middle out of text, where names differ least, until it fits a width.
func Shorten(text string, size, width float64) string {
	runes := []rune(text)
	if float64(len(runes)) < width && TextWidth(text, size) <= width {
		return text
	}
	for keep := min(len(runes)-1, int(4*width/size)); keep > 0; keep-- {
		if short := string(runes[:(keep+1)/2]) + "…" + string(runes[len(runes)-keep/2:]); TextWidth(short, size) <= width {
			return short
		}
	}
	return "…"
}
