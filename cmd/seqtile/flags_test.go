package main

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// A flag is refused if it gives the status of bad usage, alone and with each of the flags that others need.
func TestEachCommandAcceptsEveryFlagThatItLists(t *testing.T) {
	ref, query := absolute(t, inputs+"ref.fa"), absolute(t, inputs+"query.fa")
	record := strings.Fields(read(t, ref))[0][1:]
	tiles, _ := seqtile(t, "tile", ref, ref)
	values := map[string]string{
		"N": "11", "X": "0.5", "SIZE": "1G", "K/N": "1/2", "REGION": record,
		"groups": "ry", "preset": "genomes", "genetic-code": "11", "heatmap": "map.svg", "config": "empty.yaml", "width": "500", "height": "500", "against": query,
	}
	needed := [][]string{nil, {"--per-record"}, {"--against", query}}
	for _, cmd := range newRoot().Commands() {
		t.Run(cmd.Name(), func(t *testing.T) {
			t.Parallel()
			args, special := map[string][]string{"plot": {"tiles.paf", "-o", "out.svg"}, "synteny": {ref, query, "-o", "out.svg"}}[cmd.Name()]
			if !special {
				args = []string{ref, query, "-o", "out"}
			}
			cmd.Flags().VisitAll(func(f *pflag.Flag) {
				kind, _ := pflag.UnquoteUsage(f)
				flag := "--" + f.Name
				switch {
				case f.Hidden || f.Name == "output":
					return
				case kind == "WORD":
					words := strings.Fields(f.Usage)
					flag += "=" + cmp.Or(values[f.Name], f.DefValue, words[len(words)-1])
				case kind != "":
					flag += "=" + cmp.Or(values[f.Name], values[kind], "absent")
				}
				var message []byte
				if !slices.ContainsFunc(needed, func(others []string) bool {
					run := exec.CommandContext(t.Context(), "seqtile", slices.Concat([]string{cmd.Name(), flag}, args, others)...)
					run.Dir = t.TempDir()
					if err := errors.Join(os.WriteFile(filepath.Join(run.Dir, "tiles.paf"), []byte(tiles), 0o600), os.WriteFile(filepath.Join(run.Dir, "empty.yaml"), nil, 0o600)); err != nil {
						t.Fatal(err)
					}
					out, _ := run.CombinedOutput()
					message = append(message, out...)
					return run.ProcessState.ExitCode() == 0 || run.ProcessState.ExitCode() == exitFailure
				}) {
					t.Errorf("%s is refused:\n%s", flag, message)
				}
			})
		})
	}
}
