package heatmap

import (
	"cmp"
	"embed"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/page"
)

//go:embed assets
var assets embed.FS

// data is what the scripts see.
type data struct {
	Names     []string   `json:"names"`
	Forks     []fork     `json:"forks"`
	Measure   string     `json:"measure"`
	Floor     float64    `json:"floor"`
	Most      int        `json:"most"` // 0 but for distances
	Decimals  int        `json:"decimals"`
	Ramp      []string   `json:"ramp"`
	Keys      []page.Key `json:"keys"`
	Colors    []string   `json:"colors"` // of the states without a value
	BlankText string     `json:"blankText"`
	Size      page.Size  `json:"size"`
	// The lists are the lower triangle, row by row. Shares are in millionths short of the whole, which keeps those of close genomes small.
	States page.List `json:"states"`
	Values page.List `json:"values"`
	// Details has, with identities, the aligned share of the row's genome and of the column's, and the total identity.
	Details page.List `json:"details"`
}

func (s *square) writePage(w io.Writer, opts Options) error {
	d := data{
		Forks: s.forks(), Measure: s.measure(), Floor: s.floor, Most: s.most, Decimals: s.decimals(), Ramp: canvas.RampHexes(), Keys: page.Keys(s.keys()...),
		Colors: []string{unlisted: canvas.Hex(unlistedColor), blank: canvas.Hex(blankColor)}, BlankText: s.blankText(), Size: page.Size{Width: opts.Width, Height: opts.Height},
	}
	for row := range s.genomes {
		d.Names = append(d.Names, s.name(row))
	}
	var numbers page.Numbers
	list := func(add func(c cell)) page.List {
		return numbers.List(func() {
			for row := range s.genomes {
				for column := range row {
					add(s.at(row, column))
				}
			}
		})
	}
	d.States = list(func(c cell) { numbers.Add(int(s.state(c))) })
	d.Values = list(func(c cell) { numbers.Add(int(million - c.value)) })
	if s.ani {
		d.Details = list(func(c cell) { numbers.Add(int(million-c.aligned[0]), int(million-c.aligned[1]), int(million-c.order)) })
	}
	payload, err := page.Pack(d, &numbers)
	if err != nil {
		return err
	}
	title := cmp.Or(opts.Title, "The "+s.measure()+" of "+human.Count(len(s.genomes), "genome"))
	return page.Page{Title: title, Assets: assets, Scripts: []string{"cells.js", "window.js", "map.js", "controls.js"}, Body: s.measure(), Payload: payload}.Write(w)
}
