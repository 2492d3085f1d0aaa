package status

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/seqtile/seqtile/internal/base/progress"
)

func report(t *testing.T, terminal bool, p pace, duration time.Duration) (text string) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		ctx, r := start(t.Context(), &out, terminal, p)
		progress.Begin(ctx, "matching", 4).Add(1)
		time.Sleep(duration)
		r.Close("3 tiles")
		text = out.String()
	})
	return text
}

func TestAShortRunHasOnlyItsClosingLine(t *testing.T) {
	if got := report(t, true, onTerminal, time.Second/2); !strings.HasPrefix(got, "seqtile: 3 tiles in 0.50 s, peak memory ") {
		t.Fatalf("got %q", got)
	}
}

func TestALongRunShowsABarOnATerminalAndLinesInALog(t *testing.T) {
	if got := report(t, true, onTerminal, 2*time.Second); !strings.Contains(got, "\rmatching") || !strings.Contains(got, "█") {
		t.Errorf("on a terminal: got %q", got)
	}
	if got := report(t, false, inLog, 70*time.Second); !strings.HasPrefix(got, "seqtile: 30s: matching, 25%\nseqtile: 1m0s: matching, 25%\nseqtile: 3 tiles") {
		t.Errorf("in a log: got %q", got)
	}
}
