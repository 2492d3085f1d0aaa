package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var _ = flag.Bool("installed", false, "test the seqtile on the PATH, such as another processor's under an emulator")

func TestMain(m *testing.M) {
	// The flags cannot be parsed yet: this binary also stands in for seqtile.
	if slices.Contains(os.Args, "-installed") {
		os.Exit(m.Run())
	}
	testscript.Main(m, map[string]func(){"seqtile": main})
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// TestScripts runs the transcripts in testdata/scripts. "status N ARGS..." runs seqtile and wants that exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/scripts",
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("IN", absolute(t, "testdata/inputs"))
			env.Setenv("DATA", absolute(t, "testdata"))
			env.Setenv("TOP", absolute(t, "../.."))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec("seqtile", args[1:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("got %v, want exit status %s", err, args[0])
				}
				if message := ts.ReadFile("stderr"); strings.Count(message, "\n") != 1 {
					ts.Fatalf("the message is not one line: %q", message)
				}
			},
		},
	})
}

// seqtile runs the command, and returns its output and its messages.
func seqtile(t *testing.T, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	cmd := exec.CommandContext(t.Context(), "seqtile", args...)
	cmd.Stdout, cmd.Stderr = &out, &messages
	if err := cmd.Run(); err != nil {
		t.Fatalf("seqtile %v: %v\n%s", args, err, &messages)
	}
	return out.String(), messages.String()
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func names(t *testing.T, folder string) (all []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		all = append(all, entry.Name())
	}
	return all
}

const (
	inputs  = "testdata/inputs/"
	g27     = "../../examples/hpylori_G27.fa.gz"
	puno120 = "../../examples/hpylori_Puno120.fa.gz"
)

func TestEveryFormOfAFileGivesTheSameTiles(t *testing.T) {
	want := strings.ReplaceAll(read(t, inputs, "expected.paf"), "\n", "\t255\n")
	wantAsRef, _ := seqtile(t, "tile", inputs+"query.fa", inputs+"ref.fa")
	for _, name := range names(t, inputs+"same") {
		asQuery, messages := seqtile(t, "tile", inputs+"ref.fa", inputs+"same/"+name)
		if asRef, _ := seqtile(t, "tile", inputs+"same/"+name, inputs+"ref.fa"); asQuery != want || asRef != wantAsRef {
			t.Errorf("%s gives\n%s\nand as the reference\n%s", name, asQuery, asRef)
		}
		if got := strings.Count(messages, "warning"); got > 1 || (got == 1) != (name == "title-line.fa" || name == "comments.fa") {
			t.Errorf("%s: %s", name, messages)
		}
	}
}

func TestOutputDoesNotDependOnThreads(t *testing.T) {
	var first map[string]string
	for _, threads := range []string{"1", "2", "7"} {
		out, got := t.TempDir(), map[string]string{}
		seqtile(t, "compare", "-t", threads, g27, puno120, "-o", out)
		for _, name := range names(t, out) {
			got[name] = read(t, out, name)
		}
		for command, file := range map[string]string{"tile": "tiles.paf", "moves": "moves.paf", "match": "matches.paf"} {
			if alone, _ := seqtile(t, command, "-t", threads, g27, puno120); alone != got[file] {
				t.Errorf("%s on %s threads differs from compare's %s", command, threads, file)
			}
		}
		if first == nil {
			first = got
		}
		for name := range first {
			if got[name] != first[name] {
				t.Errorf("%s differs on %s threads", name, threads)
			}
		}
	}
	for _, figure := range []string{`"matches": 26442,`, `"moves": 24623,`, `"tiles": 24249,`, `"covered": 1117496,`} {
		if !strings.Contains(first["summary.json"], figure) {
			t.Errorf("the summary lacks %s", figure)
		}
	}
}
