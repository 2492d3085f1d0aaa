package canvas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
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
	d.Fill(Rect{Max: Point{float64(width), float64(height)}}, White)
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

// perPath bounds the shapes in one path, as some editors fail on very long attributes.
const perPath = 2000

func (d *drawing) beginGroup(clip Rect, attributes string) {
	d.clips++
	fmt.Fprintf(d, `<clipPath id="c%d"><rect %s/></clipPath>`+"\n"+`<g clip-path="url(#c%[1]d)"%[3]s>`+"\n", d.clips, rectAttributes(clip), attributes)
}

func (d *drawing) Strokes(clip Rect, width float64, strokes []Stroke) {
	d.beginGroup(clip, fmt.Sprintf(` fill="none" stroke-width="%s" stroke-linecap="round"`, tenths(width)))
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

func (d *drawing) Bands(area Rect, bands []Band) {
	d.beginGroup(area, "")
	top, high, low, bottom := tenths(area.Min.Y), tenths(area.Min.Y+area.Height()/3), tenths(area.Max.Y-area.Height()/3), tenths(area.Max.Y)
	for _, b := range bands {
		fmt.Fprintf(d, `<path d="M%.2[1]f %[5]sC%.2[1]f %[6]s %.2[2]f %[7]s %.2[2]f %[8]sH%.2[3]fC%.2[3]f %[7]s %.2[4]f %[6]s %.2[4]f %[5]sZ" fill="%[9]s" fill-opacity="%.2[10]f"/>`+"\n",
			b.Upper[0], b.Lower[0], b.Lower[1], b.Upper[1], top, high, low, bottom, Hex(b.Color), float64(b.Color.A)/0xff)
	}
	d.WriteString("</g>\n")
}

func (d *drawing) Polygon(corners []Point, c color.NRGBA) {
	d.WriteString(`<polygon points="`)
	for _, p := range corners {
		fmt.Fprintf(d, "%s,%s ", tenths(p.X), tenths(p.Y))
	}
	fmt.Fprintf(d, `" fill="%s"/>`+"\n", Hex(c))
}

// Grid gives each run of like cells in a row as a thick line, and the runs of a colour share their paths.
func (d *drawing) Grid(area Rect, side int, cell func(row, column int) color.NRGBA) {
	runs := map[color.NRGBA][][3]int{}
	var colors []color.NRGBA // as they first come
	for row := range side {
		for start, end := 0, 1; start < side; start, end = end, end+1 {
			c := cell(row, start)
			for end < side && cell(row, end) == c {
				end++
			}
			if runs[c] = append(runs[c], [3]int{start, row, end - start}); len(runs[c]) == 1 {
				colors = append(colors, c)
			}
		}
	}
	fmt.Fprintf(d, `<g transform="translate(%s %s) scale(%.5f %.5f) translate(0 0.5)" shape-rendering="crispEdges">`+"\n",
		tenths(area.Min.X), tenths(area.Min.Y), area.Width()/float64(side), area.Height()/float64(side))
	for _, c := range colors {
		for some := range slices.Chunk(runs[c], perPath) {
			fmt.Fprintf(d, `<path stroke="%s" d="`, Hex(c))
			for _, run := range some {
				fmt.Fprintf(d, "M%d %dh%d", run[0], run[1], run[2])
			}
			d.WriteString("\"/>\n")
		}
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
