// Package status writes all that a command says besides its results and errors: progress, warnings and a closing line.
package status

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/progress"
)

// A pace says when progress is shown.
type pace struct{ first, every time.Duration }

var (
	onTerminal = pace{time.Second, 100 * time.Millisecond}
	inLog      = pace{30 * time.Second, 30 * time.Second}
)

// A Reporter speaks for one run. Its methods may be called from any goroutine.
type Reporter struct {
	w        io.Writer
	terminal bool
	started  time.Time
	meter    progress.Meter

	mutex sync.Mutex
	timer *time.Timer // nil once stopped
	bar   *progressbar.ProgressBar
	shown *progress.Stage
}

// Start begins to report on standard error, unless quiet. Stages begun on the returned context show as progress.
func Start(ctx context.Context, quiet bool) (context.Context, *Reporter) {
	switch {
	case quiet:
		return ctx, &Reporter{w: io.Discard}
	case term.IsTerminal(int(os.Stderr.Fd())):
		return start(ctx, os.Stderr, true, onTerminal)
	}
	return start(ctx, os.Stderr, false, inLog)
}

func start(ctx context.Context, w io.Writer, terminal bool, p pace) (context.Context, *Reporter) {
	r := &Reporter{w: w, terminal: terminal, started: time.Now()}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.timer = time.AfterFunc(p.first, func() {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		if r.timer != nil {
			r.show()
			r.timer.Reset(p.every)
		}
	})
	return progress.With(ctx, &r.meter), r
}

func (r *Reporter) show() {
	stage := r.meter.Current()
	if stage == nil {
		return
	}
	text := stage.Name
	if stage.Total == 0 && stage.Done() > 0 {
		text += ", " + human.Number(int(stage.Done())) + " done"
	}
	if !r.terminal {
		if stage.Total > 0 {
			text += fmt.Sprintf(", %d%%", 100*stage.Done()/stage.Total)
		}
		fmt.Fprintf(r.w, "seqtile: %s: %s\n", time.Since(r.started).Round(time.Second), text)
		return
	}
	if stage != r.shown {
		r.clearBar()
		total := stage.Total + 1 // a bar that fills up stops drawing
		if stage.Total == 0 {
			total = -1
		}
		r.shown, r.bar = stage, progressbar.NewOptions64(total, progressbar.OptionSetWriter(r.w),
			progressbar.OptionSetWidth(30), progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetPredictTime(stage.Total > 0))
	}
	r.bar.Describe(text)
	_ = r.bar.Set64(min(stage.Done(), stage.Total)) // progress that cannot be shown is no reason to stop
}

func (r *Reporter) clearBar() {
	if r.bar != nil {
		_ = r.bar.Clear()
		r.bar, r.shown = nil, nil
	}
}

// Stop ends the progress display, for results or an error to take the terminal.
func (r *Reporter) Stop() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.timer != nil {
		r.timer.Stop()
		r.timer = nil
	}
	r.clearBar()
}

// Print writes text as it is.
func (r *Reporter) Print(text string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.clearBar()
	fmt.Fprint(r.w, text)
}

// Warn writes a line for each warning.
func (r *Reporter) Warn(warnings ...string) {
	for _, warning := range warnings {
		r.Print("seqtile: warning: " + warning + "\n")
	}
}

// Close says what the run gave, and its time and peak memory.
func (r *Reporter) Close(outcome string) {
	r.Stop()
	r.Print(fmt.Sprintf("seqtile: %s in %.2f s, peak memory %s MB\n", outcome, time.Since(r.started).Seconds(), human.Number(peakMemory()/1e6)))
}
