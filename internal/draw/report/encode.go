package report

import (
	"fmt"
	"image/color"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
	"github.com/seqtile/seqtile/internal/synteny"
)

// These keep the page quick.
const (
	maxLines    = 250_000
	maxRibbons  = 200_000
	maxEvents   = 50_000
	maxVariants = 200_000
	// maxBreakpoints counts the events, and the structural variants among too many, whose bases are held.
	maxBreakpoints = 5000
)

// data is what the scripts see. The script that reads a list has the meaning of its numbers.
type data struct {
	Unit       string        `json:"unit"`
	Size       page.Size     `json:"size"`
	Ramp       []string      `json:"ramp"`
	Lowest     float64       `json:"lowest"`
	ByIdentity bool          `json:"byIdentity"`
	Kinds      []page.Key    `json:"kinds"`
	Turned     page.Key      `json:"turned"`
	Tracks     []track       `json:"tracks"`
	Links      []page.List   `json:"links"`
	Plot       *dotPlot      `json:"plot"`
	Events     *eventTable   `json:"events"`
	Fates      *fateTable    `json:"fates"`
	Variants   *variantTable `json:"variants"`
	Gained     *gainedTable  `json:"gained"`
	PerRecord  bool          `json:"perRecord"`
}

type track struct {
	Name    string    `json:"name"`
	Length  int       `json:"length"`
	Records []string  `json:"records"` // the name of each piece
	Pieces  page.List `json:"pieces"`
	// Genes has each one's name, locus tag and product.
	Genes  [][3]string `json:"genes"`
	Places page.List   `json:"places"`
	Arrows page.List   `json:"arrows"`
}

type dotPlot struct {
	IfEmpty string     `json:"ifEmpty"`
	Keys    []page.Key `json:"keys"`
	Colors  []string   `json:"colors"`
	Main    page.List  `json:"main"`
	Faint   page.List  `json:"faint"`
	// Mirrored is set if y runs against the second track.
	Mirrored   bool   `json:"mirrored"`
	FaintColor string `json:"faintColor"`
}

// An encoder makes the data, with the limits divided by thinning.
type encoder struct {
	*Report
	thinning int
	numbers  page.Numbers
	notes    []string
	// listed has the numbers of the variants in the table.
	listed       []int32
	listedEvents []synteny.Event
}

func (e *encoder) encode() data {
	d := data{
		Unit: e.tracks.Unit, Size: e.size, Ramp: canvas.RampHexes(), Lowest: e.tracks.LowestIdentity(), ByIdentity: e.byIdentity, PerRecord: e.PerRecord,
		Kinds: page.Keys(ribbon.Keys[:]...), Turned: page.Keys(ribbon.TurnedKey)[0],
	}
	for i, t := range e.tracks.Tracks {
		if d.Tracks = append(d.Tracks, e.track(t)); i > 0 {
			d.Links = append(d.Links, e.link(i-1))
		}
	}
	if e.plot != nil {
		d.Plot = e.dotPlot()
	}
	if e.Events != nil {
		d.Events = e.events()
	}
	if len(e.Fates) > 0 {
		d.Fates = e.fates()
	}
	if len(e.Gained) > 0 {
		d.Gained = e.gained()
	}
	if e.Differences != nil {
		d.Variants = e.variants()
	}
	return d
}

func (e *encoder) note(format string, all, shown int) {
	if shown < all {
		e.notes = append(e.notes, fmt.Sprintf(format, human.Number(all), human.Number(shown)))
	}
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func (e *encoder) track(t ribbon.Track) track {
	out := track{Name: t.Name, Length: t.Length, Records: make([]string, len(t.Pieces)), Genes: [][3]string{}}
	out.Pieces = e.numbers.List(func() {
		end := 0
		for i, p := range t.Pieces {
			e.numbers.Add(p.Offset-end, p.Record, p.Start, p.Len(), bit(p.Turned))
			out.Records[i], end = t.Records[p.Record].Name, p.Offset+p.Len()
		}
	})
	arrows := t.Arrows()
	var shown []int
	out.Arrows = e.numbers.List(func() {
		before := 0
		for _, a := range arrows {
			isNew := len(shown) == 0 || shown[len(shown)-1] != a.Gene
			if isNew {
				shown = append(shown, a.Gene)
			}
			e.numbers.Add(a.Tail-before, a.Tip-a.Tail, bit(a.Pointed), bit(isNew))
			before = a.Tail
		}
	})
	out.Places = e.numbers.List(func() {
		before := 0
		for _, number := range shown {
			g := &t.Genes[number]
			e.numbers.Add(number, g.Record, g.Start-before, g.End-g.Start, bit(g.Reverse))
			out.Genes, before = append(out.Genes, [3]string{g.Name, g.LocusTag, g.Product}), g.Start
		}
	})
	return out
}

// addLine codes a line against the one before, from which it mostly goes on: upwards, or downwards from its other end.
func (e *encoder) addLine(l plot.Line, before *plot.Line, style int) {
	width, height := l.X1-l.X0, max(l.Y1-l.Y0, l.Y0-l.Y1)
	x := l.X0 - before.X1
	if l.Falls() {
		x = l.X1 - before.X0
	}
	e.numbers.Add(2*style+bit(l.Falls()), x, min(l.Y0, l.Y1)-max(before.Y0, before.Y1), width, height-width)
	*before = l
}

func (e *encoder) link(track int) page.List {
	var lengths []int
	limit := max(1, maxRibbons/e.thinning/len(e.tracks.Links))
	if len(e.tracks.Links[track]) > limit {
		for l := range e.tracks.Lines(track) {
			lengths = append(lengths, l.X1-l.X0)
		}
		e.note("The ribbons are thinned: of %s, the longest %s are drawn.", len(lengths), limit)
	}
	filter := plot.KeepLongest(lengths, limit)
	return e.numbers.List(func() {
		var before plot.Line
		for l := range e.tracks.Lines(track) {
			if l.Kind == ribbon.SameDirection && l.Falls() {
				l.Kind = ribbon.OppositeDirection
			}
			if filter.Passes(l.X1 - l.X0) {
				e.addLine(l.Line, &before, int(l.Kind))
				e.numbers.Add(l.Columns-(l.X1-l.X0), l.Columns-l.Identical)
			}
		}
	})
}

func (e *encoder) dotPlot() *dotPlot {
	p := &dotPlot{
		IfEmpty: e.plot.IfEmpty, Keys: page.Keys(e.scene.Keys...), FaintColor: canvas.Hex(plot.FaintColor), Mirrored: e.tracks.Tracks[1].Axis != e.scene.Y,
	}
	var colors []color.NRGBA
	layer := func(all *plot.Layer, limit int, note string) page.List {
		segments := all.Within(limit / e.thinning).Segments
		e.note(note, all.Added, len(segments))
		return e.numbers.List(func() {
			var before plot.Line
			for i := range segments {
				for l := range plot.Lines(e.scene.X, e.scene.Y, &segments[i]) {
					c := e.scene.Color(&segments[i], l)
					style := slices.Index(colors, c)
					if style < 0 {
						style, colors, p.Colors = len(colors), append(colors, c), append(p.Colors, canvas.Hex(c))
					}
					e.addLine(l, &before, style)
				}
			}
		})
	}
	p.Main = layer(e.plot.Main, maxLines, "The dot plot is thinned: %s lines are drawn as %s.")
	p.Faint = layer(e.plot.Faint, maxLines, "The repeats are thinned: %s lines are drawn as %s.")
	return p
}
