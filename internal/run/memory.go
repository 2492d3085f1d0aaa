package run

import (
	"os"
	"runtime/debug"
)

// The heap is mostly a few large arrays without pointers, so collecting is
// cheap, and memory that is used again costs no page faults.
const (
	usualGCPercent = 50
	// From largeResidues on, the collector leaves less room, and from ten times as many, hardly any.
	largeGCPercent, hugeGCPercent = 10, 3
	largeResidues                 = 30_000_000
)

func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// TuneCollector sets the pace of the garbage collector that suits most runs.
func TuneCollector() { setGCPercent(usualGCPercent) }

// LimitMemory makes the garbage collector work to stay within so many bytes.
func LimitMemory(bytes int) { debug.SetMemoryLimit(int64(bytes) + int64(len(ballast))) }

func collectOftenIfLarge(residues int) {
	if residues >= 10*largeResidues {
		setGCPercent(hugeGCPercent)
	} else if residues >= largeResidues {
		setGCPercent(largeGCPercent)
	}
}

// ballast is never touched, so it takes no memory. It only makes the heap look larger.
var ballast []byte

// CollectSeldomIfPerRecord spares a run of many tiny pairs, whose heap is small, a collection every millisecond.
func CollectSeldomIfPerRecord(perRecord bool) {
	if perRecord && ballast == nil {
		ballast = make([]byte, 24<<20)
	}
}
