package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheCommandsOfTheREADMERun(t *testing.T) {
	dir := t.TempDir()
	if err := os.Symlink(absolute(t, "../../examples"), filepath.Join(dir, "examples")); err != nil {
		t.Fatal(err)
	}
	commands := 0
	for line := range strings.Lines(read(t, "../../README.md")) {
		if !strings.HasPrefix(line, "seqtile ") || !strings.Contains(line, "examples/") && !strings.Contains(line, " -o ") {
			continue
		}
		cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
		cmd.Dir, commands = dir, commands+1
		if out, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(out), "warning") || strings.Contains(string(out), ": 0 ") {
			t.Errorf("%s%v: %s", line, err, out)
		}
	}
	if commands < 6 {
		t.Errorf("found only %d commands", commands)
	}
}

func TestHelpEndsWithExamplesWhoseFlagsExist(t *testing.T) {
	root := newRoot()
	for _, cmd := range root.Commands() {
		if help, _ := seqtile(t, cmd.Name(), "--help"); cmd.Example == "" || !strings.HasSuffix(help, cmd.Example+"\n") {
			t.Errorf("%s: the help does not end with examples:\n%s", cmd.Name(), help)
		}
		for line := range strings.Lines(cmd.Example) {
			_, line, _ = strings.Cut(line, "seqtile ")
			words := strings.Fields(strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune("|>&", c) })[0])
			if used, rest, err := newRoot().Find(words); err != nil || used.ParseFlags(rest) != nil || used.Parent() == nil {
				t.Errorf("%s: the example %q is not a valid command", cmd.Name(), line)
			}
		}
	}
}
