package settings

import (
	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/synteny"
)

// Events are the settings of the commands that read events from alignments.
type Events struct {
	MinEventSize int    `json:"min_event_size"`
	Circular     string `json:"circular"`
}

// Define adds the flags.
func (e *Events) Define(flags *pflag.FlagSet) {
	e.MinEventSize, e.Circular = 50, "auto"
	Count(flags, &e.MinEventSize, "min-event-size", "", "smallest rearrangement, in residues", 1, Unbounded)
	Choice(flags, &e.Circular, "circular", "genomes whose records are all circles, whatever their files say", "auto", "ref", "query", "both")
}

// Synteny returns the settings as the event finder takes them.
func (e Events) Synteny() synteny.Options {
	return synteny.Options{
		MinSize:     e.MinEventSize,
		RefCircular: e.Circular == "ref" || e.Circular == "both", QueryCircular: e.Circular == "query" || e.Circular == "both",
	}
}
