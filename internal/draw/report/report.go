// Package report writes a plot as one HTML file to explore, which needs no network or server.
package report

import (
	"cmp"
	"embed"
	"encoding/binary"
	"fmt"
	"html/template"
	"image/color"
	"io"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

//go:embed assets
var assets embed.FS

// These keep the file to a few megabytes, and the page quick.
const (
	maxMain    = 250_000
	maxFaint   = 100_000
	maxRibbons = 2000
	maxEvents  = 5000
)

// A Report is what the page shows.
type Report struct {
	Plot    *plot.Plot
	Options plot.Options
	// Noun is what the main layer's segments are, such as "tile".
	Noun    string
	Summary []string
	Blocks  []plot.Segment // for the ribbons
	// Events is nil if there is no table of rearrangements.
	Events   []Event
	Settings [][2]string
	Command  string
}

// An Event is a row of the table of rearrangements.
type Event struct {
	Type string
	plot.Segment
}

// page is what the template sees; Data goes to the scripts.
type page struct {
	Report
	Title  string
	Notes  []string
	Keys   []key
	Style  template.CSS
	Script template.JS
	Data   data
}

type key struct{ Text, Color string }

type data struct {
	X       plot.SceneAxis `json:"x"`
	Y       plot.SceneAxis `json:"y"`
	Unit    string         `json:"unit"`
	IfEmpty string         `json:"ifEmpty"`
	Colors  []string       `json:"colors"`
	Main    []byte         `json:"main"`
	Faint   []byte         `json:"faint"`
	Blocks  []byte         `json:"blocks"`
	Events  []row          `json:"events"`
}

type row struct {
	Cells []any  `json:"cells"`
	Box   [4]int `json:"box"`
}

// Write writes the page.
func (r Report) Write(w io.Writer) error {
	scene := r.Plot.Scene(r.Options)
	p := page{Report: r, Title: cmp.Or(r.Options.Title, r.Plot.Query.Name+" against "+r.Plot.Ref.Name)}
	p.Data = data{X: scene.X, Y: scene.Y, Unit: r.Plot.Unit, IfEmpty: r.Plot.IfEmpty, Events: []row{}}
	main, faint := r.Plot.Main.Within(maxMain), r.Plot.Faint.Within(maxFaint)
	p.note(main.Added, len(main.Segments), r.Noun, "The dot plot is thinned: %s are drawn as %s lines.")
	p.note(faint.Added, len(faint.Segments), "match", "The repeats are thinned: %s are drawn as %s lines.")
	blocks := largest(r.Blocks, maxRibbons, func(s plot.Segment) plot.Segment { return s })
	p.note(len(r.Blocks), len(blocks), "block", "The ribbons are thinned: of %s, the longest %s are drawn.")
	colors := map[color.NRGBA]int{}
	p.Data.Main, p.Data.Faint, p.Data.Blocks = pack(scene, main.Segments, colors), pack(scene, faint.Segments, colors), pack(scene, blocks, colors)
	p.Data.Colors = make([]string, len(colors))
	for c, number := range colors {
		p.Data.Colors[number] = canvas.Hex(c)
	}
	for _, k := range scene.Keys(r.Plot.Unit) {
		p.Keys = append(p.Keys, key{k.Text, canvas.Hex(k.Color)})
	}
	p.addEvents(scene)
	return p.execute(w)
}

func (p *page) note(all, shown int, noun, format string) {
	if shown < all {
		p.Notes = append(p.Notes, fmt.Sprintf(format, human.Count(all, noun), human.Number(shown)))
	}
}

func size(s plot.Segment) int { return max(s.Ref.End-s.Ref.Start, s.Query.End-s.Query.Start) }

// largest returns all the items as they are, or if there are too many the longest.
func largest[T any](items []T, limit int, segment func(T) plot.Segment) []T {
	if len(items) <= limit {
		return items
	}
	items = slices.Clone(items)
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(size(segment(b)), size(segment(a))) })
	return items[:limit]
}

// pack codes lines as the varints that data.js reads, each against the one before.
func pack(scene *plot.Scene, segments []plot.Segment, colors map[color.NRGBA]int) []byte {
	packed := []byte{}
	var before plot.Line
	for _, s := range segments {
		l := scene.Line(s)
		if _, ok := colors[l.Color]; !ok {
			colors[l.Color] = len(colors)
		}
		falls, height := 0, l.Y1-l.Y0
		if height < 0 {
			falls, height = 1, -height
		}
		for _, n := range [...]int{l.X0 - before.X1, l.Y0 - before.Y1, l.X1 - l.X0, height - (l.X1 - l.X0), 2*colors[l.Color] + falls} {
			packed = binary.AppendVarint(packed, int64(n))
		}
		before = l
	}
	return packed
}

func (p *page) addEvents(scene *plot.Scene) {
	events := largest(p.Events, maxEvents, func(e Event) plot.Segment { return e.Segment })
	p.note(len(p.Events), len(events), "rearrangement", "The table is thinned: of %s, the longest %s are listed.")
	for _, e := range events {
		l, strand := scene.Line(e.Segment), "+"
		if e.Reverse {
			strand = "−"
		}
		p.Data.Events = append(p.Data.Events, row{
			Cells: []any{
				e.Type, size(e.Segment), p.Plot.Ref.Records[e.Ref.Record].Name, e.Ref.Start, e.Ref.End,
				p.Plot.Query.Records[e.Query.Record].Name, e.Query.Start, e.Query.End, strand,
			},
			Box: [4]int{l.X0, min(l.Y0, l.Y1), l.X1, max(l.Y0, l.Y1)},
		})
	}
}

func (p *page) execute(w io.Writer) error {
	for _, name := range []string{"style.css", "data.js", "dotplot.js", "ribbons.js", "events.js"} {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return err
		}
		if name == "style.css" {
			p.Style = template.CSS(text)
		} else {
			p.Script += template.JS(text)
		}
	}
	t, err := template.ParseFS(assets, "assets/page.html")
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// HasTable reports whether the page has a table of rearrangements, even an empty one.
func (p *page) HasTable() bool { return p.Events != nil }
