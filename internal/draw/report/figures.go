package report

import (
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/plot"
)

// A Figure is a value to be seen at a glance, with what it is above it and more below.
type Figure struct{ Label, Value, Detail string }

// GenomeFigure returns the size of a genome that has some role, or none.
func GenomeFigure(role string, g plot.Genome, unit string) Figure {
	return Figure{strings.TrimSpace(role + " " + g.Name), plot.Size(g.Len(), unit), "in " + human.Count(len(g.Records), "record")}
}
