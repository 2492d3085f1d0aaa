package status

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// peakMemory returns the most bytes that the process has had resident.
func peakMemory() int {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_SELF, &usage) // it fails only for a bad argument
	if runtime.GOOS == "darwin" {
		return int(usage.Maxrss)
	}
	return int(usage.Maxrss) << 10
}
