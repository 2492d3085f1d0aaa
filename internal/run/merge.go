package run

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/shard"
)

// Merge is the merge command.
type Merge struct{ Output settings.Output }

// Run writes the output that the shards hold.
func (m *Merge) Run(_ context.Context, env Env) (string, error) {
	paths, err := shard.ExpandFolders(env.Args)
	if err != nil {
		return "", err
	}
	set, err := shard.Gather(paths)
	if err != nil {
		return "", err
	}
	if err := m.Output.Fix(set.Format); err != nil {
		return "", err
	}
	out, err := env.CreateOutput(&m.Output, paths...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	rows, lastRows := FinalForm(out, set.Format, set.Names)
	if err := InTurn(func() error { return set.WriteRows(rows) }, lastRows, out.Commit); err != nil {
		return "", err
	}
	return "merged " + human.Count(set.Of, "shard"), Failures(set.Inputs)
}
