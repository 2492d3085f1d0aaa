package settings

import (
	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/shard"
)

// Parts holds the flags that let a run be made in pieces.
type Parts struct {
	Shard  shard.Part
	Resume bool
}

// Define adds the flags. When says, in their help, what they need.
func (p *Parts) Define(flags *pflag.FlagSet, when string) {
	flags.Var(&p.Shard, "shard", when+"do only part K of N, for seqtile merge")
	flags.BoolVar(&p.Resume, "resume", false, when+"keep work in OUTPUT.partial, and go on from what is there")
}

// Used reports whether the run is made in pieces.
func (p *Parts) Used() bool { return p.Shard.N > 0 || p.Resume }

// Check refuses an output that cannot be resumed.
func (p *Parts) Check(output *Output) error {
	if p.Resume && (output.Path == "" || output.Path == outfile.Stdout) {
		return Usagef("--resume needs -o FILE")
	}
	return nil
}
