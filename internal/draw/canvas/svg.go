package canvas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"
)

type drawing struct {
	bytes.Buffer
	clips int
}

// NewSVG returns a canvas that encodes as SVG.
func NewSVG(width, height int) Canvas {
	d := new(drawing)
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Go, Helvetica, Arial, sans-serif">`+"\n", width, height)
	d.Fill(Rect{Max: Point{float64(width), float64(height)}}, color.NRGBA{0xff, 0xff, 0xff, 0xff})
	return d
}

func (d *drawing) Encode(w io.Writer) error {
	_, err := w.Write(append(d.Bytes(), "</svg>\n"...))
	return err
}

// Hex returns a colour as #rrggbb.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// tenths is as fine as a figure needs.
func tenths(v float64) string { return strconv.FormatFloat(math.Round(10*v)/10+0, 'f', -1, 64) }

func rectAttributes(r Rect) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, tenths(r.Min.X), tenths(r.Min.Y), tenths(max(1, r.Width())), tenths(max(1, r.Height())))
}

func (d *drawing) Fill(area Rect, c color.NRGBA) {
	fmt.Fprintf(d, `<rect %s fill="%s" shape-rendering="crispEdges"/>`+"\n", rectAttributes(area), Hex(c))
}

func (d *drawing) Strokes(clip Rect, width float64, strokes []Stroke) {
	// Some editors fail on very long attributes.
	const perPath = 2000
	d.clips++
	fmt.Fprintf(d, `<clipPath id="c%d"><rect %s/></clipPath>`+"\n", d.clips, rectAttributes(clip))
	fmt.Fprintf(d, `<g clip-path="url(#c%d)" fill="none" stroke-width="%s" stroke-linecap="round">`+"\n", d.clips, tenths(width))
	for len(strokes) > 0 {
		c, n := strokes[0].Color, 0
		fmt.Fprintf(d, `<path stroke="%s" stroke-opacity="%.2f" d="`, Hex(c), float64(c.A)/0xff)
		for ; n < min(len(strokes), perPath) && strokes[n].Color == c; n++ {
			s := strokes[n]
			fmt.Fprintf(d, "M%s %sl%s %s", tenths(s.From.X), tenths(s.From.Y), tenths(s.To.X-s.From.X), tenths(s.To.Y-s.From.Y))
		}
		d.WriteString("\"/>\n")
		strokes = strokes[n:]
	}
	d.WriteString("</g>\n")
}

func (d *drawing) Label(l Label) {
	turn := ""
	if l.Upwards {
		turn = " rotate(-90)"
	}
	fmt.Fprintf(d, `<text transform="translate(%s %s)%s" y="%s" font-size="%s" text-anchor="%s" fill="%s">`,
		tenths(l.At.X), tenths(l.At.Y), turn, tenths(l.Size*capHeight/2), tenths(l.Size), [...]string{"start", "middle", "end"}[l.Anchor], Hex(l.Color))
	_ = xml.EscapeText(d, []byte(printable(l.Text))) // a buffer never fails
	d.WriteString("</text>\n")
}
