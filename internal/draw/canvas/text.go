package canvas

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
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

// advance returns the width of a character as a share of the size.
func advance(c rune) float64 {
	if c < utf8.RuneSelf {
		return asciiAdvances()[c]
	}
	return measure(c, new(sfnt.Buffer))
}

var asciiAdvances = sync.OnceValue(func() *[utf8.RuneSelf]float64 {
	advances, buffer := new([utf8.RuneSelf]float64), new(sfnt.Buffer)
	for c := range advances {
		advances[c] = measure(rune(c), buffer)
	}
	return advances
})

// measure gives a character that the typeface lacks a full square, as the scripts that it lacks mostly take in an SVG.
func measure(c rune, buffer *sfnt.Buffer) float64 {
	f := typeface()
	glyph, err := f.GlyphIndex(buffer, c)
	if err != nil || glyph == 0 {
		return 1
	}
	em := fixed.Int26_6(f.UnitsPerEm())
	width, _ := f.GlyphAdvance(buffer, glyph, em, font.HintingNone) // the glyph exists
	return float64(width) / float64(em)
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

// TextWidth returns the length of a label.
func TextWidth(text string, size float64) float64 {
	width := 0.0
	for _, c := range printable(text) {
		width += advance(c)
	}
	return width * size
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
