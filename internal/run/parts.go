package run

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/shard"
)

// Begin starts the run that a header describes. The fingerprint covers its command and format, and the given settings and inputs.
func Begin(w io.Writer, p settings.Parts, output *settings.Output, h shard.Header, dependsOn ...any) (run *shard.Run, err error) {
	h.Format = output.Format
	if h.Fingerprint, err = shard.Fingerprint(h.Command, h.Format, dependsOn); err != nil {
		return nil, err
	}
	partial := ""
	if p.Resume {
		partial = output.Path + shard.PartialSuffix
	}
	return shard.Begin(w, p.Shard, partial, h)
}

// beginQueries is Begin for a run whose units are query records. It selects those that are still to do.
func beginQueries(ctx context.Context, w io.Writer, p settings.Parts, output *settings.Output, command string, pair *input.Pair, dependsOn ...any) (*shard.Run, error) {
	h := shard.Header{Command: command, To: pair.To}
	if p.Used() {
		for _, path := range []string{pair.RefPath, pair.QueryPath} {
			digest, err := shard.Digest(path)
			if err != nil {
				return nil, err
			}
			dependsOn = append(dependsOn, digest)
		}
		lengths, err := pair.QueryLengths(ctx)
		if err != nil {
			return nil, err
		}
		const overhead = 50 // of a record, in residues
		before := make([]int, len(lengths)+1)
		for i, length := range lengths {
			before[i+1] = before[i] + length + overhead
		}
		h.From, h.To = p.Shard.Range(len(lengths), func(record int) int { return before[record] })
	}
	run, err := Begin(w, p, output, h, dependsOn...)
	if err == nil {
		pair.From, pair.To = run.From, run.To
	}
	return run, err
}

// Finish completes a run, puts its output in place, and only then drops its kept work.
func Finish(run *shard.Run, out *outfile.File, lastRows func() error) error {
	return InTurn(run.Finish, lastRows, out.Commit, run.Forget)
}

// FinalForm returns where a whole run's rows go, and what then remains to be written.
func FinalForm(out io.Writer, name string, names []string) (rows io.Writer, lastRows func() error) {
	switch name {
	case "phylip":
		square := format.NewSquare(names)
		return square, func() error { return square.WritePHYLIP(out) }
	case "chain":
		return format.NumberChains(out), nil
	}
	return out, nil
}

// Failures returns an error that names the bad files, if there were any.
func Failures(inputs map[int]shard.Input) error {
	var causes []string
	for _, number := range slices.Sorted(maps.Keys(inputs)) {
		if cause := inputs[number].Failure; cause != "" {
			causes = append(causes, cause)
		}
	}
	if len(causes) == 0 {
		return nil
	}
	return fmt.Errorf("left out %s: %s", human.Count(len(causes), "bad file"), strings.Join(causes, "; "))
}
