// Seqtile compares DNA, RNA and protein sequences whose parts may have moved,
// been inverted or been copied. Run seqtile --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/run"
)

const (
	exitFailure = 1
	exitUsage   = 2
	// exitSignal plus a signal's number is what shells report for it.
	exitSignal = 128
)

func main() {
	run.TuneCollector()
	ctx, cancel := context.WithCancel(context.Background())
	go stopOn(notifySignals(), cancel)
	root := newRoot()
	shareChoices(root)
	err := run.InTurn(func() error { return checkDashes(root, os.Args[1:]) }, func() error { return root.ExecuteContext(ctx) })
	if err != nil && ctx.Err() != nil {
		select {} // the signal ends the process
	}
	os.Exit(exitStatus(err))
}

func shareChoices(root *cobra.Command) {
	var commands []*pflag.FlagSet
	for _, cmd := range root.Commands() {
		commands = append(commands, cmd.Flags())
	}
	settings.ShareChoices(commands)
}

// exitStatus prints an error as one line, and returns the exit status.
func exitStatus(err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, syscall.EPIPE):
		return exitSignal + int(syscall.SIGPIPE)
	}
	fmt.Fprintln(os.Stderr, "seqtile:", strings.ReplaceAll(err.Error(), "\n", " "))
	_, usage := errors.AsType[settings.UsageError](err)
	if _, unsuitable := errors.AsType[input.SettingsError](err); usage || unsuitable {
		return exitUsage
	}
	return exitFailure
}

// notifySignals leaves alone those that are ignored, as under nohup.
func notifySignals() <-chan os.Signal {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	return signals
}

// stopOn removes unfinished files and dies of the signal, as shells and
// schedulers expect. It does not wait for the work, which may be blocked on a pipe.
func stopOn(signals <-chan os.Signal, cancel context.CancelFunc) {
	received, _ := (<-signals).(syscall.Signal)
	cancel()
	outfile.Abandon()
	signal.Reset(received)
	_ = syscall.Kill(os.Getpid(), received)
	time.Sleep(200 * time.Millisecond) // only process 1 of a container outlives its own signal
	os.Exit(exitSignal + int(received))
}
