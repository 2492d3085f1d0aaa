package compare

import (
	"io"
	"sync"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

// pictures returns the writers of the dot plot and the report.
func (c *Comparison) pictures(s Summary) (dotPlot, page func(io.Writer) error) {
	p := sync.OnceValue(func() *plot.Plot { return c.plot(s) })
	return func(w io.Writer) error { return p().Draw(w, canvas.NewPNG, plot.Options{}) }, func(w io.Writer) error { return c.report(s, p()).Write(w) }
}
