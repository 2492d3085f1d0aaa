package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

func waitFor(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

// stopWhileReading sends a signal to a run whose query is "-", once it has started its output.
func stopWhileReading(t *testing.T, signal syscall.Signal, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "seqtile", args...)
	query, _ := cmd.StdinPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// This is more than a pipe holds, and the output is opened before the inputs.
	if _, err := io.WriteString(query, ">q\n"+strings.Repeat("ACGT", 1<<20)); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Process.Signal(signal)
	_ = cmd.Wait()
	if status, _ := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != signal {
		t.Errorf("%v: %v", signal, cmd.ProcessState)
	}
}

func TestASignalLeavesTheOldFileAsItWas(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		dir := t.TempDir()
		out := filepath.Join(dir, "out.paf")
		if err := os.WriteFile(out, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		stopWhileReading(t, signal, "match", inputs+"ref.fa", "-", "-o", out)
		if left := names(t, dir); read(t, out) != "old" || signal != syscall.SIGKILL && len(left) != 1 {
			t.Errorf("%v leaves %v", signal, left)
		}
	}
}

func TestKilledRunsLeaveNoHiddenFilesForGood(t *testing.T) {
	dir := t.TempDir()
	for range 2 {
		stopWhileReading(t, syscall.SIGKILL, "compare", inputs+"ref.fa", "-", "-o", dir)
	}
	seqtile(t, "compare", inputs+"ref.fa", inputs+"query.fa", "-o", dir)
	if left := names(t, dir); slices.ContainsFunc(left, func(name string) bool { return name[0] == '.' }) {
		t.Errorf("the folder holds %v", left)
	}
}

func TestAClosedPipeEndsTheRunWithoutAMessage(t *testing.T) {
	var messages strings.Builder
	cmd := exec.CommandContext(t.Context(), "seqtile", "match", g27, puno120)
	cmd.Stderr = &messages
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = io.CopyN(io.Discard, out, 10)
	_ = out.Close()
	if err := cmd.Wait(); err == nil || messages.Len() > 0 {
		t.Fatalf("got %v and %q", err, &messages)
	}
}

func TestRunsThatShareAFolderLeaveOneWholeResult(t *testing.T) {
	lengths := []string{"20", "130", "160", "250"}
	shared := t.TempDir()
	var group sync.WaitGroup
	for _, length := range lengths {
		group.Go(func() {
			if err := exec.CommandContext(t.Context(), "seqtile", "compare", "-l", length, inputs+"ref.fa", inputs+"query.fa", "-o", shared).Run(); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	winner := slices.IndexFunc(lengths, func(l string) bool { return strings.Contains(read(t, shared, "summary.json"), `"min_length": `+l+",") })
	alone := t.TempDir()
	seqtile(t, "compare", "-l", lengths[winner], inputs+"ref.fa", inputs+"query.fa", "-o", alone)
	for _, name := range names(t, shared) {
		if read(t, shared, name) != read(t, alone, name) {
			t.Errorf("%s is from another run than the summary", name)
		}
	}
}
