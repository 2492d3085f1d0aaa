// Package run holds what the work of all commands shares: inputs, outputs, shards
// and the fan-out over queries. Its folders hold the work of the commands themselves.
package run

import (
	"context"
	"os"
	"path/filepath"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/cli/status"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// An Env is what every command is given.
type Env struct {
	Args []string
	// Command gives the same result in a shell, but for its output.
	Command string
	Threads int
	Status  *status.Reporter
}

// An Action does a command's work, and returns the outcome for its closing line.
type Action func(ctx context.Context, env Env) (outcome string, err error)

// CreateOutput starts a command's one file. Results on the terminal would tangle with a progress bar, so they end it.
func (env Env) CreateOutput(output *settings.Output, inputs ...string) (*outfile.File, error) {
	out, err := output.Create(inputs...)
	if err != nil {
		return nil, err
	}
	if env.Status.Warn(output.Warnings()...); out.IsTerminal() {
		env.Status.Stop()
	}
	return out, nil
}

// ownFiles has a file that only the folder of each command holds.
var ownFiles = map[string]string{"compare": "rearrangements.tsv", "core": "snps.fa"}

// CreateFolder starts a command's files. It refuses the finished folder of another, whose summary it would replace.
func CreateFolder(command, path string, names []string, inputs ...string) (*outfile.Folder, error) {
	holds := func(name string) bool {
		_, err := os.Stat(filepath.Join(path, name))
		return err == nil
	}
	for other, file := range ownFiles {
		if other != command && holds(file) && !holds(ownFiles[command]) && holds("summary.json") {
			return nil, settings.Usagef("%s holds the result of %s, whose summary.json would be replaced; give another folder", textio.Name(path), other)
		}
	}
	return outfile.CreateFolder(path, names, inputs...)
}

// InTurn takes the steps that are not nil, until one fails.
func InTurn(steps ...func() error) error {
	for _, step := range steps {
		if step == nil {
			continue
		}
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}
