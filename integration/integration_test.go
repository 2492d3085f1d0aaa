//go:build integration

// Package integration tests seqtile with the real programs that read its output
// or run it, on real genomes. SEQTILE_DATA is the folder that benchmarks/get-data prints.
package integration

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if err := withBinary(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withBinary(m *testing.M) error {
	dir, err := os.MkdirTemp("", "seqtile")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if out, err := exec.Command("go", "build", "-o", dir, "../cmd/seqtile").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	if err := os.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
		return err
	}
	m.Run()
	return nil
}

// genome returns the path of a real genome.
func genome(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join(os.Getenv("SEQTILE_DATA"), name+".fa")
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("%v; set SEQTILE_DATA=$(benchmarks/get-data)", err)
	}
	return path
}

// public returns the path of a file that Debian does not ship, from the folder SEQTILE_PUBLIC. Without that, it skips the test.
func public(t *testing.T, name string) string {
	t.Helper()
	if os.Getenv("SEQTILE_PUBLIC") == "" {
		t.Skip("SEQTILE_PUBLIC is not set; docs/benchmarks.md lists its files")
	}
	return filepath.Join(os.Getenv("SEQTILE_PUBLIC"), name)
}

// run runs a program in a folder, and returns its output and its messages.
func run(t *testing.T, dir string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &messages
	if err := cmd.Run(); err != nil {
		t.Fatalf("%v: %v\n%s", args, err, &messages)
	}
	return out.String(), messages.String()
}

func TestTheMummerFormatHoldsMummersMatches(t *testing.T) {
	sortedRows := func(list string) (rows []string) {
		heading := ""
		for line := range strings.Lines(list) {
			if line[0] == '>' {
				heading = line
			}
			rows = append(rows, heading+line)
		}
		slices.Sort(rows)
		return rows
	}
	for _, pair := range [][2]string{{"hpylori_G27", "hpylori_Puno120"}, {"ecoli_k12_draft", "ecoli_k12_draft"}} {
		ref, query := genome(t, pair[0]), genome(t, pair[1])
		got, _ := run(t, "", "seqtile", "match", "--format", "mummer", ref, query)
		want, _ := run(t, "", "mummer", "-maxmatch", "-n", "-b", "-c", "-F", "-l", "20", ref, query)
		if len(want) < 1000 || !slices.Equal(sortedRows(got), sortedRows(want)) {
			t.Errorf("%v: the lists differ:\n%.300s\n%.300s", pair, got, want)
		}
	}
}
