package settings

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	usualMemory = 4 << 30
	// cgroupPercent of a job's limit is for the heap. The rest is for the runtime, for files in the cache, and for the collector's lag.
	cgroupPercent = 75
)

// DefaultMemory returns the default of --max-memory: 4G, or less if GOMEMLIMIT or the job's cgroup allows less.
var DefaultMemory = sync.OnceValue(func() Size {
	return defaultMemory(os.DirFS("/"), int(debug.SetMemoryLimit(-1)))
})

func defaultMemory(root fs.FS, runtimeLimit int) Size {
	const megabyte = 1 << 20
	return Size(max(megabyte, min(usualMemory, runtimeLimit, cgroupLimit(root)/100*cgroupPercent)/megabyte*megabyte))
}

// cgroupLimit returns the lowest limit of the process's cgroup and those above it. Slurm limits the job, and runs the task two levels down.
func cgroupLimit(root fs.FS) int {
	lowest := math.MaxInt
	membership, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there is no limit
	for line := range strings.Lines(string(membership)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, files := "sys/fs/cgroup", []string{"memory.max", "memory.high"}
		if slices.Contains(strings.Split(controllers, ","), "memory") { // version 1
			mount, files = path.Join(mount, controllers), []string{"memory.limit_in_bytes"}
		} else if controllers != "" {
			continue
		}
		for folder := path.Join(mount, path.Clean("/"+group)); strings.HasPrefix(folder, mount); folder = path.Dir(folder) {
			for _, file := range files {
				text, _ := fs.ReadFile(root, path.Join(folder, file))
				if limit, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
					lowest = min(lowest, limit)
				}
			}
		}
	}
	return lowest
}
